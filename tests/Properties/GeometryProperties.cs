using FsCheck.Xunit;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

public class GeometryProperties
{
    [Property(MaxTest = 25)]
    public void ModesAreOrthonormalAndObeyTheirWall(Unit order, Unit parameter, bool dirichlet)
    {
        int l = order.Below(6);
        double b = parameter.In(-3, 3);
        BallMode[] modes = [.. BallMode.Of(l, dirichlet ? Wall.Dirichlet : Wall.Robin(b)).Take(3)];
        var rule = Quadrature.Uniform(0, Math.PI, 2);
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
            double wall = mode.Value(Math.PI);
            Expect.Close(
                0,
                dirichlet ? wall : wall + Math.PI * mode.Slope(Math.PI) - b * Math.PI * wall,
                Tolerance.LongSum
            );

            // Sturm: mode i has i nodes, so none has been skipped.
            Assert.Equal(i, u[i].Zip(u[i].Skip(1)).Count(pair => pair.First * pair.Second < 0));
            Assert.True(u[i][0] > 0);
        }
    }

    [Property(MaxTest = 25)]
    public void ModesSolveTheRadialEquation(Unit order, Unit parameter, Unit where)
    {
        const double H = 1e-5;
        int l = order.Below(4);
        double r = where.In(0.3, 3);
        foreach (BallMode mode in BallMode.Of(l, Wall.Robin(parameter.In(-1, 2))).Take(2))
        {
            double curvature = (mode.Slope(r + H) - mode.Slope(r - H)) / (2 * H);
            Expect.Close((mode.Value(r + H) - mode.Value(r - H)) / (2 * H), mode.Slope(r), Tolerance.Amplified);
            Expect.Close(
                2 * mode.Energy * mode.Value(r),
                -curvature - 2 * mode.Slope(r) / r + l * (l + 1) * mode.Value(r) / (r * r),
                Tolerance.Amplified
            );
            Expect.Close(l == 1 ? mode.Value(H) / H : 0, mode.Slope(0), Tolerance.Amplified);
        }
    }

    [Property(MaxTest = 150)]
    public void GeodesicIsTheShortestWayOverTheWall(Unit first, Unit second, Unit angle, bool equal)
    {
        // Near the wall, and at equal radii, there are two local minima.
        double r1 = Math.PI * Math.Sqrt(first.Value);
        double r2 = equal ? r1 : second.Radius;
        double theta = angle.Radius;
        static double Leg(double r, double phi) => double.Hypot(r - Math.PI * Math.Cos(phi), Math.PI * Math.Sin(phi));
        double Way(double phi) => Leg(r1, phi) + Leg(r2, theta - phi);
        double shortest = Enumerable
            .Range(0, 64)
            .Min(k =>
            {
                // Ternary search in each of 64 arcs of the whole circle.
                double low = k * Math.PI / 32;
                double high = low + Math.PI / 32;
                for (int step = 0; step < 70; step++)
                {
                    double a = (2 * low + high) / 3;
                    double b = (low + 2 * high) / 3;
                    (low, high) = Way(a) < Way(b) ? (low, b) : (a, high);
                }

                return Way(low);
            });
        Expect.Close(shortest, Geodesic.Distance(r1, r2, Math.Cos(theta)), Tolerance.LongSum);
    }
}
