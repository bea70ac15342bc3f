using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Geometry;

/// <summary>
/// A radial eigenfunction R(r) ∝ j_l(αr) of -∇²/2 in the ball, with ∫ r² R² dr = 1 and R positive near the centre.
/// The lowest mode has α = 0 at b = (l+1)/π, and an imaginary α above that.
/// </summary>
public sealed class BallMode
{
    private const double Pi3 = Math.PI * Math.PI * Math.PI;

    // R is this factor times j_l(αr) if the mode oscillates, and times its ratio to the wall value if not.
    private readonly double factor;
    private readonly double logAtWall;

    private BallMode(int l, double z)
    {
        L = l;
        AlphaSquared = z / (Math.PI * Math.PI);
        Oscillates = z > Math.Max(1, 0.64 * l * l);

        // Both branches are ∫ r² j_l² dr = (π³/2) (j_l² - j_{l-1} j_{l+1}), with j_{l-1} from the recurrence.
        double x = Math.Sqrt(Math.Abs(z));
        double norm;
        if (Oscillates)
        {
            double j = SphericalBessel.J(l, x);
            double above = SphericalBessel.J(l + 1, x);
            norm = j * j - ((2 * l + 1) / x * j - above) * above;
        }
        else
        {
            logAtWall = SphericalBessel.LogReduced(l, z);

            // For a mode bound very tightly to the wall the difference cancels, and its limit is the better value.
            norm =
                x > 1e8
                    ? 1 / x
                    : 1
                        - (2 * l + 1 - SphericalBessel.Quotient(l, z))
                            / (2 * l + 3 - SphericalBessel.Quotient(l + 1, z));
        }

        factor = 1 / Math.Sqrt(Pi3 / 2 * norm);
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
        Require.InRange(l, 0, 1000, nameof(l));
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

        return L == 0 && r == 0
            ? 0
            : Reduced(r, power: L - 1) * (L - SphericalBessel.Quotient(L, AlphaSquared * r * r)) / Ball.Radius;
    }

    private double Reduced(double r, int power)
    {
        double logPower = power == 0 ? 0 : power * Math.Log(r / Ball.Radius);
        return factor * Math.Exp(logPower + SphericalBessel.LogReduced(L, AlphaSquared * r * r) - logAtWall);
    }

    // The wall condition reads x j_{l+1}(x) / j_l(x) = l + 1 - πb. As a function of z = x² = (πα)² the left side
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
