using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// Simulations against exact values. Each comparison has the false-alarm rate of <see cref="Expect"/>.
/// </summary>
[Trait(Tier.Name, Tier.Long)]
public class MonteCarloTests
{
    [ThoroughTheory]
    [InlineData(null, "naive", 0.5, 0)]
    [InlineData(null, "geodesic", 0.5, 0)]
    [InlineData(null, "improved", 0.6, -0.5)]
    [InlineData(2.0, "improved", 0.6, 0)]
    public void BothSamplersFindTheExactMassesAndEachOther(double? g, string kinetic, double step, double b)
    {
        var term = TermNames.Parse(kinetic, b);
        Problem problem = g is double coupling ? Problem.Su2(coupling, step, term) : Problem.Toy(term, step);
        ExactValues exact = new(new());
        Model model = problem.Model;
        MassAnalysis fast = Run(model, problem.CreateTerm(), SamplerKind.Fast, 800);
        MassAnalysis plain = Run(model, problem.CreateTerm(), SamplerKind.Plain, g is null ? 24_000 : 8000);
        Assert.Empty(fast.Problems.Concat(plain.Problems));
        foreach (var (quick, slow) in fast.Masses.Zip(plain.Masses))
        {
            Expect.Statistically(exact[problem, quick.State].Value, quick.Mass, $"fast {quick.State}");

            // In a run this short the plain sampler loses the heaviest states in noise, and says so.
            if (slow.Mass is not { } mass)
            {
                Assert.True(slow.State is "A2" or "A1-e3", $"{slow.State}: {slow.Reason}");
                continue;
            }

            Expect.Statistically(exact[problem, slow.State].Value, mass, $"plain {slow.State}");
            Expect.Statistically(
                quick.Mass!.Value.Value,
                mass with
                {
                    Error = double.Hypot(mass.Error, quick.Mass.Value.Error),
                },
                $"both {slow.State}"
            );
        }
    }

    // At this step the primitive action's flux masses and B2+ lie 15% away, which is many errors of either sampler.
    [ThoroughTheory]
    [InlineData(SamplerKind.Fast, 500)]
    [InlineData(SamplerKind.Plain, 25_000)]
    public void BothSamplersFindTheExactMassesOfTheCorrectedAction(SamplerKind sampler, int sweeps)
    {
        Problem problem = Problem.Su2(1.4, 0.6) with { Action = ActionKind.Corrected };
        Simulation simulation = Simulation.Start(problem, new() { Sampler = sampler, Replicas = 2, Slices = 70 });
        simulation.RunTo(sweeps);
        MassAnalysis analysis = MassAnalysis.Of(simulation);
        Spectrum exact = Spectrum.Solve(problem);
        Assert.Null(analysis["e1"].Reason);
        Assert.InRange(analysis["e1"].Mass!.Value.Error, 0, 0.02 * exact["e1"].Value);

        // In a run this short the plain sampler may lose the two heaviest states in noise.
        bool IsLost(StateMass mass) => sampler == SamplerKind.Plain && mass is { Mass: null, State: "A1-" or "A1-e3" };
        foreach (StateMass state in analysis.Masses.Where(state => !IsLost(state)))
        {
            Expect.Statistically(exact[state.State].Value, state.Mass, state.State);
        }
    }

    [Fact]
    public void TheCorrectedActionStiffensAnOscillatorByItsGradient()
    {
        // V = ω²r²/2 becomes that of ω²(1 + a²ω²/12). The primitive action would give 1.896 for the true 2.
        Problem problem = new(new ToyModel(r => 2 * r * r), TermSpec.Improved, 0.6) { Action = ActionKind.Corrected };
        var simulation = Simulation.Start(problem, new() { Replicas = 2 });
        simulation.RunTo(500);
        const double Phase = 0.6 * 2;
        double frequency = Math.Acosh(1 + Phase * Phase * (1 + Phase * Phase / 12) / 2) / 0.6;
        Expect.Statistically(frequency, MassAnalysis.Of(simulation)["p"].Mass, "p");
    }

    [Fact]
    public void ALargeConstantInAFunctionMovesNoMass()
    {
        ImprovedKinetic term = new(0.3);
        Simulation simulation = new(new ToyModel(r => 1e7 + r * r), term, new() { Replicas = 2 });
        simulation.RunTo(1000);

        ToyModel unshifted = new(r => r * r);
        double Lowest(int l) => ToySpectrum.TransferMatrix(unshifted, term, default, l, Sector.Symmetric, 1)[0].Value;
        Expect.Statistically(Lowest(1) - Lowest(0), MassAnalysis.Of(simulation)["p"].Mass, "p");
    }

