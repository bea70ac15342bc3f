using MathNet.Numerics.Interpolation;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.Math;
using Wave = System.Collections.Generic.IReadOnlyList<(double Radius, PatchMonteCarlo.Estimate Amplitude)>;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>u = rψ of the lowest level of a sector.</summary>
public class WaveFunctionTests
{
    // What the manual promises.
    private const double Promised = 1e-8;

    // Each is solved as a free mode, by shooting, and by the transfer matrix at a short and a long step.
    public static TheoryData<string?, double> Solvers =>
        new() { { null, 0 }, { "0*r", 0 }, { null, 0.05 }, { null, 2 } };

    [Theory]
    [MemberData(nameof(Solvers))]
    public void AFreeParticleHasItsClosedForms(string? potential, double step)
    {
        ToyModel model = potential is null ? new() : ToyModel.Parse(potential);
        Wave Of(double b, int l, Sector sector) =>
            ToySpectrum.WaveFunction(new(model, TermSpec.ImprovedWith(b), step), l, sector);
        HasTheShape(r => Sin(r / 2), Of(b: 0, l: 0, Sector.Symmetric));
        HasTheShape(Sin, Of(b: 0, l: 0, Sector.Antisymmetric));
        HasTheShape(Sinh, Of(b: 1 / Tanh(PI), l: 0, Sector.Symmetric));
        HasTheShape(r => r * r, Of(b: 2 / PI, l: 1, Sector.Symmetric));
    }

    // The wall is too far out to matter. A slice narrows the Gaussian by the factor below.
    [Theory]
    [InlineData(0, 0, Sector.Symmetric, "improved")]
    [InlineData(0, 3, Sector.Antisymmetric, "improved")]
    [InlineData(0.1, 0, Sector.Antisymmetric, "naive")]
    [InlineData(0.2, 2, Sector.Symmetric, "improved")]
    public void AnOscillatorHasItsGaussian(double step, int l, Sector sector, string term)
    {
        const double Frequency = 8;
        Problem problem = new(ToyModel.Parse("32*r^2"), term == "naive" ? TermSpec.Naive : TermSpec.Improved, step);
        double narrowed = Frequency * Sqrt(1 + Pow(step * Frequency / 2, 2));
        HasTheShape(r => Pow(r, l + 1) * Exp(-narrowed * r * r / 2), ToySpectrum.WaveFunction(problem, l, sector));
    }

    [Fact]
    public void ANarrowStateIsSampledFinelyEnoughToBeIntegrated()
    {
        Problem problem = new(ToyModel.Parse("2e6*(r-1.234)^2"), TermSpec.Improved, 0);
        Wave wave = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric);
        double[] radii = [.. wave.Select(at => at.Radius)];
        var density = LinearSpline.InterpolateSorted(radii, [.. wave.Select(at => Pow(at.Amplitude.Value, 2))]);
        Expect.Close(1, density.Integrate(PI), 5e-3);

