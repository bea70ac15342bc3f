using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Tests.Claims;

public class VerdictTests
{
    [Theory]
    [InlineData("1.195", 1.1974, 0, "confirmed", "-2.4 in the last digit")]
    [InlineData("1.195", 1.1976, 0, "failed", "-2.6 in the last digit")]
    [InlineData("1.195", 1.1976, 2e-4, "confirmed", "-2.6 in the last digit")]
    [InlineData("0.195", 0.1959, 0, "confirmed", "-0.9 in the last digit")]
    [InlineData("0.195", 0.1961, 0, "failed", "-1.1 in the last digit")]
    [InlineData("0.38", 0.375, 0, "confirmed", "+0.5 in the last digit")]
    [InlineData("0.195", 0.1976, 4e-3, "inconclusive", "-2.6 in the last digit")]
    [InlineData("0.195", 0.3, 4e-3, "failed", "-105.0 in the last digit")]
    [InlineData("0.007", 0.0066, 0, "confirmed", "+0.4 in the last digit")]
    [InlineData("-0.009", -0.0084, 0, "failed", "-0.6 in the last digit")]
    [InlineData("1.0", 1.2, 0, "failed", "-2.0 in the last digit")]
    [InlineData("1.00(3)", 0.855, 0.04, "confirmed", "+2.9 σ")]
    [InlineData("1.00(3)", 0.845, 0.04, "failed", "+3.1 σ")]
    [InlineData("1.00(25)", 1, 0.75, "confirmed", "0.0 σ")]
    [InlineData("1.00(3)", 1, 0.1, "inconclusive", "0.0 σ")]
    [InlineData("1.00(3)", double.NaN, 0, "failed", "NaN σ")]
    [InlineData("1.00000", 2, 0, "failed", "a factor of 2")]
    [InlineData("1.900", 2, 0, "failed", "-100.0 in the last digit")]
    public void ANumberIsJudgedByItsDigitsOrItsError(
        string printed,
        double exact,
        double error,
        string verdict,
        string distance
    )
    {
        Claim claim = Judge.Number(printed, new(exact, error), null);
        Assert.Equal((verdict, distance, printed), (claim.Verdict.Name(), claim.Comparison!.Words, claim.Printed));
        Assert.Equal(
            verdict == "inconclusive" ? "our value is not precise enough to test these digits" : null,
            claim.Note
        );
        Assert.Equal(2 * error + 1e-10, claim.Comparison!.Tolerance);
    }

    [Theory]
    [InlineData("5.0 ± 1000", -0.375, "inconclusive")]
    [InlineData("0.5 ± 0.375", 0.375, "inconclusive")]
    [InlineData("0.5 ± 0.374", 0.375, "confirmed")]
    [InlineData("50 ± 1", 0.375, "failed")]
    public void AnErrorAsLargeAsTheValueConfirmsNothing(string printed, double exact, string verdict)
    {
        Claim claim = Judge.Number(printed, new(exact, 0), null);
        Assert.Equal(verdict, claim.Verdict.Name());
        Assert.Equal(verdict == "inconclusive", claim.Note?.Contains("tests nothing") == true);
    }

    [Theory]
    [InlineData("1.509", "1.509", "1.5049", "corrected", "should be 1.5049: why")]
    [InlineData("1.509", "1.509", "1.5149", "failed", "its correction does not hold either")]
    [InlineData("1.505", "1.505", "1.5049", "failed", "it holds as printed, so its erratum is not needed")]
    [InlineData("2.509", "1.509", "1.5049", "failed", "the erratum is for '1.509'")]
    public void AnErratumMustBeNeededAndRight(
        string printed,
        string wrong,
        string corrected,
        string verdict,
        string note
    )
    {
        Claim claim = Judge.Number(printed, new(1.50489, 0), new([new(wrong, corrected)], Severity.Misprint, "why"));
        Assert.Equal((verdict, note), (claim.Verdict.Name(), claim.Note));
        Assert.Equal(
            verdict == "corrected"
                ? ("corrected (misprint)", Severity.Misprint, corrected)
                : (verdict, (Severity?)null, null),
            (claim.Outcome, claim.Severity, claim.CorrectedForm)
        );
    }

    [Fact]
    public void AnErratumWithoutATestFails()
    {
        Erratum erratum = new([new("x", "y")], Severity.Error, "why");
        Assert.Equal(Verdict.Failed, Judge.Statement("x", Compare.AtMost(2, 1), null, erratum).Verdict);
    }

