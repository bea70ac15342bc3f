using PatchMonteCarlo.Display;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Comparing;

/// <summary>The measures of distance with their limits. A bound on one statement stands at that statement.</summary>
internal static class Compare
{
    /// <summary>Half a unit of rounding, and two for the truncation errors of a calculation of 1994.</summary>
    public const double Digits = 2.5;

    /// <summary>Nor may those digits be more than this share of the value, or 0.12 would pass for 0.098.</summary>
    public const double Share = 0.005;

    public const double Sigmas = 3;

    /// <summary>
    /// A relative error of order √ε falls tenfold when ε falls a hundredfold; that of a wrong formula does not fall.
    /// </summary>
    public const double Fall = 0.2;

    /// <summary>
    /// Orders here differ by ½ at least, and the next term shifts a measured one by a few hundredths.
    /// </summary>
    public const double Order = 0.1;

    // A deviation that keeps this much of itself is said not to shrink.
    private const double Stalled = 0.8;

    // Allows for another processor's rounding, amplified by 1/ε or by a difference of close numbers.
    private const double Rounding = 1e-10;
    private const double DerivedRounding = 1e-3;

    /// <summary>
    /// A printed number against an exact one: in σ if it has an error, else in units of its last digit.
    /// </summary>
    public static Comparison Number(PrintedNumber printed, Estimate exact)
    {
        double difference = printed.Value - exact.Value;
        double tolerance = 2 * exact.Error + Rounding;
        if (printed.Error is double error)
        {
            double pull = difference / double.Hypot(error, exact.Error);
            return Shown(new(exact, pull, Sigmas, Measure.Sigmas, tolerance), printed.ToString(), exact, "σ");
        }

        // A number that rounds correctly holds, however few digits it has.
        double allowance = Math.Clamp(Share * Math.Abs(exact.Value) / printed.LastDigit, 0.5 + Rounding, Digits);
        double limit = allowance + exact.Error / printed.LastDigit;
        Comparison inDigits = new(exact, difference / printed.LastDigit, limit, Measure.Digits, tolerance);
        Comparison shown = Shown(inDigits, printed.ToString(), exact, "in the last digit");

        // So many units of the last digit mean nothing to a reader.
        bool isFarOff = Math.Abs(inDigits.Distance) >= 1000 && exact.Value != 0;
        return isFarOff ? shown with { Words = Format.OffBy(printed.Value / exact.Value) } : shown;
    }

    /// <summary>A simulated number against an exact one, in σ.</summary>
    public static Comparison Simulated(Estimate measured, Estimate exact, double limit)
    {
        double pull = (measured.Value - exact.Value) / double.Hypot(measured.Error, exact.Error);
        Comparison inSigmas = new(measured, pull, limit, Measure.Sigmas, limit * measured.Error);
        return Shown(inSigmas, Format.Estimate(measured), exact, "σ");
    }

    /// <summary>An extrapolated number against an exact one, in units of their estimated errors.</summary>
    public static Comparison Limit(Estimate limit, Estimate exact)
    {
        double distance = (limit.Value - exact.Value) / (limit.Error + exact.Error);
        Comparison inErrors = new(limit, distance, Sigmas, Measure.Errors, limit.Error + Rounding);
        return Shown(inErrors, Format.Estimate(limit), exact, "times the error");
    }

    /// <summary>
    /// A deviation that must vanish in a limit: its size nearer the limit, over its size farther away.
    /// </summary>
    public static Comparison Vanishing(double far, double near)
    {
        double ratio = Math.Abs(near / far);
        string trend = ratio < Stalled ? $"shrinks {Format.Number(1 / ratio, 3)}-fold" : "does not shrink";
        return Derived(Math.Abs(near), ratio, Fall, Measure.Fall) with
        {
            Stated = "→ 0",
            Words = $"the deviation {trend}",
        };
    }

    /// <summary>The same for a number that must tend to a limit, with both of them for the reader.</summary>
    public static Comparison Tending(double far, double near, double limit) =>
        Vanishing(far / limit - 1, near / limit - 1) with
        {
            Stated = $"→ {Format.Number(limit, Format.DigitsToTell(limit, near))}",
            Exact = Format.Number(near, Format.DigitsToTell(limit, near)),
        };

    /// <summary>The power with which y falls with x, against the claimed one.</summary>
    public static Comparison Power(double claimed, (double X, double Y) far, (double X, double Y) near)
    {
        double power = Math.Log(Math.Abs(far.Y / near.Y)) / Math.Log(far.X / near.X);
        return Derived(power, power - claimed, Order, Measure.Power) with
        {
            Stated = Invariant($"power {claimed}"),
            Exact = Invariant($"power {power:0.000;-0.000;0.000}"),
            Words = Invariant($"{claimed - power:+0.000;-0.000;0.000} in the power"),
        };
    }

    /// <summary>A size against a bound on it.</summary>
    public static Comparison AtMost(double value, double bound) => Bounded(value, value / bound, "≤", bound);

    /// <summary>A size against a bound below it.</summary>
    public static Comparison AtLeast(double value, double bound) =>
        Bounded(value, bound / Math.Max(value, 0), "≥", bound);

    /// <summary>Of tests that must all hold, the first that does not, or else the first.</summary>
    public static Comparison All(params IEnumerable<Comparison> tests)
    {
        Comparison? first = null;
        foreach (Comparison test in tests)
        {
            if (!test.Holds)
            {
                return test;
            }

            first ??= test;
        }

        return first!;
    }

    /// <summary>Adds what a reader is shown of a distance with a sign.</summary>
    public static Comparison Shown(Comparison comparison, string stated, Estimate exact, string unit) =>
        comparison with
        {
            Stated = stated,
            Exact = Format.Exact(exact),
            Words = $"{Format.Signed(comparison.Distance)} {unit}",
        };

    private static Comparison Bounded(double value, double distance, string relation, double bound) =>
        Derived(value, distance, 1, Measure.OfBound) with
        {
            Stated = $"{relation} {Format.Number(bound, 3)}",
            Words = distance <= 1 ? "within the bound" : "beyond the bound",
        };

    private static Comparison Derived(double value, double distance, double limit, Measure unit) =>
        new(new(value, 0), distance, limit, unit, DerivedRounding * Math.Abs(value) + Rounding)
        {
            Exact = Format.Number(value, 4),
        };
}
