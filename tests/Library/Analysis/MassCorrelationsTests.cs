using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Correlations and ratios of made-up masses, whose shared noise is known.</summary>
public class MassCorrelationsTests
{
    private static readonly Problem Free = Problem.Toy(TermSpec.Improved, 0);

    // The masses e = 0.4 and p = 0.3 move by the same share of themselves in each bin, far beyond their own noise.
    [Fact]
    public void NoiseThatScalesTwoMassesAlikeCancelsInTheirRatio()
    {
        double shared = 0;
        double Scaled(int channel, int level, int lag, double value, double normal)
        {
            shared = (channel, level, lag) is (0, 5, 0) ? 0.05 * normal : shared;
            double mass = channel == 1 ? 0.4 : 0.3;
            return channel > 0 && level == 0 ? value * (1 - shared * mass * lag * 2 * MadeRun.Step) : value;
        }

        MassAnalysis analysis = MadeRun.Bins(200, noise: 1e-3, alter: Scaled).Analysis();
        Estimate ratio = analysis.Ratio("e", "p").Estimate!.Value;
        Expect.Statistically(0.4 / 0.3, ratio, "e/p");

        // The shared noise gives each mass the relative error 0.05/√400. A1 has none of it: 0.25 is 5σ for 400 bins.
        Assert.InRange(ratio.Error / ratio.Value, 0, 0.2 * 0.05 / 20);
        Assert.InRange(analysis["e"].Correlations["p"], 0.98, 1);
        Assert.InRange(analysis["e"].Correlations["A1"], -0.25, 0.25);
    }

    [Fact]
    public void SystematicErrorsDoNotCancelEvenIfAllTheNoiseDoes()
    {
        StateMass[] masses = [Mass("a", deviation: 3, bias: 4), Mass("b", deviation: 3, resolution: 4)];
        double[] noise = Series.Autoregressive(0, 100, seed: 1);
        var correlations = MassCorrelations.WithinRun(masses, _ => [noise]);

        // The difference has the variance 25 + 25 - 2 × 25 c, which must be the 16 + 16 of the systematic parts.
        Expect.Close(32, 50 - 50 * correlations["a"]["b"], Tolerance.LongSum);
    }

    // A slow mode with τ = 9.5 and a tenth of the amplitude hides in each mass, and is all of their difference.
    [Fact]
    public void ASlowModeThatOnlyARatioShowsCountsInFull()
    {
        const int Bins = 40_000;
        double[] fast = Series.Autoregressive(0, Bins, seed: 1);
        double[] slow = Series.Autoregressive(0.9, Bins, seed: 2);
        StateMass[] masses = [Mass("a", deviation: 1), Mass("b", deviation: 1)];
        double[] Noise(double sign) => [.. fast.Zip(slow, (f, s) => f + sign * 0.1 * s)];
        var correlations = MassCorrelations.WithinRun(masses, mass => [Noise(mass.State == "a" ? 1 : -1)]);

        // 1 - c = 2v/(1 + v), with v = 2τ × 0.1². Blocks of 6τ miss a sixth of v, and 700 of them leave 6% of noise.
        const double Slow = 19 * 0.01;
        Assert.InRange((1 - correlations["a"]["b"]) / (2 * Slow / (1 + Slow)), 0.6, 1.2);
    }

    [Fact]
    public void ALimitInheritsTheCovariancesOfItsSteps()
    {
        static StateMass At(string state, double error, string other, double correlation) =>
            new(state)
            {
                Mass = new(1, error),
                Correlations = new Dictionary<string, double> { [other] = correlation },
            };
        (double, IReadOnlyList<StateMass>)[] runs =
        [
            (0.6, [At("e", 0.01, "p", 0.9), At("p", 0.02, "e", 0.9)]),
            (0.3, [At("e", 0.01, "p", -0.3), At("p", 0.02, "e", -0.3)]),
            (0.15, [At("e", 0.01, "p", 0), new("p")]),
        ];

        // Without a step error, e is the mean of three masses and p that of two.
        double covariance = (0.9 - 0.3) * 0.01 * 0.02 / (3 * 2);
        double errors = 0.01 / Math.Sqrt(3) * 0.02 / Math.Sqrt(2);
        var limits = Extrapolation.ToZeroStep(new StepLaw(Free), runs);
        Expect.Close(covariance / errors, limits["e"].Correlations["p"], Tolerance.LongSum);
    }

    [Fact]
    public void ARatioHasTheWarningsOfItsMassesAndIsWithheldWithThem()
    {
        MassAnalysis sound = MadeRun.Bins(200).Analysis();
        MassAnalysis tooFewSlices = MadeRun.Bins(200, slices: 200).Analysis();
        Assert.Empty(sound.Ratio("e", "p").Warnings);
        Assert.StartsWith("path too short", Assert.Single(tooFewSlices.Ratio("e", "p").Warnings));

        MassAnalysis empty = MassAnalysis.Of(new SimulationPlan(Free with { Step = 0.6 }), []);
        Assert.Empty(empty["e"].Correlations);
        Assert.All(
            [empty.Ratio("e", "p"), Extrapolation.ToZeroStep([sound, empty]).Ratio("e", "p")],
            ratio => Assert.Equal((null, "e has no mass"), (ratio.Estimate, ratio.Reason))
        );
        Expect.Refusal("numerator must be one of A1, A2, e, p; got e1", () => sound.Ratio("e1", "p"));
        Expect.Refusal("denominator must differ from the numerator; got p twice", () => sound.Ratio("p", "p"));
    }

    [Fact]
    public void ADenominatorNearZeroGivesNoRatio()
    {
        Assert.Null(MassRatio.OfMeasured(new(1, 0.1), new(0.3, 0.1), 0, []).Estimate);
        Assert.Null(MassRatio.OfBounded(new(1, 0.1), new(0.1, 0.1), []).Estimate);
    }

    [Fact]
    public void BoundsReachTheFarthestRatioThatTheyAllow()
    {
        Estimate ratio = MassRatio.OfBounded(new(6, 1), new(2, 0.5), []).Estimate!.Value;
        Expect.AllClose([3, 7 / 1.5], [ratio.Value, ratio.Value + ratio.Error], Tolerance.Rounding);
    }

    private static StateMass Mass(string state, double deviation, double bias = 0, double resolution = 0)
    {
        MassQuality quality = new(deviation, bias, resolution, Skewness: 0, ShiftPerWrappedWeight: 0);
        return new(state) { Mass = new(100, quality.Error), Quality = quality };
    }
}
