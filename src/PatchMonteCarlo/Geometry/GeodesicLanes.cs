using System.Numerics;
using static System.Numerics.Vector;

namespace PatchMonteCarlo.Geometry;

/// <summary>
/// <see cref="Geodesic.Distance"/> at several angles side by side, since each step of one search waits for a root and
/// two divisions.
/// </summary>
internal static class GeodesicLanes
{
    public static Vector<double> Distances(double r1, double r2, Vector<double> cos)
    {
        double outer = Math.Max(r1, r2);
        double inner = Math.Min(r1, r2);
        Vector<double> one = Vector<double>.One;

        // Where the points lie on one line through the centre, there is nothing to search for.
        if (inner == 0 || EqualsAny(Abs(cos), one))
        {
            return OneByOne(r1, r2, cos);
        }

        Vector<double> sinHalf = SquareRoot((one - cos) / 2);
        Vector<double> cosHalf = SquareRoot((one + cos) / 2);

        Vector<double> t = ReflectionTangents(outer, inner, sinHalf, cosHalf);
        Vector<double> wallX = Create(Ball.Radius) / SquareRoot(one + t * t);
        Vector<double> wallY = t * wallX;
        return Length(outer * cosHalf - wallX, outer * sinHalf - wallY)
            + Length(inner * cosHalf - wallX, inner * sinHalf + wallY);
    }

    private static Vector<double> ReflectionTangents(
        double outer,
        double inner,
        Vector<double> sinHalf,
        Vector<double> cosHalf
    )
    {
        Vector<double> one = Vector<double>.One;
        Vector<double> a = (outer + inner) * cosHalf;
        Vector<double> b = (outer - inner) * sinHalf;
        Vector<double> c = Create(2 * outer * inner / Ball.Radius);
        Vector<double> t = MinNative(sinHalf / cosHalf, (b + c) / a);
        for (int i = 0; i < Geodesic.MaxSteps; i++)
        {
            Vector<double> cosPsi = one / SquareRoot(one + t * t);
            Vector<double> f = c * t * cosPsi + b - a * t;
            Vector<double> slope = c * cosPsi * cosPsi * cosPsi - a;

            // A lane that has reached its root stays there.
            Vector<long> isAbove = LessThan(MaxNative(f, slope), Vector<double>.Zero);
            Vector<double> fall = ConditionalSelect(isAbove, MinNative(t, f / slope), Vector<double>.Zero);
            t -= fall;
            if (LessThanAll(fall, Geodesic.Converged * (one + t)))
            {
                return t;
            }
        }

        throw Geodesic.AtTheCap();
    }

    private static Vector<double> OneByOne(double r1, double r2, Vector<double> cos) =>
        new([.. Enumerable.Range(0, Vector<double>.Count).Select(lane => Geodesic.Distance(r1, r2, cos[lane]))]);

    private static Vector<double> Length(Vector<double> x, Vector<double> y) => SquareRoot(x * x + y * y);
}
