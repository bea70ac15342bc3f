using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>A toy simulation that is small enough to run in every test of the bookkeeping.</summary>
internal static class SmallSimulation
{
    public static readonly NaiveKinetic Term = new(1);

    public static Simulation Small(SamplerKind sampler, Func<SimulationSettings, SimulationSettings>? change = null)
    {
        SimulationSettings settings = new()
        {
            Sampler = sampler,
            Slices = 12,
            Replicas = 1,
            Warmup = 4,
        };
        return new(new ToyModel(), Term, change?.Invoke(settings) ?? settings);
    }
}
