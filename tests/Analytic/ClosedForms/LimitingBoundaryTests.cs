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
}
