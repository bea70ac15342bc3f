using System.Globalization;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Judging;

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

        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(estimate.Error)), 0, 12);
        double digits = Math.Max(1, Math.Round(estimate.Error * Math.Pow(10, decimals)));
        return Invariant(
            $"{estimate.Value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture)}({digits:F0})"
        );
    }

    /// <summary>So many significant digits, with a short exponent where one is needed.</summary>
    public static string Number(double value, int digits) =>
        value
            .ToString(Invariant($"g{digits}"), CultureInfo.InvariantCulture)
            .Replace("e-0", "e-")
            .Replace("e+0", "e")
            .Replace("e+", "e");

    public static string Distance(Comparison comparison) =>
        comparison.Unit.IsSigned && Math.Abs(comparison.Distance) < 1e4
            ? Invariant($"{comparison.Distance:+0.0;-0.0;0.0} {comparison.Unit.Name}")
            : $"{Number(comparison.Distance, 2)} {comparison.Unit.Name}";
}
