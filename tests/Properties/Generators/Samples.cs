using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Lengths and weights, written out apart from the samplers.</summary>
internal static class Samples
{
    public static double Length(this Point<Real> c) => Math.Sqrt(c.Dot(c).Value);

    public static double Between(this KineticTerm term, Point<Real> a, Point<Real> b, bool crossing)
    {
        double product = a.Length() * b.Length();
        double cos = product == 0 ? 0 : Math.Clamp(a.Dot(b).Value / product, -1, 1);
        return term.Weight(Math.Min(a.Length(), Math.PI), Math.Min(b.Length(), Math.PI), cos, crossing);
    }

    public static double Weight(this KineticTerm term, Link link, bool crossing) =>
        term.Weight(link.R1, link.R2, link.Cos, crossing);

    /// <summary>The ends of a link, one of them on the axis.</summary>
    public static (Point<Real> First, Point<Real> Second) Ends(this Link link) =>
        (new Position(link.R1, 1, 0).Point, new Position(link.R2, link.Cos, 0).Point);

    public static Point<Real> Lane<T>(this Point<T> c, int lane)
        where T : struct, IReal<T> => new(c.X[lane], c.Y[lane], c.Z[lane]);

    public static Point<T> InLanes<T>(this Point<Real> c)
        where T : struct, IReal<T> => new(c.X.Value, c.Y.Value, c.Z.Value);
}
