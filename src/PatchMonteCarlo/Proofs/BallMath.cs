using System.Numerics;

namespace PatchMonteCarlo.Proofs;

/// <summary>The elementary functions of balls, each from its series with a bound on the rest.</summary>
internal static class BallMath
{
    // A series ends at a term of at most so many units, or at the cap. The bound on its rest holds either way.
    private const int Negligible = 64;
    private const int MostTerms = 2000;

    // An argument is halved until it is below 2^-8.
    private const int SmallBits = 8;

    public static RealBall Pi { get; } = 4 * Atan(1);

    public static RealBall Sqrt(RealBall x)
    {
        UndecidedException.Unless(x.Low.Centre >= 0, "a root may be that of a negative number");
        return Increasing(x, exact => new(WholeRoot(exact.Centre << RealBall.Bits), 1));
    }

    public static RealBall Exp(RealBall x) => Increasing(x, ExpOfExact);

    public static RealBall Log(RealBall x)
    {
        UndecidedException.Unless(x.IsPositive, "a logarithm may be that of a number that is not positive");
        return Increasing(x, LogOfExact);
    }

    public static RealBall Atan(RealBall x) => Increasing(x, AtanOfExact);

    public static RealBall Erf(RealBall x) => Increasing(x, ErfOfExact);

    public static (RealBall Sin, RealBall Cos) SinCos(RealBall x)
    {
        const int MostHalvings = 100;
        int halvings = HalvingsFor(x.Middle);
        UndecidedException.Unless(halvings <= MostHalvings, "an angle is too large");
        RealBall y = x.Middle.TimesTwoTo(-halvings);
        RealBall sin = Series(y, k => -(y * y) / (2 * k * (2 * k + 1)));
        RealBall cos = Series(1, k => -(y * y) / (2 * k * (2 * k - 1)));
        for (int i = 0; i < halvings; i++)
        {
            (sin, cos) = (2 * sin * cos, cos * cos - sin * sin);
        }

        // Neither changes faster than its argument.
        RealBall offset = new(0, x.Radius);
        return (sin.Widened(offset), cos.Widened(offset));
    }

    /// <summary>The modified spherical Bessel function i_l(z), for z from 0 to l. Its series does not cancel.</summary>
    public static RealBall SphericalBesselI(int l, RealBall z)
    {
        UndecidedException.Unless(z.Magnitude.IsBelow(l), "the series of i_l is summed only below z = l");
        RealBall leading = 1;
        for (int m = 1; m <= l; m++)
        {
            leading *= z / (2 * m + 1);
        }

        return leading * Series(1, k => z * z / (2 * k * (2 * l + 2 * k + 1)), fallsFrom: l);
    }

    private static RealBall Increasing(RealBall x, Func<RealBall, RealBall> function) =>
        RealBall.Hull(function(x.Low), function(x.High));

    /// <summary>
    /// The sum of a series in which term k is term k - 1 times ratio(k). From <paramref name="fallsFrom"/> on every
    /// ratio must be at most ½ in size. The rest of the series is then no larger than the last term taken.
    /// </summary>
    private static RealBall Series(RealBall first, Func<int, RealBall> ratio, int fallsFrom = 1)
    {
        RealBall term = first;
        RealBall sum = first;
        for (int k = 1; k < fallsFrom || (term.Magnitude.Centre > Negligible && k < MostTerms); k++)
        {
            term *= ratio(k);
            sum += term;
        }

        return sum.Widened(term);
    }

    private static int HalvingsFor(RealBall x) =>
        (int)Math.Max(0, x.Magnitude.Centre.GetBitLength() - RealBall.Bits + SmallBits);

    private static RealBall ExpOfExact(RealBall x)
    {
        const int Largest = 2000;
        UndecidedException.Unless(x.IsBelow(Largest), "an exponential is too large");
        if (x.IsBelow(-RealBall.Bits))
        {
            return new(0, 1);
        }

        int halvings = HalvingsFor(x);
        RealBall y = x.TimesTwoTo(-halvings);
        RealBall result = Series(1, k => y / k);
        for (int i = 0; i < halvings; i++)
        {
            result *= result;
        }

        return result;
    }

    // log x = 2^n log y for y = x^(1/2^n), and log y = 2 atanh t for t = (y - 1)/(y + 1).
    private static RealBall LogOfExact(RealBall x)
    {
        const int Roots = 12;
        RealBall y = x;
        for (int i = 0; i < Roots; i++)
        {
            y = Sqrt(y);
        }

        RealBall t = (y - 1) / (y + 1);
        UndecidedException.Unless((2 * t * t).IsBelow(1), "a logarithm is too large");
        return Series(t, k => t * t * (2 * k - 1) / (2 * k + 1)).TimesTwoTo(Roots + 1);
    }

    // Each step halves the angle, which ends below π/32. Its tangent t is then below 0.1.
    private static RealBall AtanOfExact(RealBall x)
    {
        const int Halvings = 4;
        RealBall t = x;
        for (int i = 0; i < Halvings; i++)
        {
            t /= 1 + Sqrt(1 + t * t);
        }

        return Series(t, k => -(t * t) * (2 * k - 1) / (2 * k + 1)).TimesTwoTo(Halvings);
    }

    // erf x = (2/√π) exp(-x²) Σ 2^k x^(2k+1)/(2k + 1)!!. From x = 13 on, 1 - erf x < exp(-x²) is below one unit.
    private static RealBall ErfOfExact(RealBall x)
    {
        const int Far = 13;
        if (!x.Magnitude.IsBelow(Far))
        {
            RealBall limit = x.Centre.Sign;
            return limit with { Radius = 1 };
        }

        RealBall sum = Series(x, k => 2 * x * x / (2 * k + 1), fallsFrom: 2 * Far * Far);
        return 2 * sum / (Sqrt(Pi) * Exp(x * x));
    }

    // The largest whole number whose square is at most n. Newton's steps fall to it from above, and then stop.
    private static BigInteger WholeRoot(BigInteger n)
    {
        BigInteger root = BigInteger.One << (int)(n.GetBitLength() / 2 + 1);
        while (root * root > n)
        {
            root = (root + n / root) >> 1;
        }

        return root;
    }
}
