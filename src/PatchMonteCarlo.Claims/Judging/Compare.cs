namespace PatchMonteCarlo.Claims.Judging;

/// <summary>The measures of distance with their limits. A bound on one statement stands at that statement.</summary>
internal static class Compare
{
    /// <summary>Half a unit of rounding, and two for the truncation errors of a calculation of 1994.</summary>
    public const double Digits = 2.5;

    public const double Sigmas = 3;

    /// <summary>
    /// A relative error of order √ε falls tenfold when ε falls a hundredfold; that of a wrong formula does not fall.
    /// </summary>
    public const double Fall = 0.2;

    /// <summary>
    /// Orders here differ by ½ at least, and the next term shifts a measured one by a few hundredths.
    /// </summary>
    public const double Order = 0.1;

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
            return new(exact, difference / double.Hypot(error, exact.Error), Sigmas, Measure.Sigmas, tolerance);
        }

        // With one significant digit, the usual allowance would accept five different digits.
        bool hasOneDigit = Math.Abs(printed.Value) < 9.5 * printed.LastDigit;
        double limit = (hasOneDigit ? 0.5 : Digits) + exact.Error / printed.LastDigit;
        return new(exact, difference / printed.LastDigit, limit, Measure.Digits, tolerance);
    }

    /// <summary>A simulated number against an exact one, in σ.</summary>
    public static Comparison Simulated(Estimate measured, Estimate exact, double limit) =>
        new(
            measured,
            (measured.Value - exact.Value) / double.Hypot(measured.Error, exact.Error),
            limit,
            Measure.Sigmas,
            limit * measured.Error
        );

    /// <summary>An extrapolated number against an exact one, in units of their estimated errors.</summary>
    public static Comparison Limit(Estimate limit, Estimate exact)
    {
        double distance = (limit.Value - exact.Value) / (limit.Error + exact.Error);
        return new(limit, distance, Sigmas, Measure.Errors, limit.Error + Rounding);
    }

    /// <summary>
    /// A deviation that must vanish in a limit: its size nearer the limit, over its size farther away.
    /// </summary>
    public static Comparison Vanishing(double far, double near) =>
        Derived(Math.Abs(near), Math.Abs(near / far), Fall, Measure.Fall);

    /// <summary>The power with which y falls with x, against the claimed one.</summary>
    public static Comparison Power(double claimed, (double X, double Y) far, (double X, double Y) near)
    {
        double power = Math.Log(Math.Abs(far.Y / near.Y)) / Math.Log(far.X / near.X);
        return Derived(power, power - claimed, Order, Measure.Power);
    }

    /// <summary>A size against a bound on it.</summary>
    public static Comparison AtMost(double value, double bound) => Derived(value, value / bound, 1, Measure.OfBound);

    /// <summary>A size against a bound below it.</summary>
    public static Comparison AtLeast(double value, double bound) =>
        Derived(value, bound / Math.Max(value, 0), 1, Measure.OfBound);

    private static Comparison Derived(double value, double distance, double limit, Measure unit) =>
        new(new(value, 0), distance, limit, unit, DerivedRounding * Math.Abs(value) + Rounding);
}
