using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>The fast sampler's sweeps a second in a potential, over those of the free particle.</summary>
internal static class PotentialBenchmark
{
    private const int Sweeps = 400;

    private static readonly ImprovedKinetic Term = new(0.2);

    public static void Run()
    {
        string longFormula = string.Join("+", Enumerable.Range(1, 40).Select(k => $"exp(-r)*sin(r/{k})/9"));
        Action free = Warm(new ToyModel(), ActionKind.Primitive);
        foreach (string formula in new[] { "0.5*r^2 - exp(-r)", longFormula })
        {
            foreach (ActionKind action in Enum.GetValues<ActionKind>())
            {
                Action bound = Warm(ToyModel.Parse(formula), action);
                double ratio = Median(7, () => Cpu(free) / Cpu(bound));
                Print($"{formula.Length} characters, {action} action: {ratio:F2} of the free particle's speed");
            }
        }
    }

    private static Action Warm(ToyModel model, ActionKind action)
    {
        SimulationPlan plan = new(new(model, TermSpec.Improved, Term.Step) { Action = action }, new() { Replicas = 1 });
        Simulation simulation = new(plan, Term, new());
        simulation.RunTo(Sweeps);
        return () => simulation.RunTo(simulation.Sweeps + Sweeps);
    }
}
