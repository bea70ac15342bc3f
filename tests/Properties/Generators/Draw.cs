using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>How single numbers are drawn, shrunk and printed.</summary>
internal static class Draw
{
    private const int MostDecimals = 13;

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1 << 30).Select(n => Math.Min(high, low + (high - low) * n / (1 << 30)));

    /// <summary>Evenly over a range, and now and then exactly an end.</summary>
    public static Gen<double> Over(double low, double high) =>
        Gen.Frequency((1, Gen.Elements(low, high)), (8, Between(low, high)));

    /// <summary>The same, evenly in the logarithm.</summary>
    public static Gen<double> OverDecades(double low, double high) =>
        Over(0, 1).Select(share => Math.Min(high, low * Math.Pow(high / low, share)));

    /// <summary>
    /// Numbers in a range that are simpler than this one, the simplest first: some favourites, then ever more of its
    /// own decimals. Each has fewer simpler ones in turn, so shrinking ends.
    /// </summary>
    public static IEnumerable<double> Simpler(double value, double low, double high, params double[] favourites)
    {
        // In binary, cutting 4.068 to three decimals can give 4.067, and so on down.
        IEnumerable<double> rounded = Enumerable
            .Range(0, MostDecimals)
            .Select(decimals => (double)Math.Round((decimal)value, decimals, MidpointRounding.ToZero));
        return favourites
            .Concat(rounded)
            .TakeWhile(simpler => simpler != value)
            .Where(simpler => simpler >= low && simpler <= high)
            .Distinct();
    }

    /// <summary>A number as C# reads it back.</summary>
    public static string Code(double value) =>
        value == Math.PI ? "Math.PI" : value.ToString("R", CultureInfo.InvariantCulture);
}
