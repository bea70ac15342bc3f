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

    [Fact]
    public void AnyTermButTheImprovedOneIsRefused()
    {
        Problem naive = Problem.Su2(2, 0.6, TermSpec.Naive) with { Action = ActionKind.Corrected };
        Expect.Refusal(NeedsImproved, () => Simulation.Start(naive));
        Expect.Refusal(NeedsImproved, () => Spectrum.Solve(naive with { Term = TermSpec.Geodesic }));
        Expect.Refusal(NeedsImproved, () => Spectrum.Solve(naive));
        Assert.Equal(NeedsImproved, Assert.Throws<InputException>(() => Spectrum.Check(naive)).Message);
    }

    [Fact]
    public void AnUnknownActionIsRefused()
    {
        const string Demand = "action must be one of primitive, corrected; got ";
        Expect.Refusal(Demand + "7", () => Simulation.Start(Problem.Su2(2, 2) with { Action = (ActionKind)7 }));
    }

    [Fact]
    public void TheActionOfAProblemReachesItsSolver()
    {
        // From reference-data/independent/su2-corrected.csv. The primitive action's is 0.016 higher.
        Problem corrected = Problem.Su2(2, 0.6) with { Action = ActionKind.Corrected };
        var spectrum = Spectrum.Solve(corrected, new() { Tolerance = 1e-2, States = ["e1"] });
        Expect.Close(0.728055, spectrum["e1"].Value, 2e-3);
    }

    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void ASamplerRunsTheChainOfTheCorrectedPotential(SamplerKind sampler)
    {
        double[] Chain(Model model, ActionKind action)
        {
            SimulationSettings settings = new() { Sampler = sampler, Slices = 12, Warmup = 10, Replicas = 1 };
            var simulation = Simulation.Start(new(model, TermSpec.Improved, 2) { Action = action }, settings);
            simulation.RunTo(2);
            return simulation.Replicas[0].Bins().Means[0];
        }

        ToyModel model = new(r => r * r);
        double[] chain = Chain(model, ActionKind.Corrected);
        Assert.Equal(Chain(model.Under(ActionKind.Corrected, 2), ActionKind.Primitive), chain);
        Assert.NotEqual(Chain(model, ActionKind.Primitive), chain);
    }

    [Fact]
    public void RunsOfDifferentActionsAreNotExtrapolatedTogether()
    {
        static MassAnalysis Run(double step, ActionKind action)
        {
            SimulationPlan plan = new(Problem.Toy(TermSpec.Improved, step) with { Action = action });
            return MassAnalysis.Of(plan, []);
        }

        var corrected = Run(2, ActionKind.Corrected);
        Assert.Empty(Extrapolation.ToZeroStep([corrected, Run(1.5, ActionKind.Corrected)]).Masses);
        Expect.Refusal(
            "runs must all have the same action",
            () => Extrapolation.ToZeroStep([corrected, Run(1.5, ActionKind.Primitive)])
        );
    }
}
