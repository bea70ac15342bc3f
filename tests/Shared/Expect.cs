using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>Assertions that print their numbers.</summary>
internal static class Expect
{
    /// <summary>The chance that sound code fails one statistical comparison, for a seed picked at random.</summary>
    public const double FalseAlarm = 1e-5;

    // The error of a simulated mass is itself an estimate, worth at least so many degrees of freedom in these tests.
    private const double Freedom = 25;

    public static void Close(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            Invariant(
                $"{what} expected {expected}, got {actual}: off by {actual - expected:g3}, allowed {tolerance:g3}"
            )
        );

    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Close(expected, actual, tolerance * Math.Abs(expected), what);

    public static void AllClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (i, (e, a)) in expected.Zip(actual).Index())
        {
            Close(e, a, tolerance, Invariant($"entry {i}:"));
        }
    }

    /// <summary>Agreement within the error, at the false-alarm rate <see cref="FalseAlarm"/> (5.5 σ).</summary>
    public static void Statistically(double expected, Estimate? measured, string what)
    {
        Assert.True(measured is not null, $"{what} was not measured");
        double pull = (measured.Value.Value - expected) / measured.Value.Error;
        Assert.True(
            Math.Abs(pull) < -StudentT.InvCDF(0, 1, Freedom, FalseAlarm / 2),
            Invariant($"{what}: expected {expected}, got {measured}: {pull:F1} σ")
        );
    }

    /// <summary>The call is refused with this message.</summary>
    public static void Refusal(string message, Func<object?> call) =>
        Assert.Equal(message, Assert.Throws<InputException>(call).Message);
}
