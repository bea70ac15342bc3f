using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The wall that a kinetic term selects as its step goes to zero.</summary>
public class LimitingBoundaryTests
{
    [Fact]
    public void FlatMirrorSelectsTheWallBEqualsZero()
    {
        // Its l = 0 kernel is the Gaussian with its first images. The others are below exp(-π²/2ε) = 2e-11 up to ε =
        // 0.2.
        Estimate b = LimitingBoundary.Measure(step => new Mirror(step), 0.0125);
        Expect.Close(0, b.Value, Tolerance.Amplified);
        var ground = GroundState.Of(new Mirror(0.15));
        Expect.Close(Math.Exp(-0.15 / 8), ground.Eigenvalue, Tolerance.LongSum);
        Assert.All(
            [0, 1.1, Math.PI],
            r => Expect.Close(Math.Sqrt(2 / Math.PI) * Math.Sin(r / 2), ground.Value(r), Tolerance.LongSum)
        );
    }

    [Fact]
    public void LimitingWallOfTheNaiveTermLiesWithinItsError()
    {
        Estimate b = LimitingBoundary.Measure(step => new NaiveKinetic(step), 0.02);
        Expect.Close(1 / (2 * Math.PI), b.Value, b.Error);
        Assert.InRange(b.Error, 0, 1e-3);
    }

    [Fact]
    public void LimitingWallDoublesItsStepAndRefusesATermThatNoWallMatches()
    {
        List<double> steps = [];
        LimitingBoundary.Measure(
            step =>
            {
                steps.Add(step);
                return new Mirror(step);
            },
            0.125
        );
        Assert.Equal([0.125, 0.25, 0.5, 1, 2], steps);
        Assert.Contains(
            "no finite b",
            Assert
                .Throws<ComputationException>(() => LimitingBoundary.Measure(step => new Mirror(step, 0.5), 0.125))
                .Message
        );
    }

    private sealed class Mirror(double step, double weight = 1) : KineticTerm(step)
    {
        internal override bool HasCreases => false;

        internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
            (r, s) => weight * FreeRadialKernel(l, r, crossing ? 2 * Math.PI - s : s);

        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            throw new NotSupportedException();
    }
}
