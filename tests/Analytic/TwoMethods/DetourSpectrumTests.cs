using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The levels of the mirror and of typed terms, against other methods.</summary>
public class DetourSpectrumTests
{
    private const string Angular = "0.3*(2*pi-r1-r2)*(1-c)";

    // From an independent program, to ten decimals.
    [Theory]
    [InlineData(null, 0.6, Sector.Symmetric, 1, 0.3825431123)]
    [InlineData(null, 0.2, Sector.Symmetric, 1, 0.3815879986)]
    [InlineData(null, 0.2, Sector.Antisymmetric, 2, 1.6817716505)]
    [InlineData(Angular, 0.2, Sector.Symmetric, 1, 0.3892263137)]
    [InlineData(Angular, 0.2, Sector.Antisymmetric, 0, 0.4993316892)]
    public void TheLowestLevelIsTheIndependentOne(string? added, double step, Sector sector, int l, double energy)
    {
        Problem problem = Problem.Toy(added is null ? TermSpec.Mirror : Detours.MirrorPlus(added), step);
        var (levels, warnings) = ToySpectrum.Solve(problem, l, sector, count: 1);
        Expect.Close(energy, levels[0].Value, 1e-10);
        Assert.Empty(warnings);
    }

    // The second spelling takes the integral over the angle, and the first its closed form.
    [Theory]
    [InlineData(Detours.Naive, false, 0.003)]
    [InlineData(Detours.Naive + "+0*c", false, 0.3)]
    [InlineData(Detours.Naive, false, 0)]
    [InlineData(Detours.Naive, true, 1)]
    public void TheTypedNaiveTermHasTheMassesOfTheBuiltInOne(string detour, bool isSu2, double step)
    {
        Problem naive = new(isSu2 ? new Su2Model(4) : new ToyModel(), TermSpec.Naive, step);
        SolverGoal goal = new() { States = [naive.Model.States[0], naive.Model.States[^1]] };
        Spectrum expected = Spectrum.Solve(naive, goal);
        Spectrum typed = Spectrum.Solve(naive with { Term = TermSpec.Typed(detour) }, goal);
        Assert.Empty(typed.Warnings);
        foreach (string state in goal.States)
        {
            Expect.Close(expected[state].Value, typed[state].Value, expected[state].Error + typed[state].Error, state);
        }
    }

    // This term's antisymmetric levels keep a value at the wall, and its transfer matrix has negative eigenvalues.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void InACentralPotentialSu2IsThreeToyParticles(double tolerance)
    {
        TermSpec term = Detours.MirrorPlus("(pi-r1)^3 + (pi-r2)^3 - 2*eps*(2*pi-r1-r2)");
        Su2Model model = new(GaugeModels.Free.G, GaugeModels.Free.Coefficients with { Gamma1 = -0.3 });
        Spectrum su2 = Spectrum.Solve(new Problem(model, term, 0.6), new() { States = ["e1"], Tolerance = tolerance });
        Spectrum toy = Spectrum.Solve(new Problem(ToyModel.Parse("-0.3*r^2"), term, 0.6), new() { States = ["e"] });
        Assert.Empty(su2.Warnings);
        Expect.Close(3 * toy.GroundEnergy.Value, su2.GroundEnergy.Value, su2.GroundEnergy.Error);
        Expect.Close(toy["e"].Value, su2["e1"].Value, su2["e1"].Error);
    }

    // The next order is √ε times this one, which is 3% at this step, and its coefficient is below 1.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void TheMirrorIsTooHighByTheDerivedPowerOfTheStep(int l)
    {
        const double Step = 0.001;
        double At(double step) =>
            ToySpectrum.Solve(Problem.Toy(TermSpec.Mirror, step), l, Sector.Symmetric, 1).Energies[0].Value;
        Expect.Relative(SmallStepSeries.OfMirror(l) * Math.Pow(Step, 1.5), At(Step) - At(0), Math.Sqrt(Step));
    }

