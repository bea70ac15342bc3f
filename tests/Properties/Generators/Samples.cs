using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Weights and the ends of links, written out apart from the samplers.</summary>
internal static class Samples
{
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
}
