using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Geometry;

/// <summary>
/// Equation (4): a radial eigenfunction R(r) ∝ j_l(αr) of -∇²/2 in the ball, with ∫ r² R² dr = 1 and R positive near
/// the centre. The lowest mode has α = 0 at b = (l+1)/π, and an imaginary α above that.
/// </summary>
public sealed class BallMode
{
    private const double PiCubed = Math.PI * Math.PI * Math.PI;

    // Below z = (0.8 l)², j_l has not begun to oscillate, and may underflow.
    private const double OscillationOnset = 0.64;

    // Beyond this |x| the mode is bound so tightly to the wall that the terms of its norm cancel.
    private const double TightlyBound = 1e8;

    // R is this factor times j_l(αr) if the mode oscillates, and times its ratio to the wall value if not.
    private readonly double factor;
    private readonly double logAtWall;

    // z = (πα)².
    private BallMode(int l, double z)
    {
        L = l;
        AlphaSquared = z / (Math.PI * Math.PI);
        Oscillates = z > Math.Max(1, OscillationOnset * l * l);
        logAtWall = Oscillates ? 0 : SphericalBessel.LogReduced(l, z);
        factor = 1 / Math.Sqrt(PiCubed / 2 * (Oscillates ? Norm(l, z) : NormOverWallValue(l, z)));
    }

    /// <summary>The angular momentum.</summary>
    public int L { get; }

    /// <summary>α², negative for the mode that is bound to the wall.</summary>
    public double AlphaSquared { get; }

    /// <summary>α²/2.</summary>
    public double Energy => AlphaSquared / 2;

    private bool Oscillates { get; }

    /// <summary>The endless sequence of modes with angular momentum <paramref name="l"/>, by rising energy.</summary>
    public static IEnumerable<BallMode> Of(int l, Wall wall)
    {
        Inputs.AngularMomentum.Check(l);
        if (wall.B is not double b)
        {
            return SphericalBessel.Zeros(l).Select(x => new BallMode(l, x * x));
        }

        if (b > 1e150)
        {
            throw new InputException(nameof(b), "must be at most 1e150: above that the energy -b²/2 overflows");
        }

        return RobinRoots(l, b).Select(z => new BallMode(l, z));
    }

    /// <summary>R(r).</summary>
    public double Value(double r) => Continued(Require.InRange(r, 0, Ball.Radius, nameof(r)));

    /// <summary>R(r), where an oscillating mode may be continued beyond the wall.</summary>
    internal double Continued(double r) =>
        Oscillates ? factor * SphericalBessel.J(L, Math.Sqrt(AlphaSquared) * r) : Reduced(r, power: L);

    /// <summary>dR/dr.</summary>
    internal double Slope(double r)
    {
        if (Oscillates)
        {
            double alpha = Math.Sqrt(AlphaSquared);
            double below = L == 0 ? 0 : SphericalBessel.J(L - 1, alpha * r);
            double above = SphericalBessel.J(L + 1, alpha * r);
            return factor * alpha * (L * below - (L + 1) * above) / (2 * L + 1);
        }

        if (L == 0 && r == 0)
        {
            return 0;
        }

        double rTimesLogSlope = L - SphericalBessel.Quotient(L, AlphaSquared * r * r);
        return Reduced(r, power: L - 1) * rTimesLogSlope / Ball.Radius;
    }

    // ∫ r² j_l² dr = (π³/2) (j_l² - j_{l-1} j_{l+1}) at the wall. This is the bracket; see ball-modes.md.
    private static double Norm(int l, double z)
    {
        double x = Math.Sqrt(z);
        double j = SphericalBessel.J(l, x);
        double above = SphericalBessel.J(l + 1, x);
        double below = (2 * l + 1) / x * j - above;
        return j * j - below * above;
    }

    // The same over j_l², which is finite for any sign of z.
    private static double NormOverWallValue(int l, double z)
    {
        double x = Math.Sqrt(Math.Abs(z));
        if (x > TightlyBound)
        {
            return 1 / x;
        }

        double xBelowOverJ = 2 * l + 1 - SphericalBessel.Quotient(l, z);
        double xJOverAbove = 2 * l + 3 - SphericalBessel.Quotient(l + 1, z);
        return 1 - xBelowOverJ / xJOverAbove;
    }

    private double Reduced(double r, int power)
    {
        double logPower = power == 0 ? 0 : power * Math.Log(r / Ball.Radius);
        return factor * Math.Exp(logPower + SphericalBessel.LogReduced(L, AlphaSquared * r * r) - logAtWall);
    }

    // The wall condition (3) reads x j_{l+1}(x) / j_l(x) = l + 1 - πb. As a function of z = x² = (πα)² the left side
    // rises from -∞ to +∞ once below the first zero of j_l, and once between each two.
    private static IEnumerable<double> RobinRoots(int l, double b)
    {
        double target = l + 1 - Math.PI * b;
        double low = target < 0 ? -Math.Pow(l + 2 - target, 2) * 2 : 0;
        foreach (double zero in SphericalBessel.Zeros(l))
        {
            yield return Bisection.Boundary(z => SphericalBessel.Quotient(l, z) < target, low, zero * zero);
            low = zero * zero;
        }
    }
}
