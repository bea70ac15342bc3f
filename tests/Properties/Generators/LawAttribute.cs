using System.Globalization;
using System.Numerics;
using FsCheck.Xunit;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// A property that must hold for every input. By default its cases are few and always the same.
/// PATCHMC_PROPERTY_SEED chooses others, and PATCHMC_PROPERTY_SCALE multiplies their number.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LawAttribute : PropertyAttribute
{
    private const string SeedVariable = "PATCHMC_PROPERTY_SEED";
    private const string ScaleVariable = "PATCHMC_PROPERTY_SCALE";

    /// <param name="cases">How many inputs the default run tries.</param>
    public LawAttribute(int cases = 100)
    {
        MaxTest = Cases(cases, Environment.GetEnvironmentVariable(ScaleVariable));
        Replay = ReplayOf(Environment.GetEnvironmentVariable(SeedVariable));
        Arbitrary = [typeof(Arbitraries)];
        QuietOnSuccess = true;
    }

    internal static int Cases(int cases, string? scale)
    {
        double factor = 1;
        bool isNumber = string.IsNullOrEmpty(scale) || double.TryParse(scale, CultureInfo.InvariantCulture, out factor);
        if (!isNumber || !(factor > 0 && factor <= 1e6))
        {
            throw new InvalidOperationException($"{ScaleVariable} must be a number above 0, up to 1e6; got {scale}");
        }

        return (int)Math.Ceiling(cases * factor);
    }

    // FsCheck's seed is a 64-bit state and an increment, which must be odd.
    internal static string ReplayOf(string? seed)
    {
        BigInteger state = 12345;
        if (!string.IsNullOrEmpty(seed) && !BigInteger.TryParse(seed, CultureInfo.InvariantCulture, out state))
        {
            throw new InvalidOperationException($"{SeedVariable} must be a whole number; got {seed}");
        }

        return FormattableString.Invariant($"{state & ulong.MaxValue},11400714819323198485");
    }
}
