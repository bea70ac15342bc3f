using MathNet.Numerics;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Analytic;

public class KineticTests
{
    [Fact]
    public void NaiveAndGeodesicWeightsAreThePapers()
    {
        double inside = Math.Exp(-(9 + 4 - 12 * 0.8) / 0.8);
        double pi2 = Math.PI * Math.PI;
        Expect.Close(inside, new NaiveKinetic(0.4).Weight(3, 2, 0.8, false), Tolerance.Rounding);
        Expect.Close(
            inside * Math.Exp(-(pi2 - 9) * (pi2 - 4) / (2 * pi2 * 0.4)),
            new NaiveKinetic(0.4).Weight(3, 2, 0.8, true),
            Tolerance.Rounding
        );
        Expect.Close(inside, new GeodesicKinetic(0.4).Weight(3, 2, 0.8, false), Tolerance.Rounding);
        Expect.Close(
            Math.Exp(-Math.Pow(2 * Math.PI - 5, 2) / 0.8),
            new GeodesicKinetic(0.4).Weight(3, 2, 1, true),
            Tolerance.Rounding
        );
        Expect.AllClose(
            [0.1591549430918953, -0.1061032953945969],
            [NaiveKinetic.LimitingB, GeodesicKinetic.LimitingB],
            Tolerance.Rounding
        );
    }

    // At b = 0 and l = 0, u = rψ moves on a line with mirrors. Each mirror at the wall changes the patch.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ImprovedWeightFromTheCentreIsASumOfImages(bool crossing)
    {
        const double Step = 2;
        const double R = 2.4;
        double expected = Enumerable
            .Range(-3, 7)
            .Where(n => n % 2 != 0 == crossing)
            .Sum(n =>
                (crossing ? -1 : 1)
                * (R + 2 * Math.PI * n)
                / R
                * Math.Exp(-Math.Pow(R + 2 * Math.PI * n, 2) / (2 * Step))
            );
        Expect.Close(expected, new ImprovedKinetic(Step).Weight(0, R, 0.2, crossing), Tolerance.Rounding);
    }

    [Fact]
    public void ImprovedWeightIsTheGaussianFarFromTheWall() =>
        Expect.Close(
            Math.Exp(-(0.09 + 0.16 - 0.24 * 0.3) / 0.9),
            new ImprovedKinetic(0.45, -1).Weight(0.3, 0.4, 0.3, false),
            1e-12
        );

    [Fact]
    public void ProbabilityIsConservedAtTheTrueNeumannWall()
    {
        ImprovedKinetic term = new(2, 1 / Math.PI);
        Assert.Equal(1 / Math.PI, term.B);
        double total = Quadrature
            .Uniform(0, Math.PI, 1)
            .Integrate(r => r / 1.7 * (term.RadialKernel(0, false, 1)(1.7, r) + term.RadialKernel(0, true, 1)(1.7, r)));
        Expect.Close(1, total, Tolerance.LongSum);
        Assert.Equal(0, term.RadialKernel(term.Waves, false, 1)(3, 3));
    }

    [Fact]
    public void ClampedTableHasTheTrueValuesAndSlopesAtItsCorner()
    {
        // On a coarse grid only the clamping can get the mixed slopes right.
        ImprovedKinetic exact = new(2, 0.4);
        TabulatedKinetic table = new(exact, new(new([0, 1.5, Math.PI]), new([-1, 0.2, 1]), 0));
        foreach (var (r1, r2, cos, crossing) in new[] { (Math.PI, Math.PI, 1.0, true), (0, Math.PI, -1.0, false) })
        {
            // The table's error in log W, differenced over h along each subset of the axes.
            double[] Slopes(double h)
            {
                double Log(KineticTerm term, int n) =>
                    Math.Log(
                        term.Weight(
                            Math.Abs(r1 - h * (n & 1)),
                            r2 - h * (n >> 1 & 1),
                            cos * (1 - h * (n >> 2)),
                            crossing
                        )
                    );
                double[] errors =
                [
                    .. Enumerable
                        .Range(0, 8)
                        .Select(n => Wigner.Sign(int.PopCount(n)) * (Log(exact, n) - Log(table, n))),
                ];
                return
                [
                    .. Enumerable
                        .Range(0, 8)
                        .Select(axes =>
                            errors.Where((_, n) => (n & ~axes) == 0).Sum() / Math.Pow(h, int.PopCount(axes))
                        ),
                ];
            }

            // Extrapolating to h = 0 leaves h², and the rounding of a third difference: 1e-13/h³.
            Expect.AllClose(new double[8], Slopes(2e-3).Zip(Slopes(4e-3), (fine, coarse) => 2 * fine - coarse), 1e-4);
        }

        Assert.Equal(2 * 8 * 6 * 3, table.Size);
    }

