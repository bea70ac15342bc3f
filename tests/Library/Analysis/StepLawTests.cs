using MathNet.Numerics.Distributions;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The terms that an extrapolation allows for, and how they enter its error.</summary>
public class StepLawTests
{
    [Fact]
    public void AnInexactWallBringsPowersOfTheRootOfTheStepInProportionToTheMass()
    {
        // The state p has a mass at one step only.
        static ContinuumMass Limit(double unit)
        {
            Estimate fine = new(100 * unit, unit);
            Estimate coarse = new(120 * unit, unit);
            var limits = Extrapolation.ToZeroStep(
                Law(new ToyModel(), ActionKind.Primitive, isImproved: false),
                [
                    (0.4, [new("e") { Mass = coarse }, new("p") { Mass = coarse }]),
                    (0.2, [new("e") { Mass = fine }, new("p")]),
                ]
            );
            return Assert.Single(limits).Value;
        }

        Assert.Equal("m0 + c1 a^0.5 + c2 a^1 + c3 a^1.5 + c4 a^2", Limit(1).Form);
        Assert.True(Limit(1).SystematicError > 0);
        Expect.Relative(7 * Limit(1).SystematicError, Limit(7).SystematicError, Tolerance.LongSum);
    }

    [Theory]
    [InlineData(ActionKind.Primitive, new[] { 2, 2.5, 3, 4 })]
    [InlineData(ActionKind.Corrected, new[] { 2.5, 3, 4 })]
    public void OnlyTheLeadingPowerIsFreeAndAFlatMassStillHasTheOthers(ActionKind action, double[] powers)
    {
        // One state's slope may vanish by accident, while another's does not.
        StepSeries series = Law(new Su2Model(2), action).SeriesOf(mass: 1, slope: 0, steepest: 20);
        Assert.Equal(powers, series.Terms.Select(term => term.Power));
        Assert.Null(series.Terms[0].Size);
        Assert.True(Assert.Single(series.Remainders).Power > powers[^1]);
        Assert.All(series.Terms.Skip(1).Concat(series.Remainders), term => Assert.True(term.Size > 0));
    }

    [Fact]
    public void ATypedPotentialHasItsHigherTermsEvenIfNoMassHasASlope()
    {
        StepSeries series = Law(ToyModel.Parse("r^2 + 5"), ActionKind.Primitive).SeriesOf(1, 0, 0);
        Assert.All(series.Terms.Skip(1), term => Assert.True(term.Size > 0));
    }

    [Fact]
    public void TheCorrectedActionKeepsASquareForEachTermThatItsGradientLeavesOut()
    {
        static double? SizeOfSquare(Model model) =>
            Law(model, ActionKind.Corrected).SeriesOf(1, 1, 1).Terms.SingleOrDefault(term => term.Power == 2)?.Size;
        static double? With(double alpha3, double alpha4, double alpha5) =>
            SizeOfSquare(new Su2Model(2, new() { Alpha3 = alpha3, Alpha4 = alpha4, Alpha5 = alpha5 }));

        // Terms of opposite signs must not cancel.
        double?[] alone = [With(1e-3, 0, 0), With(0, 1e-3, 0), With(0, 0, 1e-3)];
        Assert.All(alone, size => Assert.True(size > 0));
        Expect.Relative(alone.Sum()!.Value, With(-1e-3, 1e-3, -1e-3)!.Value, Tolerance.Rounding);
        Assert.Null(With(0, 0, 0) ?? SizeOfSquare(new ToyModel(r => r)));
    }

    [Fact]
    public void ATermOfKnownSizeIsNoiseThatTheStepsShare()
    {
        // m0 + c a with c = 0 ± 1, at the steps 1 and 2 with errors of 1, and a remainder a²/2 at each. The covariance
        // is [[2.25, 2], [2, 9]], so the weights are 28/29 and 1/29. The difference of the two has the variance 7.25.
        StepSeries series = new([new(1, 1)], [new(2, 0.5)]);
        ContinuumMass limit = SeriesFit.Limit([(1, new(0, 1)), (2, new(29, 1))], series);
        Expect.AllClose(
            [1, Math.Sqrt(28 * 28 + 1) / 29, Math.Sqrt(30 * 30 + 14 * 14 + 2 * 2) / 29],
            [limit.Mass.Value, limit.StatisticalError, limit.SystematicError],
            Tolerance.Rounding
        );
        Expect.Close(
            2 * Normal.CDF(0, 1, -1 / Math.Sqrt(7.25)),
            SeriesFit.Limit([(1, new(0, 1)), (2, new(1, 1))], series).GoodnessOfFit!.Value,
            Tolerance.LongSum
        );
    }

    [Fact]
    public void ASlopeCountsOnlyBeyondItsNoise()
    {
        StepLaw primitive = Law(new Su2Model(1.4), ActionKind.Primitive);
        StepLaw corrected = Law(new Su2Model(1.4), ActionKind.Corrected);

        // From step 1 to 2 the rise is 16, less twice the error 5 of the difference, over 2² - 1².
        Expect.Close(2, primitive.Slope([(2, new(4, 4)), (3, new(5, 4)), (1, new(20, 3))]), Tolerance.Rounding);
        Assert.Equal(0, primitive.Slope([(1, new(1, 3)), (2, new(2, 4))]));

        // The corrected action's slope is in a^(5/2), which runs from 1 to 32 here.
        Expect.Close(2, corrected.Slope([(1, new(0, 3)), (4, new(72, 4))]), Tolerance.Rounding);
    }

    [Fact]
    public void ExtrapolationIsTheWeightedInterceptInTheStepSquared()
    {
        // Through two points the intercept is (4 m₁ - m₂)/3.
        Estimate two = Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.6, new(5, 0.9))]);
        Expect.AllClose([1, 0.5], [two.Value, two.Error], Tolerance.Rounding);
        Expect.Close(
            1,
            Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.6, new(5, 0.9)), (0.1, new(9, 1e7))]).Value,
            Tolerance.LongSum
        );
        const string Message = "points must hold two or more different steps, each with a positive error";
        Expect.Refusal(Message, () => Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.3, new(5, 0.9))]));
        Expect.Refusal(Message, () => Extrapolation.InStepSquared([(0.3, new(2, 0)), (0.6, new(5, 0.9))]));
    }

    private static StepLaw Law(Model model, ActionKind action, bool isImproved = true) =>
        new(new Problem(model, isImproved ? TermSpec.Improved : TermSpec.Naive, 0) { Action = action });
}
