using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

public class GeometryContractTests
{
    [Fact]
    public void GeodesicSearchSaysWhenItHitsItsCap() =>
        Assert.Contains("cap", Assert.Throws<ComputationException>(() => Geodesic.Distance(1, 2, double.NaN)).Message);

    [Fact]
    public void PointsDoVectorAlgebra()
    {
        Point<Real> a = new(1, 2, 3);
        Point<Real> b = new(5, 7, 11);
        Assert.Equal(
            [new(6, 9, 14), new(4, 5, 8), new(3, 6, 9), new(1, 4, -3)],
            new[] { a + b, b - a, 3 * a, a.Cross(b) }
        );
        Assert.Equal(52, a.Dot(b).Value);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Expect.Refusal("b must be a finite number; got NaN", () => Wall.Robin(double.NaN));
        Expect.Refusal("l must be from 0 to 1000; got -1", () => BallMode.Of(-1, Wall.Dirichlet));
        Expect.Refusal(
            "b must be at most 1e150: above that the energy -b²/2 overflows",
            () => BallMode.Of(0, Wall.Robin(1e200))
        );
        Expect.Refusal(
            "r must be from 0 to 3.141592653589793; got 4",
            () => BallMode.Of(0, Wall.Dirichlet).First().Value(4)
        );
    }
}
