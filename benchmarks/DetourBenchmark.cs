using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>The fast sampler's sweeps a second with a typed term, over those with the naive term.</summary>
internal static class DetourBenchmark
{
    private const double Step = 0.2;

    public static void Run()
    {
        string[] detours = ["(pi^2-r1^2)*(pi^2-r2^2)/pi^2", "4*(pi-r1)*(pi-r2) + 0.3*(2*pi-r1-r2)*(1-c)"];
        foreach (var (model, sweeps) in new (Model, int)[] { (new ToyModel(), 400), (new Su2Model(1.4), 30) })
        {
            Action naive = Warm(model, TermSpec.Naive, sweeps);
            foreach (string detour in detours)
            {
                Action typed = Warm(model, TermSpec.Typed(detour), sweeps);
                double ratio = Median(7, () => Cpu(naive) / Cpu(typed));
                Print($"{model}, {detour}: {ratio:F2} of the naive term's speed");
            }
        }
    }

    private static Action Warm(Model model, TermSpec term, int sweeps)
    {
        var simulation = Simulation.Start(new(model, term, Step), new() { Replicas = 1 });
        simulation.RunTo(sweeps);
        return () => simulation.RunTo(simulation.Sweeps + sweeps);
    }
}
