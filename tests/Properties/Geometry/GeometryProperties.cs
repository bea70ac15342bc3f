using System.Numerics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

public class GeometryProperties
{
    [Law(25)]
    public void ModesAreOrthonormalAndObeyTheirWall(Unit order, AnyWall any)
    {
        int l = order.Below(12);
        BallMode[] modes = [.. BallMode.Of(l, any.Wall).Take(3)];
        var rule = Quadrature.Uniform(0, Math.PI, 4);
        double[][] u =
        [
            .. modes.Select(mode => rule.Nodes.Zip(rule.Weights, (r, w) => Math.Sqrt(w) * r * mode.Value(r)).ToArray()),
        ];
        foreach (var (i, mode) in modes.Index())
        {
            Expect.AllClose(
                u.Select((_, j) => i == j ? 1.0 : 0),
                u.Select(other => Blas.Dot(u[i], other)),
                Tolerance.LongSum
            );

            // (rR)' = b rR, over 1 + |b| so that it tends to Dirichlet's condition.
            double u0 = Math.PI * mode.Value(Math.PI);
            double slope = mode.Value(Math.PI) + Math.PI * mode.Slope(Math.PI);
            Expect.Close(0, any.B is double b ? (slope - b * u0) / (1 + Math.Abs(b)) : u0, Tolerance.LongSum);

            // Sturm: mode i has i nodes, so none has been skipped.
            Assert.Equal(i, u[i].Zip(u[i].Skip(1)).Count(pair => pair.First * pair.Second < 0));
            Assert.True(u[i][0] > 0);
        }
    }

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
        // The lanes hold two angles by turns, so that their searches end at different steps.
        double[] cosines = [.. Enumerable.Range(0, Vector<double>.Count).Select(i => (i % 2 == 0 ? link : other).Cos)];
        Vector<double> distances = GeodesicLanes.Distances(link.R1, link.R2, new(cosines));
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