    [Theory]
    [InlineData("1.00(25)", 1.75, 0.75, "confirmed")]
    [InlineData("1.00(25)", 1.75, 0.76, "inconclusive")]
    [InlineData(null, 1.75, 0.76, "confirmed")]
    [InlineData("1.00(25)", 9, 0.76, "failed")]
    public void OurSimulationIsJudgedAgainstTheExactValue(string? printed, double value, double error, string verdict)
    {
        Claim claim = Judge.Simulated(printed, new(value, error), 1000, new(1.1, 0), 100);
        Assert.Equal(
            (verdict, 1.1, (value - 1.1) / error),
            (claim.Verdict.Name(), claim.Exact, claim.Comparison!.Distance)
        );
    }

    [Fact]
    public void ThresholdSharesTheFalseAlarmRateAndAllowsForANoisyError()
    {
        // For two degrees of freedom, Student's two-sided quantile at p is (1 - p) √(2/(p(2 - p))).
        const double P = 1e-3 / 100;
        Comparison comparison = Judge.Simulated(null, new(1, 0.3), 2, new(2, 0.4), 100).Comparison!;
        Expect.Relative((1 - P) * Math.Sqrt(2 / (P * (2 - P))), comparison.Limit, 1e-6);
        Assert.Equal((-2, "σ"), (comparison.Distance, comparison.Unit.Name));
        Assert.Equal(0.3 * comparison.Limit, comparison.Tolerance);
    }

    [Fact]
    public void OtherMeasuresOfDistance()
    {
        static string Seen(Comparison c) =>
            FormattableString.Invariant($"{c.Computed.Value:0.#####} {c.Distance:0.#####} {c.Unit.Name} {c.Holds}: ")
            + $"{c.Stated}|{c.Exact}|{c.Words}";
        Assert.Equal(
            [
                "0.4 0.2 fall True: → 0|0.4|the deviation shrinks 5-fold",
                "0.5 0.25 fall False: → 0|0.5|the deviation shrinks 4-fold",
                "4 0.8 fall False: → 0|4|the deviation does not shrink",
                "0.0001 0.0002 fall True: → 2|2.0002|the deviation shrinks 5e3-fold",
                "2 0.05 in the power True: power 1.95|power 2.000|-0.050 in the power",
                "2 -0.5 in the power False: power 2.5|power 2.000|+0.500 in the power",
                "3 1.5 of the bound False: ≤ 2|3|beyond the bound",
                "2 1 of the bound True: ≥ 2|2|within the bound",
                "4 0.5 of the bound True: ≥ 2|4|within the bound",
                "5 2 errors True: 5.00(50)|1.0(15)|+2.0 times the error",
                "1.2 -0.2 digits True: 1|1.2|-0.2 in the last digit",
                "1 -2 σ True: 1.00(30)|2.00(40)|-2.0 σ",
            ],
            new[]
            {
                Compare.Vanishing(2, -0.4),
                Compare.Vanishing(-2, 0.5),
                Compare.Vanishing(5, 4),
                Compare.Tending(3, 2.0002, 2),
                Compare.Power(1.95, (6, -18), (2, 2)),
                Compare.Power(2.5, (6, 18), (2, 2)),
                Compare.AtMost(3, 2),
                Compare.AtLeast(2, 2),
                Compare.AtLeast(4, 2),
                Compare.Limit(new(5, 0.5), new(1, 1.5)),
                Compare.Number(PrintedNumber.Parse("1"), new(1.2, 0)),
                Compare.Simulated(new(1, 0.3), new(2, 0.4), 3),
            }.Select(Seen)
        );
        Assert.False(Compare.AtLeast(-4, 2).Holds);
        Assert.Equal(
            (0.5 + 1e-10, 1e-3 * 3 + 1e-10),
            (Compare.Limit(new(5, 0.5), new(1, 1.5)).Tolerance, Compare.AtMost(-3, 2).Tolerance)
        );
    }

    [Theory]
    [InlineData(1.2, 2, "confirmed")]
    [InlineData(1.2, 1.4, "inconclusive")]
    [InlineData(1.4, 2, "failed")]
    [InlineData(1.4, 1.4, "failed")]
    public void ALimitThatCouldBeEitherValueShowsNothing(double limit, double rival, string verdict) =>
        Assert.Equal(verdict, Judge.Distinguishes("", new(limit, 0.1), new(1, 0), new(rival, 0)).Verdict.Name());

    [Fact]
    public void OfSeveralTestsTheFirstFailureIsShown()
    {
        static double Shown(params double[] values) =>
            Compare.All(values.Select(value => Compare.AtMost(value, 2))).Computed.Value;
        Assert.Equal((1, 3), (Shown(1, 2), Shown(1, 3, 4)));
    }
}
