using PatchMonteCarlo.Display;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Any value and error that we write are read back.</summary>
public class RoundTrips
{
    [Law(200)]
    public void AllDigitsComeBackInEveryLayout(Unit value, Unit size, Unit error, Unit layout, bool isOneCell)
    {
        Estimate written = Any(value, size, error);
        string[] cells = isOneCell
            ? [Invariant($"{written.Value} ± {written.Error}"), ""]
            : [Invariant($"{written.Value:E16}"), Invariant($"{written.Error}")];
        string text = Tables.Writers[layout.Below(Tables.Writers.Count)](
            [
                ["model", "g", "step", "state", "value", "error"],
                ["su2", "1.4", "0.6", "A1+", .. cells],
                ["toy", "", "", "e", "0.375", ""],
            ]
        );

        var read = Assert.Single(Manuscripts.Read(text).Tables).Numbers;
        Assert.Equal([Problem.Su2(1.4, 0.6), Problem.Toy(Kinetic.TermSpec.Improved, 0)], read.Select(c => c.Problem));
        Assert.Equal([written.Value, 0.375], read.Select(claim => claim.Printed.Value));
        Assert.Equal([written.Error, null], read.Select(claim => claim.Printed.Error));
    }

    [Law(300)]
    public void RoundedNumbersComeBackWithinTheirLastDigit(Unit value, Unit size, Unit error)
    {
        // A table of ours, and the way in which verify shows a claim.
        Estimate written = Any(value, size, error);
        PrintedNumber claim = new(written.Value, 17, written.Error);
        foreach (string text in new[] { Format.Estimate(written), claim.ToString() })
        {
            var read = PrintedNumber.Parse(text);
            double rounding = read.LastDigit / 2 + Tolerance.Rounding * (Math.Abs(written.Value) + written.Error);
            Expect.Close(written.Value, read.Value, rounding, text);
            Expect.Close(Math.Max(written.Error, read.LastDigit), read.Error!.Value, rounding, text);
            Assert.True(read.Error < 99.5 * read.LastDigit, $"{text} has more than two digits of its error");
        }
    }

    // From the flux masses of a weak coupling to the highest toy level, with errors down to the last bit.
    private static Estimate Any(Unit value, Unit size, Unit error) =>
        new(value.In(-1, 1) * Math.Pow(10, size.In(-12, 8)), Math.Pow(10, error.In(-20, 1)));
}
