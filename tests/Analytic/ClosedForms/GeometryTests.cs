using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Analytic;

public class GeometryTests
{
    [Fact]
    public void ModesAtZeroAngularMomentumAreSines()
    {
        Expect.AllClose(
            [0.5, 2, 4.5],
            BallMode.Of(0, Wall.Dirichlet).Take(3).Select(mode => mode.Energy),
            Tolerance.Rounding
        );
        Expect.AllClose(
            [0.125, 1.125, 3.125],
            BallMode.Of(0, Wall.Robin(0)).Take(3).Select(mode => mode.Energy),
            Tolerance.Rounding
        );
        Expect.Close(
            Math.Sqrt(2 / Math.PI) * Math.Sin(1.5 * 0.7) / 0.7,
            BallMode.Of(0, Wall.Robin(0)).ElementAt(1).Value(0.7),
            Tolerance.Rounding
        );
        Expect.Close(
            0.3710096482036,
            Math.Sqrt(BallMode.Of(0, Wall.Robin(1 / (2 * Math.PI))).First().AlphaSquared),
            Tolerance.Rounding
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void ZeroModeIsAPowerOfTheRadius(int l)
    {
        BallMode[] modes = [.. BallMode.Of(l, Wall.Robin((l + 1) / Math.PI)).Take(2)];
        Assert.Equal(0, modes[0].Energy);
        Assert.True(modes[1].Energy > 1);
        Assert.All(
            [0, 1.3],
            r =>
                Expect.Close(
                    Math.Sqrt((2 * l + 3) / Math.Pow(Math.PI, 2 * l + 3)) * Math.Pow(r, l),
                    modes[0].Value(r),
                    Tolerance.Rounding
                )
        );
    }

    [Theory]
    [InlineData(0.33)]
    [InlineData(2)]
    [InlineData(300)]
    [InlineData(1e12)]
    [InlineData(1e150)]
    public void BoundModeIsAHyperbolicSine(double b)
    {
        BallMode mode = BallMode.Of(0, Wall.Robin(b)).First();
        double kappa = Math.Sqrt(-mode.AlphaSquared);
        double x = Math.PI * kappa;
        Expect.Relative(b, kappa / Math.Tanh(x), Tolerance.Rounding);
        Expect.Relative(
            1 / (1 / (2 * kappa * Math.Tanh(x)) - Math.PI / (2 * Math.Pow(Math.Sinh(x), 2))),
            Math.Pow(Math.PI * mode.Value(Math.PI), 2),
            Tolerance.LongSum
        );
    }

    [Fact]
    public void AVeryNegativeWallIsDirichlets() =>
        Expect.AllClose(
            BallMode.Of(2, Wall.Dirichlet).Take(3).Select(m => m.Energy),
            BallMode.Of(2, Wall.Robin(-1e300)).Take(3).Select(m => m.Energy),
            Tolerance.Rounding
        );

    [Fact]
    public void AModeWhoseBesselFunctionUnderflowsIsNormalised()
    {
        // j_l is 1e-176 at the wall, so its square is lost. The mode goes like r^200, and is nothing below r = 2.8.
        BallMode mode = BallMode.Of(200, Wall.Robin(200 / Math.PI)).First();
        Expect.Close(
            1,
            Quadrature.Uniform(2.8, Math.PI, 2).Integrate(r => Math.Pow(r * mode.Value(r), 2)),
            Tolerance.Amplified
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ModesExistAtTheHighestAngularMomentum() =>
        // Olver's series for the first zero of J_ν (DLMF 10.21.40); its next term is 4e-6.
        Expect.Close(
            1000.5 + 1.8557571 * Math.Cbrt(1000.5) + 1.033150 / Math.Cbrt(1000.5),
            Math.PI * Math.Sqrt(BallMode.Of(1000, Wall.Dirichlet).First().AlphaSquared),
            1e-5
        );

    [Fact]
    public void GeodesicsWithAClosedForm()
    {
        Expect.Close(2 * Math.PI - 3, Geodesic.Distance(1, 2, 1), Tolerance.Rounding);
        Expect.Close(2 * Math.PI - 1, Geodesic.Distance(1, 2, -1), Tolerance.Rounding);
        Expect.Close(2 * Math.PI - 2, Geodesic.Distance(0, 2, 0.3), Tolerance.Rounding);
        Expect.Close(double.Hypot(Math.PI, 2), Geodesic.Distance(Math.PI, 2, 0), Tolerance.Rounding);

        // At the caustic the two minima merge on the bisector, with a right angle at each end. Rounding decides there
        // whether Newton's step is 0/0, so many angles are needed to meet that case.
        foreach (double half in Enumerable.Range(10, 140).Select(i => i / 100.0))
        {
            double r = Math.PI * Math.Cos(half);
            Expect.Close(2 * Math.PI * Math.Sin(half), Geodesic.Distance(r, r, Math.Cos(2 * half)), Tolerance.Rounding);
        }
    }
}
