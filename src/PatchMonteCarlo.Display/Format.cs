using System.Globalization;
using static System.FormattableString;

namespace PatchMonteCarlo.Display;

/// <summary>Numbers as a reader wants them. Files for programs carry all the digits instead.</summary>
internal static class Format
{
    /// <summary>
    /// 0.22731(28): two digits of the error, in units of the last digit shown. At most twelve decimals.
    /// </summary>
    public static string Estimate(Estimate estimate)
    {
        if (!(estimate.Error > 0))
        {
            return Number(estimate.Value, 4);
        }

        int decimals = Math.Clamp(DecimalsOf(estimate.Error), 0, 12);
        double digits = Math.Max(1, Math.Round(estimate.Error * Math.Pow(10, decimals)));
        return Invariant(
            $"{estimate.Value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture)}({digits:F0})"
        );
    }

    /// <summary>The same, or "none".</summary>
    public static string Estimate(Estimate? estimate) => estimate is { } known ? Estimate(known) : "none";

    /// <summary>The decimals that leave two digits of an error once it is rounded: 4 for 0.000996.</summary>
    public static int DecimalsOf(double error)
    {
        int decimals = 1 - (int)Math.Floor(Math.Log10(error));
        return Math.Round(error * Math.Pow(10, decimals)) < 100 ? decimals : decimals - 1;
    }

    /// <summary>An estimate with a power of ten for a small number: 1.01533(10)e-6.</summary>
    public static string Exact(Estimate exact)
    {
        if (!(exact.Error > 0))
        {
            return Number(exact.Value, 10);
        }

        int power = Math.Abs(exact.Value) is > 0 and < 1e-3 ? (int)Math.Floor(Math.Log10(Math.Abs(exact.Value))) : 0;
        if (power == 0)
        {
            return Estimate(exact);
        }

        // 9.9999 may round up to 10.00.
        string Mantissa(int of) => Estimate(new(exact.Value / Math.Pow(10, of), exact.Error / Math.Pow(10, of)));
        power += Mantissa(power).TrimStart('-').StartsWith("10", StringComparison.Ordinal) ? 1 : 0;
        return Invariant($"{Mantissa(power)}e{power}");
    }

    /// <summary>So many significant digits, with a short exponent where one is needed.</summary>
    public static string Number(double value, int digits) =>
        value
            .ToString(Invariant($"g{digits}"), CultureInfo.InvariantCulture)
            .Replace("e-0", "e-")
            .Replace("e+0", "e")
            .Replace("e+", "e");

    /// <summary>The significant digits that show where two numbers differ: from 4 to 12.</summary>
    public static int DigitsToTell(double first, double second)
    {
        double common = -Math.Log10(Math.Abs(second / first - 1));
        return (int)Math.Clamp(double.IsNaN(common) ? 0 : common + 3, 4, 12);
    }

    /// <summary>Such as "1 table" or "2 tables".</summary>
    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>With its sign, to a tenth.</summary>
    public static string Signed(double value) =>
        Math.Abs(value) < 1e4 ? Invariant($"{value:+0.0;-0.0;0.0}") : WithSign(value, 2);

    /// <summary>A relative difference, with its sign.</summary>
    public static string Percent(double share) => $"{WithSign(100 * share, Math.Abs(share) < 0.99 ? 2 : 3)}%";

    /// <summary>What a number is off by, from its ratio to the right one: "+22%" or "a factor of 970".</summary>
    public static string OffBy(double ratio)
    {
        double factor = Math.Max(Math.Abs(ratio), 1 / Math.Abs(ratio));
        string size = $"a factor of {Number(factor, 3)}";
        return ratio switch
        {
            _ when !double.IsFinite(factor) => Percent(ratio - 1),
            < 0 => Number(factor, 3) == "1" ? "the sign" : $"the sign and {size}",
            _ => factor < 2 ? Percent(ratio - 1) : size,
        };
    }

    public static string WithSign(double value, int digits) => (value > 0 ? "+" : "") + Number(value, digits);
}
