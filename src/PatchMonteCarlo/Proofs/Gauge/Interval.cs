namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>
/// The real numbers within a radius of a centre. The result of each operation holds the exact result for every choice
/// of numbers in its operands. See "Intervals" in docs/derivations/su2-proof.md.
/// </summary>
internal readonly record struct Interval(double Centre, double Radius)
{
    // Twice the relative error of one rounding, 2^-52.
    private const double Ulp = 1.0 / (1L << 52);

    // More than underflow can take from a result, as long as no divisor is below the second.
    private const double Underflow = 1e-150;
    private const double LeastDivisor = 1e-100;

    /// <summary>No number in it is smaller.</summary>
    public double Low => Math.BitDecrement(Centre - Radius);

    /// <summary>No number in it is larger.</summary>
    public double High => Math.BitIncrement(Centre + Radius);

    /// <summary>No number in it has a larger absolute value.</summary>
    public double Magnitude => Math.BitIncrement(Math.Abs(Centre) + Radius);

    /// <summary>Whether every number in it is above 0. After an overflow or a NaN it is false.</summary>
    public bool IsPositive => Centre > Radius;

    public static implicit operator Interval(double exact) => new(exact, 0);

    public static Interval operator -(Interval x) => new(-x.Centre, x.Radius);

    public static Interval operator +(Interval x, Interval y) => Rounded(x.Centre + y.Centre, x.Radius + y.Radius);

    public static Interval operator -(Interval x, Interval y) => x + -y;

    public static Interval operator *(Interval x, Interval y) =>
        Rounded(x.Centre * y.Centre, Math.Abs(x.Centre) * y.Radius + x.Radius * (Math.Abs(y.Centre) + y.Radius));

    public static Interval operator /(Interval x, Interval y)
    {
        double least = Math.Abs(y.Centre) - y.Radius;
        UndecidedException.Unless(least > LeastDivisor, "a divisor may be 0");
        double quotient = x.Centre / y.Centre;
        return Rounded(quotient, (x.Radius + Math.Abs(quotient) * y.Radius) / least);
    }

    public static Interval Sqrt(Interval x)
    {
        UndecidedException.Unless(x.Low > LeastDivisor, "a root may be that of a number that is not positive");
        double root = Math.Sqrt(x.Centre);
        return Rounded(root, x.Radius / root);
    }

    /// <summary>Holds all within a unit in the last place, and so any decimal that rounds to the double.</summary>
    public static Interval Around(double value) => Rounded(value, 0);

    /// <summary>Holds all of a ball. Its two whole numbers become doubles within a unit in the last place.</summary>
    public static Interval Of(RealBall ball) => Rounded(ball.Roughly(), new RealBall(ball.Radius, 0).Roughly());

    /// <summary>Whether every number in it is below every number in another.</summary>
    public bool IsBelow(Interval other) => (other - this).IsPositive;

    /// <summary>The same, with an error of at most this size added.</summary>
    public Interval Widened(Interval error) => this + new Interval(0, error.Magnitude);

    /// <summary>A ball that holds it. Each of the two conversions loses less than one unit of a ball.</summary>
    public RealBall ToBall() => new RealBall(RealBall.Near(Centre).Centre, 2).Widened(RealBall.Near(Radius));

    // The centre has been rounded once. The factor makes up for the roundings of the radius, here and in the caller.
    private static Interval Rounded(double centre, double radius) =>
        new(centre, (radius + Ulp * Math.Abs(centre)) * (1 + 8 * Ulp) + Underflow);
}