    [Theory]
    [InlineData(SamplerKind.Fast, 400)]
    [InlineData(SamplerKind.Plain, 6000)]
    [Trait(Tier.Name, Tier.Long)]
    public void ASimulationFindsTheMassOfATypedTerm(SamplerKind sampler, int sweeps)
    {
        Problem problem = Problem.Toy(Detours.MirrorPlus("3*(2*pi-r1-r2)*(1-c)"), 1);
        var simulation = Simulation.Start(problem, new() { Sampler = sampler, Replicas = 2 });
        simulation.RunTo(sweeps);
        Expect.Statistically(Spectrum.Solve(problem)["e"].Value, MassAnalysis.Of(simulation)["e"].Mass, "e");
    }

    [Theory]
    [InlineData(Angular, SamplerKind.Fast, false)]
    [InlineData("2*(pi-r1)*(pi-r2)*sin(40*(r1+r2))", SamplerKind.Fast, true)]
    [InlineData("2*(pi-r1)*(pi-r2)*sin(40*(r1+r2))", SamplerKind.Plain, false)]
    public void ADetourThatTheTableCannotFollowIsFlagged(string added, SamplerKind sampler, bool isFlagged)
    {
        SimulationSettings settings = new() { Sampler = sampler, Replicas = 1, Warmup = 0 };
        var simulation = Simulation.Start(Problem.Toy(Detours.MirrorPlus(added), 0.6), settings);
        simulation.RunTo(10);
        Assert.Equal(isFlagged, MassAnalysis.Of(simulation).Warnings.Any(w => w.Kind == RunProblemKind.RoughDetour));
    }

    // The masses are exact, so all of the distance must be covered by the systematic error.
    [Theory]
    [InlineData(null, 0.001)]
    [InlineData("0.3*((pi-r1)^3+(pi-r2)^3) - eps*(2*pi-r1-r2)", 0.05)]
    [InlineData("0.1*(2*pi-r1-r2)^4", 0.1)]
    public void TheLawOfExtrapolationCoversTheContinuum(string? added, double largestShare)
    {
        TermSpec term = added is null ? TermSpec.Mirror : Detours.MirrorPlus(added);
        Spectrum exact = Spectrum.Solve(Problem.Toy(term, 0));
        Dictionary<string, ContinuumMass> limits = Extrapolated(term);
        Assert.Equal(exact.Masses.Keys, limits.Keys);
        foreach (var (state, limit) in limits)
        {
            Expect.Close(exact[state].Value, limit.Mass.Value, 2 * limit.Mass.Error, state);
            Assert.InRange(limit.Mass.Error / limit.Mass.Value, 0, largestShare);
        }
    }

    [Fact]
    public void NothingIsExtrapolatedToAWallThatDoesNotExist()
    {
        TermSpec term = Detours.MirrorPlus("0.1*eps");
        ContinuumLimit limit = new(Problem.Toy(term, 0), Extrapolated(term));
        Assert.Empty(limit.Masses);
        Assert.Contains("too little crossing", limit.WarningOf("e"));
        Assert.Contains("more slowly", Extrapolated(Detours.MirrorPlus("0.1*eps^1.75"))["e"].Warning);
    }

    [Fact]
    public void ATermThatCannotBeSolvedAtSmallStepsIsNotKnownToHaveAWall()
    {
        Assert.Contains("not known", new StepLaw(Problem.Toy(Detours.MirrorPlus("sqrt(eps-0.01)"), 0)).Obstacle);

        // A term in C# that was handed over at one step cannot be made at another.
        StepLaw ofOneStep = new(Problem.Toy(new Mirror(0.1).Spec, 0));
        Assert.Null(ofOneStep.Obstacle);
        Assert.Contains("not known", ofOneStep.Doubt);
    }

    private static Dictionary<string, ContinuumMass> Extrapolated(TermSpec term)
    {
        (double, IReadOnlyList<StateMass>) Run(double step) =>
            (
                step,
                [
                    .. Spectrum
                        .Solve(Problem.Toy(term, step))
                        .Masses.Select(state => new StateMass(state.Key) { Mass = new(state.Value[0].Value, 1e-6) }),
                ]
            );
        return Extrapolation.ToZeroStep(new StepLaw(Problem.Toy(term, 0)), [Run(0.2), Run(0.1), Run(0.05)]);
    }
}
