using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;

namespace PatchMonteCarlo.Geometry;

/// <summary>
/// <see cref="Geodesic.Distance"/> at many angles side by side. Each step of a search waits for a root and a division,
/// so all the searches take each step together.
/// </summary>
internal static class GeodesicLanes
{
    /// <summary>Replaces each cosine by the distance.</summary>
    public static void ToDistances(double r1, double r2, Span<Vector256<double>> cosines)
    {
        double outer = Math.Max(r1, r2);
        double inner = Math.Min(r1, r2);
        Vector256<double> one = Vector256<double>.One;
        Vector256<double> c = Create(2 * outer * inner / Ball.Radius);
        Span<Search> searches = stackalloc Search[cosines.Length];
        for (int i = 0; i < searches.Length; i++)
        {
            Vector256<double> sinHalf = Sqrt((one - cosines[i]) * 0.5);
            Vector256<double> cosHalf = Sqrt((one + cosines[i]) * 0.5);
            Vector256<double> a = (outer + inner) * cosHalf;
            Vector256<double> b = (outer - inner) * sinHalf;
            searches[i] = new(sinHalf, cosHalf, a, b, T: MinNative(sinHalf / cosHalf, (b + c) / a));
        }

        Converge(searches, c);
        for (int i = 0; i < searches.Length; i++)
        {
            var (sinHalf, cosHalf, _, _, t) = searches[i];
            Vector256<double> wallX = Create(Ball.Radius) / Sqrt(one + t * t);
            Vector256<double> wallY = t * wallX;

            // Where the points lie on one line through the centre, there is nothing to search for.
            cosines[i] = inner == 0 || EqualsAny(Abs(cosines[i]), one)
                ? OneByOne(r1, r2, cosines[i])
                : Length(outer * cosHalf - wallX, outer * sinHalf - wallY)
                    + Length(inner * cosHalf - wallX, inner * sinHalf + wallY);
        }
    }

    private static void Converge(Span<Search> searches, Vector256<double> c)
    {
        Vector256<double> one = Vector256<double>.One;
        for (int step = 0; step < Geodesic.MaxSteps; step++)
        {
            Vector256<double> isMoving = default;
            foreach (ref Search search in searches)
            {
                // F and its slope, both times sec³ψ.
                Vector256<double> t = search.T;
                Vector256<double> secSquared = one + t * t;
                Vector256<double> sec = Sqrt(secSquared);
                Vector256<double> f = secSquared * (c * t + (search.B - search.A * t) * sec);
                Vector256<double> slope = c - search.A * secSquared * sec;

                // A lane that has reached its root stays there.
                Vector256<double> isAbove = LessThan(MaxNative(f, slope), Vector256<double>.Zero);
                Vector256<double> fall = ConditionalSelect(isAbove, MinNative(t, f / slope), Vector256<double>.Zero);
                search.T = t - fall;
                isMoving |= GreaterThan(fall, Geodesic.Converged * (one + t));
            }

            if (isMoving.ExtractMostSignificantBits() == 0)
            {
                return;
            }
        }

        throw Geodesic.AtTheCap();
    }

    private static Vector256<double> OneByOne(double r1, double r2, Vector256<double> cos) =>
        Create([.. Enumerable.Range(0, 4).Select(lane => Geodesic.Distance(r1, r2, cos[lane]))]);

    private static Vector256<double> Length(Vector256<double> x, Vector256<double> y) => Sqrt(x * x + y * y);

    private record struct Search(
        Vector256<double> SinHalf,
        Vector256<double> CosHalf,
        Vector256<double> A,
        Vector256<double> B,
        Vector256<double> T
    );
}
