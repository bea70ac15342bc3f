using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The way of the corrected action from a user's choice to the samplers, the solver and the fit.</summary>
public class ActionTests
{
    private const string NeedsImproved = "action must be primitive unless the kinetic term is the improved one";

    private static readonly ImprovedKinetic Term = new(2);
    private static readonly SimulationSettings Settings = new() { Action = ActionKind.Corrected };

    [Fact]
    public void AnyTermButTheImprovedOneIsRefused()
    {
        Su2SpectrumOptions options = new() { Action = ActionKind.Corrected };
        Problem naive = Problem.Su2(2, 0.6, TermSpec.Naive) with { Action = ActionKind.Corrected };
        Expect.Refusal(NeedsImproved, () => new Simulation(new ToyModel(), new NaiveKinetic(0.6), Settings));
        Expect.Refusal(NeedsImproved, () => Su2Spectrum.SolveWith(new(2), new GeodesicKinetic(0.6), options));
        Expect.Refusal(NeedsImproved, () => naive.Plan(new()));
        Expect.Refusal(NeedsImproved, () => naive.Solve(new(1e-2)));
        Assert.Equal(NeedsImproved, Assert.Throws<InputException>(naive.CheckSolvable).Message);
    }

    [Fact]
    public void AnUnknownActionIsRefused()
    {
        const string Demand = "action must be one of primitive, corrected; got ";
        Assert.Equal(Enum.GetValues<ActionKind>(), Actions.Names.Select(Actions.Named));
        Expect.Refusal(Demand + "1", () => Actions.Named("1"));
        Expect.Refusal(Demand + "7", () => new Simulation(new ToyModel(), Term, new() { Action = (ActionKind)7 }));
    }

    [Fact]
    public void AProblemCarriesItsActionIntoItsIdItsPlanAndItsSolver()
    {
        Problem primitive = Problem.Su2(2, 0.6);
        Problem corrected = primitive with { Action = ActionKind.Corrected };
        Assert.Equal("su2/g=2/improved/step=0.6", primitive.Id);
        Assert.Equal("su2/g=2/improved/corrected/step=0.6", corrected.Id);
        Assert.Equal(ActionKind.Corrected, corrected.Plan(new()).Layout.Action);
        corrected.CheckSolvable();

        // From reference-data/independent/su2-corrected.csv. The primitive action's is 0.016 higher.
        Expect.Close(0.728055, corrected.Solve(new(1e-2, ["e1"]))("e1").Value, 2e-3);
    }

    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void ASamplerRunsTheChainOfTheCorrectedPotential(SamplerKind sampler)
    {
        double[] Chain(Model model, ActionKind action)
        {
            SimulationSettings settings = new() { Action = action, Sampler = sampler, Slices = 12, Warmup = 10 };
            Simulation simulation = new(model, Term, settings with { Replicas = 1 });
            simulation.RunTo(2);
            return simulation.Measurements().Replicas[0].Means[0];
        }

        ToyModel model = new(r => r * r);
        double[] chain = Chain(model, ActionKind.Corrected);
        Assert.Equal(Chain(model.Under(ActionKind.Corrected, Term.Step), ActionKind.Primitive), chain);
        Assert.NotEqual(Chain(model, ActionKind.Primitive), chain);
    }

    [Fact]
    public void RunsOfDifferentActionsAreNotExtrapolatedTogether()
    {
        static (KineticTerm, MassAnalysis) Run(double step, ActionKind action)
        {
            SimulationPlan plan = new(new ToyModel(), step, new() { Action = action });
            return (new ImprovedKinetic(step), new(new Ensemble(plan.Layout, 1, [])));
        }

        var corrected = Run(2, ActionKind.Corrected);
        Assert.Empty(Extrapolation.ToZeroStep(new ToyModel(), [corrected, Run(1.5, ActionKind.Corrected)]));
        Expect.Refusal(
            "runs must all have the same action",
            () => Extrapolation.ToZeroStep(new ToyModel(), [corrected, Run(1.5, ActionKind.Primitive)])
        );
    }
}