    [Theory]
    [InlineData(0.1, 72, 0.4)]
    [InlineData(0.15, 50, 0.2)]
    [InlineData(0.3, 50, 0.16)]
    [InlineData(1, 50, 0.16)]
    [InlineData(1.5, 50, 0.3)]
    public void KnotsFollowThePapersDistribution(double step, int knots, double beta)
    {
        var grid = SplineGrid.For(step);
        double F(double r) =>
            beta * r
            + SpecialFunctions.Erf(Math.PI / Math.Sqrt(2 * step))
            - SpecialFunctions.Erf((Math.PI - r) / Math.Sqrt(2 * step));
        Expect.AllClose(
            Enumerable.Range(0, knots).Select(i => F(Math.PI) * i / (knots - 1)),
            grid.Radius.Knots.Select(F),
            Tolerance.Rounding
        );
        Expect.AllClose(
            Enumerable.Range(0, knots).Select(i => -Math.Cos(Math.PI * i / (knots - 1))),
            grid.Cos.Knots,
            Tolerance.Rounding
        );
    }

    [Theory]
    [InlineData(0.15)]
    [InlineData(0.3)]
    [InlineData(0.6)]
    [Trait(Tier.Name, Tier.Long)]
    public void TableMeetsThePapersErrorOffTheKnots(double step)
    {
        ImprovedKinetic term = new(step);
        Assert.All(
            [false, true],
            crossing => Expect.Close(0, SplineErrors.Measure(term, crossing).Largest, Tolerance.Spline)
        );

        // Not only at the centres of the cells, and against the public sum.
        Random random = new(7);
        for (int i = 0; i < 200; i++)
        {
            double Near(double end, double reach) => end - reach * Math.Pow(random.NextDouble(), 2);
            double r1 = Near(Math.PI, Math.PI);
            double r2 = Near(r1, Math.Min(r1, 1));
            double cos = Near(1, 0.3);
            Expect.Close(
                term.Weight(r1, r2, cos, i % 2 == 0),
                term.Tabulate().Weight(r1, r2, cos, i % 2 == 0),
                Tolerance.Spline
            );
        }
    }

    [Theory]
    [InlineData(0, 3, 2.95, 2)]
    [InlineData(0, 0.4, 0.5, 2)]
    [InlineData(90, 3, 2.8, 2)]
    [InlineData(330, 3, 3, 1)]
    [InlineData(1000, 3, 3, 1)]
    [InlineData(1000, 3, 3, 2)]
    public void AngularIntegralFindsTheNarrowPeakOfASmallStep(int l, double r1, double r2, int panels)
    {
        Gaussian term = new(1e-3);
        Expect.Close(
            term.FreeRadialKernel(l, r1, r2),
            term.RadialKernel(l, false, panels)(r1, r2),
            Tolerance.Amplified * term.FreeRadialKernel(0, r1, r2) + Tolerance.Rounding
        );
    }

    private sealed class Gaussian(double step) : KineticTerm(step)
    {
        protected override double Evaluate(double r1, double r2, double cos, bool crossing) => FreeWeight(r1, r2, cos);
    }
}