        // A plot joins the points by straight lines. Its frequency is 2000.
        static double Exact(double r) => Pow(2000 / PI, 0.25) * Exp(-1000 * Pow(r - 1.234, 2));
        var drawn = LinearSpline.InterpolateSorted(radii, [.. wave.Select(at => at.Amplitude.Value)]);
        double[] between = Quadrature.EvenlySpaced(1.1, 1.4, 1000);
        Expect.AllClose(between.Select(Exact), between.Select(drawn.Interpolate), 2e-3 * Exact(1.234));
    }

    [Fact]
    public void TheErrorCoversWhatAFinerRuleWouldChange()
    {
        Problem problem = new(ToyModel.Parse("cos(5*r)"), TermSpec.Geodesic, 1);
        GroundState finer = new(problem.CreateTerm(), refinement: 4, potential: ((ToyModel)problem.Model).Central);
        Wave wave = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric);
        Assert.All(wave, at => Expect.Close(finer.Value(at.Radius), at.Amplitude.Value, at.Amplitude.Error));
    }

    // The corrections are of the order √ε, which is 1% here.
    [Fact]
    public void TheNaiveTermTurnsTheSlopeAroundWithinItsLayer()
    {
        const double Step = 1e-4;
        CubicSpline u = Spline(Problem.Toy(TermSpec.Naive, Step));
        double SlopeAt(double r) => u.Differentiate(r) / u.Interpolate(r);
        Expect.Relative(-1 / (2 * PI), SlopeAt(PI), Sqrt(Step));

        double inside = PI - 5 * Sqrt(Step);
        double k = Sqrt(BallMode.Of(0, Wall.Robin(1 / (2 * PI))).First().AlphaSquared);
        Expect.Relative(k / Tan(k * inside), SlopeAt(inside), Sqrt(Step));
    }

    [Fact]
    public void TheCreaseOfTheGeodesicKernelCostsNoDigits()
    {
        GroundState Refined(int times) => new(TermSpec.Geodesic.Create(0.5), times);
        var (rough, fine) = (Refined(1), Refined(2));
        double[] radii = [0.7, 2.9, 3.1, PI];
        Expect.AllClose(radii.Select(fine.Value), radii.Select(rough.Value), 10 * Promised);
        Expect.Close(1, Quadrature.Uniform(0, PI, panels: 4).Integrate(r => Pow(fine.Value(r), 2)), 10 * Promised);
    }

    [Fact]
    public void BetweenItsNodesAStateIsContinuedWithTheCreaseThatItsMatrixHad()
    {
        GroundState ground = new(TermSpec.Geodesic.Create(0.5), refinement: 1, potential: new(r => Cos(r)));
        Expect.Close(1, ground.Overlap(ground.Value), Tolerance.LongSum);
        Assert.Equal(0, ground.Value(0));
    }

    [Fact]
    public void TheRadiiCrowdAtTheWallEnoughForTheThinnestLayerAndAreFew()
    {
        // At the smallest step the layer is 3e-3 deep.
        Wave wave = ToySpectrum.WaveFunction(Problem.Toy(TermSpec.Improved, 0), l: 0, Sector.Symmetric);
        double[] gaps = [.. wave.Zip(wave.Skip(1), (inner, outer) => outer.Radius - inner.Radius)];
        Assert.InRange(wave.Count(at => PI - at.Radius < 3e-3), 30, 100);
        Assert.InRange(wave.Count, 200, 400);
        Assert.All(gaps.Zip(gaps.Skip(1)).SkipLast(1), pair => Assert.InRange(pair.Second / pair.First, 0.8, 1.01));
    }

    [Fact]
    public void TheErrorOfATypedTermsWallCountsInItsContinuumsState()
    {
        // This detour tends slowly to the wall b = 0.
        var problem = Problem.Toy(Detours.MirrorPlus("0.1*eps^1.75"), 0);
        var (r, (u, error)) = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric)[^1];
        Expect.Close(Sqrt(2 / PI) * Sin(r / 2), u, error);
        Assert.InRange(error, 1e-6, 1e-2);
    }

    [Fact]
    public void AStateIsGivenEvenIfTheNextLevelIsLostInRounding()
    {
        // A slice of this oscillator takes nearly all of its excited states.
        Problem problem = new(ToyModel.Parse("1e7*r^2"), TermSpec.Naive, 1);
        Assert.Throws<ComputationException>(() => ToySpectrum.Solve(problem, l: 0, Sector.Symmetric, count: 2));
        Wave wave = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric);

        // A slice's weight leaves r exp(-aV/2), whose peak lies where a V = 1.
        Expect.Relative(Sqrt(1e-7), wave.MaxBy(at => at.Amplitude.Value).Radius, 0.1);
    }

    [Fact]
    public void OfTwoLikeWellsNoWaveFunctionIsGuessed()
    {
        Problem problem = new(ToyModel.Parse("1e5*(r-1)^2*(r-2)^2"), TermSpec.Improved, 0);
        var fault = Assert.Throws<ComputationException>(() => ToySpectrum.WaveFunction(problem, 0, Sector.Symmetric));
        Assert.Contains("the next level is too close", fault.Message);
    }

    // 56 bins give a false alarm with 6e-4. Those at the centre hold too few points for an error.
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheNaiveTermsIsTheHistogramOfItsSimulationAndTheContinuumsIsNot()
    {
        var problem = Problem.Toy(TermSpec.Naive, 0.4);
        var simulation = Simulation.Start(problem, new());
        simulation.RunTo(1500);
        Wave histogram = MassAnalysis.Of(simulation).WaveFunction;
        double half = histogram[0].Radius;
        double InBin(CubicSpline u, double r) =>
            Sqrt(new Quadrature([r - half, r + half]).Integrate(s => Pow(u.Interpolate(s), 2)) / (2 * half));

        CubicSpline exact = Spline(problem);
        Assert.All(histogram.Skip(8), at => Expect.Statistically(InBin(exact, at.Radius), at.Amplitude, "u"));
        var (last, atTheWall) = histogram[^1];
        Assert.InRange((InBin(Spline(problem.Continuum), last) - atTheWall.Value) / atTheWall.Error, 10, 1e3);
    }

    private static CubicSpline Spline(Problem problem)
    {
        Wave wave = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric);
        return CubicSpline.InterpolateNatural(wave.Select(at => at.Radius), wave.Select(at => at.Amplitude.Value));
    }

    private static void HasTheShape(Func<double, double> shape, Wave wave)
    {
        double norm = Sqrt(Quadrature.Uniform(0, PI, panels: 20).Integrate(r => Pow(shape(r), 2)));
        Assert.Equal((0, PI), (wave[0].Radius, wave[^1].Radius));
        foreach (var (r, (u, error)) in wave)
        {
            Assert.InRange(error, 0, Promised);
            Assert.InRange(u, 0, double.MaxValue);
            Expect.Close(shape(r) / norm, u, error);
        }
    }
}
