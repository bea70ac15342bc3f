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
