using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Tests.Properties;

public class GeometryProperties
{
    [Law(25)]
    public void ModesSolveTheRadialEquation(Unit order, AnyWall any, Position where)
    {
        // A central difference is off by H²/6 times the third derivative, and that is up to (α² + 1)^(3/2) R.
        const double H = 1e-5;
        int l = order.Below(12);
        double r = Math.Clamp(where.R, 0.3, Math.PI - 2 * H);
        foreach (BallMode mode in BallMode.Of(l, any.Wall).Take(2))
        {
            double tolerance = Tolerance.Amplified * (1 + Math.Abs(mode.AlphaSquared));
            double curvature = (mode.Slope(r + H) - mode.Slope(r - H)) / (2 * H);
            double laplacian = curvature + 2 * mode.Slope(r) / r - l * (l + 1) * mode.Value(r) / (r * r);
            Expect.Close((mode.Value(r + H) - mode.Value(r - H)) / (2 * H), mode.Slope(r), tolerance);
            Expect.Close(2 * mode.Energy * mode.Value(r), -laplacian, tolerance);
            Expect.Close(l == 1 ? mode.Value(H) / H : 0, mode.Slope(0), tolerance);
        }
    }

    [Law(150)]
    public void GeodesicIsTheShortestWayOverTheWall(Link link)
    {
        // Near the wall, and at equal radii, there are two local minima. Both lie between the two directions.
        const int Arcs = 32;
        double theta = Math.Acos(link.Cos);
        static double Leg(double r, double phi) => double.Hypot(r - Math.PI * Math.Cos(phi), Math.PI * Math.Sin(phi));
        double Way(double phi) => Leg(link.R1, phi) + Leg(link.R2, theta - phi);
        double shortest = Enumerable.Range(0, Arcs).Min(k => Least(Way, k * theta / Arcs, (k + 1) * theta / Arcs));
        Expect.Close(shortest, Geodesic.Distance(link.R1, link.R2, link.Cos), Tolerance.LongSum);
    }

    [Law(300)]
    public void GeodesicsSideBySideAreThoseFoundOneByOne(Link link, Link other)
    {
        // The searches of two angles end at different steps, within one vector and in different ones.
        double[] cosines = [link.Cos, other.Cos, other.Cos, link.Cos, .. Enumerable.Repeat(other.Cos, 4)];
        double[] distances = [.. cosines];
        GeodesicLanes.ToDistances(link.R1, link.R2, MemoryMarshal.Cast<double, Vector256<double>>(distances.AsSpan()));
        foreach (var (lane, cos) in cosines.Index())
        {
            Expect.Close(Geodesic.Distance(link.R1, link.R2, cos), distances[lane], Tolerance.LongSum);
        }
    }

    // Ternary search.
    private static double Least(Func<double, double> f, double low, double high)
    {
        for (int step = 0; step < 70; step++)
        {
            double third = (high - low) / 3;
            if (f(low + third) < f(high - third))
            {
                high -= third;
            }
            else
            {
                low += third;
            }
        }

        return f(low);
    }
}
