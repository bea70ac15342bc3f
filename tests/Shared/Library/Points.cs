using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>Lengths and lanes of points, written out apart from the samplers.</summary>
internal static class Points
{
    public static double Length(this Point<Real> c) => Math.Sqrt(c.Dot(c).Value);

    public static Point<Real> Lane<T>(this Point<T> c, int lane)
        where T : struct, IReal<T> => new(c.X[lane], c.Y[lane], c.Z[lane]);

    public static Point<T> InLanes<T>(this Point<Real> c)
        where T : struct, IReal<T> => new(c.X.Value, c.Y.Value, c.Z.Value);
}
