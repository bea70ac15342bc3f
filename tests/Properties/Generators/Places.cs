using FsCheck;
using FsCheck.Fluent;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using static PatchMonteCarlo.Tests.Properties.Draw;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A point of the ball in spherical coordinates, often very near the wall, the centre or the axis.</summary>
public readonly record struct Position(double R, double Cos, double Azimuth)
{
    /// <summary>Half crowd at the wall, down to a depth of 1e-6, and a sixth at the centre.</summary>
    internal static Gen<double> Radii =>
        Gen.Frequency(
            (3, OverDecades(1e-6, 1).Select(depth => Math.PI - depth)),
            (1, OverDecades(1e-6, 1)),
            (2, Over(0, Math.PI))
        );

    /// <summary>Half crowd at small angles.</summary>
    internal static Gen<double> Cosines => Gen.OneOf(OverDecades(1e-8, 1).Select(turn => 1 - turn), Over(-1, 1));

    internal static Gen<Position> Generator =>
        from r in Radii
        from cos in Cosines
        from azimuth in Between(0, 2 * Math.PI)
        select new Position(r, cos, azimuth);

    internal Point<Real> Point
    {
        get
        {
            double sin = Math.Sqrt((1 - Cos) * (1 + Cos));
            return R * new Point<Real>(sin * Math.Cos(Azimuth), sin * Math.Sin(Azimuth), Cos);
        }
    }

    public override string ToString() => $"new Position({Code(R)}, {Code(Cos)}, {Code(Azimuth)})";

    internal static IEnumerable<double> SimplerRadii(double r) => Draw.Simpler(r, 0, Math.PI, 1, 0, Math.PI);

    internal static IEnumerable<double> SimplerCosines(double cos) => Draw.Simpler(cos, -1, 1, 1, 0, -1);

    /// <summary>The rotation by this point's radius about its direction.</summary>
    internal Point<Real> Rotate(Point<Real> c)
    {
        Point<Real> axis = (this with { R = 1 }).Point;
        return Math.Cos(R) * c + Math.Sin(R) * axis.Cross(c) + (1 - Math.Cos(R)) * axis.Dot(c) * axis;
    }

    internal IEnumerable<Position> Simpler()
    {
        Position self = this;
        return
        [
            .. SimplerRadii(R).Select(r => self with { R = r }),
            .. SimplerCosines(Cos).Select(cos => self with { Cos = cos }),
            .. Draw.Simpler(Azimuth, 0, 2 * Math.PI, 0).Select(azimuth => self with { Azimuth = azimuth }),
        ];
    }
}

/// <summary>The two ends of a link. Often they are close, since only such links have weight at a small step.</summary>
public readonly record struct Link(double R1, double R2, double Cos)
{
    internal static Gen<Link> Generator =>
        from r1 in Position.Radii
        from r2 in Gen.OneOf(Position.Radii, Near(r1))
        from cos in Position.Cosines
        select new Link(r1, r2, cos);

    public override string ToString() => $"new Link({Code(R1)}, {Code(R2)}, {Code(Cos)})";

    internal IEnumerable<Link> Simpler()
    {
        Link self = this;
        return
        [
            .. Position.SimplerRadii(R1).Select(r => self with { R1 = r }),
            .. Position.SimplerRadii(R2).Select(r => self with { R2 = r }),
            .. Position.SimplerCosines(Cos).Select(cos => self with { Cos = cos }),
        ];
    }

    private static Gen<double> Near(double r) =>
        from distance in OverDecades(1e-4, 1)
        from side in Gen.Elements(-1, 0, 1)
        select Math.Clamp(r + side * distance, 0, Math.PI);
}

/// <summary>Many links, for a term that is costly to make.</summary>
public sealed record LinkSet(params Link[] Links)
{
    internal static Gen<LinkSet> Generator => Link.Generator.ArrayOf(40).Select(links => new LinkSet(links));

    public override string ToString() => $"new LinkSet({string.Join(", ", Links)})";

    internal IEnumerable<LinkSet> Simpler() =>
        Links is [Link only]
            ? only.Simpler().Select(link => new LinkSet(link))
            : [new(Links[..(Links.Length / 2)]), new(Links[(Links.Length / 2)..])];
}

/// <summary>The three vectors of SU(2).</summary>
public sealed record Slice(Position First, Position Second, Position Third)
{
    internal static Gen<Slice> Generator => Position.Generator.ArrayOf(3).Select(c => new Slice(c[0], c[1], c[2]));

    internal Point<Real>[] Points => [First.Point, Second.Point, Third.Point];

    public override string ToString() => $"new Slice({First}, {Second}, {Third})";

    internal IEnumerable<Slice> Simpler() =>
        [
            .. First.Simpler().Select(c => this with { First = c }),
            .. Second.Simpler().Select(c => this with { Second = c }),
            .. Third.Simpler().Select(c => this with { Third = c }),
        ];
}

/// <summary>A path that trembles about a slice, so that all its links have an ordinary weight at any step.</summary>
public sealed record ClosedPath(Slice Centre, Numbers Jitter)
{
    // So that a point on the wall is still inside after rounding to single precision.
    private const double Inside = Math.PI * (1 - 1e-6);

    internal static Gen<ClosedPath> Generator =>
        from centre in Slice.Generator
        from jitter in Numbers.Generator
        select new ClosedPath(centre, jitter);

    public override string ToString() => $"new ClosedPath({Centre}, {Jitter})";

    /// <summary>Vector i of slice t, at t × vectors + i. A point beyond the wall is put back on it.</summary>
    internal Point<Real>[] Points(int slices, int vectors, double step)
    {
        Func<int, double[]> next = Jitter.Supply();
        Point<Real>[] centre = Centre.Points;
        var points = new Point<Real>[slices * vectors];
        for (int site = 0; site < points.Length; site++)
        {
            double[] offset = next(3);
            Point<Real> tremble = Math.Sqrt(step) * new Point<Real>(offset[0], offset[1], offset[2]);
            Point<Real> c = centre[site % vectors] + tremble;
            points[site] = Math.Min(1, Inside / c.Length()) * c;
        }

        return points;
    }

    internal IEnumerable<ClosedPath> Simpler() =>
        [
            .. Jitter.Simpler().Select(jitter => this with { Jitter = jitter }),
            .. Centre.Simpler().Select(centre => this with { Centre = centre }),
        ];
}