    [Fact]
    public void AtASmallStepTheWallLayerAndTheRoughnessEquilibrate()
    {
        // The mean radius has an autocorrelation time of ten sweeps here, so this is 300 of them.
        MassAnalysis analysis = Run(new ToyModel(), new NaiveKinetic(0.05), SamplerKind.Fast, 1500);
        Expect.Statistically(0.50282432026 - 0.06727185798, analysis["e"].Mass, "e");
        Expect.Statistically(0.30588564605 - 0.06727185798, analysis["p"].Mass, "p");
    }

    [Fact]
    public void HistogramIsTheGroundStateSquared() =>
        Assert.All(
            Run(new ToyModel(), new ImprovedKinetic(0.6), SamplerKind.Fast, 400)
                .WaveFunction.Where((_, bin) => bin % 8 == 7),
            point => Expect.Statistically(Math.Sqrt(2 / Math.PI) * Math.Sin(point.Radius / 2), point.Amplitude, "u")
        );

    [Fact]
    public void AnOscillatorFarFromTheWallHasItsLatticeFrequency()
    {
        MassAnalysis analysis = Run(new ToyModel(r => 2 * r * r), new NaiveKinetic(0.3), SamplerKind.Fast, 300);
        double frequency = Math.Acosh(1 + 0.3 * 0.3 * 4 / 2) / 0.3;
        Expect.Statistically(frequency, analysis["p"].Mass, "p");
        Expect.Statistically(2 * frequency, analysis["A1"].Mass, "A1");
    }

    [Theory]
    [InlineData("naive", 0.2)]
    [InlineData("geodesic", 0.2)]
    [InlineData("improved", 0.6)]
    public void FastSamplersTableShiftsNoLevelByMoreThanAFewMillionths(string kinetic, double step)
    {
        KineticTerm term = TermNames.Parse(kinetic, 0).Create(step);
        Assert.All(
            Enum.GetValues<Sector>(),
            sector =>
                Expect.Close(
                    ToySpectrum.TransferMatrix(term, 0, sector, 1)[0].Value,
                    ToySpectrum.TransferMatrix(new AsSampled(LinkTable.Of(term)), 0, sector, 1)[0].Value,
                    Tolerance.Single
                )
        );
    }

    [ThoroughTheory]
    [InlineData(SamplerKind.Fast, ActionKind.Primitive, 2000)]
    [InlineData(SamplerKind.Fast, ActionKind.Corrected, 2000)]
    [InlineData(SamplerKind.Plain, ActionKind.Corrected, 20_000)]
    public void BothSamplersFindTheLevelsOfAPotential(SamplerKind sampler, ActionKind action, int sweeps)
    {
        var model = ToyModel.Parse("0.3*r^2-2*exp(-r)");
        Problem problem = new(model, TermSpec.ImprovedWith(0.5), 0.6) { Action = action };
        Simulation simulation = Simulation.Start(problem, new() { Sampler = sampler, Seed = 14 });
        simulation.RunTo(sweeps);
        MassAnalysis analysis = MassAnalysis.Of(simulation);
        var exact = Spectrum.Solve(problem);
        Assert.All(["A1", "e", "p"], state => Expect.Statistically(exact[state].Value, analysis[state].Mass, state));
    }

    private static MassAnalysis Run(Model model, KineticTerm term, SamplerKind sampler, int sweeps)
    {
        Simulation simulation = new(model, term, new() { Sampler = sampler, Replicas = 2 });
        simulation.RunTo(sweeps);
        return MassAnalysis.Of(simulation);
    }

    private sealed class AsSampled(LinkTable table) : KineticTerm(table.Step)
    {
        internal override bool HasCreases => false;

        protected override double Evaluate(double r1, double r2, double cos, bool crossing)
        {
            Point<Float1> a = new(r1, 0, 0);
            Point<Float1> b = new(r2 * cos, r2 * Math.Sqrt(1 - cos * cos), 0);
            return FreeWeight(r1, r2, cos)
                * Math.Exp(table.LogExcess(a, b).Value)
                * (1 + (crossing ? -1.0 : 1) * table.FluxFactor(a, b).Value)
                / 2;
        }
    }
}
