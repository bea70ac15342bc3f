using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Random points and rotations, and weights written out apart from the samplers.</summary>
internal static class Samples
{
    public static double Signed(this RandomStream random) => 2 * random.Uniform() - 1;

    public static double[] Numbers(this RandomStream random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Signed())];

    /// <summary>A point in the cube that just fits into the ball.</summary>
    public static Point<Real> Point(this RandomStream random) =>
        1.8 * new Point<Real>(random.Signed(), random.Signed(), random.Signed());

    /// <summary>A rotation, as the product of two reflections.</summary>
    public static Func<Point<Real>, Point<Real>> Rotation(this RandomStream random)
    {
        static Point<Real> Reflect(Point<Real> c, Point<Real> n) => c - 2 * c.Dot(n).Value / n.Dot(n).Value * n;
        var (first, second) = (random.Point(), random.Point());
        return c => Reflect(Reflect(c, first), second);
    }

    public static double Length(this Point<Real> c) => Math.Sqrt(c.Dot(c).Value);

    public static double Between(this KineticTerm term, Point<Real> a, Point<Real> b, bool crossing) =>
        term.Weight(a.Length(), b.Length(), Math.Clamp(a.Dot(b).Value / (a.Length() * b.Length()), -1, 1), crossing);

    public static Point<Real> Lane<T>(this Point<T> c, int lane)
        where T : struct, IReal<T> => new(c.X[lane], c.Y[lane], c.Z[lane]);
}
