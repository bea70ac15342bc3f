using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The simulations of one run of <c>verify</c>. Each goes on until it reaches the errors asked of it.
/// </summary>
internal sealed class Simulations
{
    private readonly Dictionary<Setup, Dictionary<string, double>> targets = [];
    private readonly Memo<Setup, MassAnalysis> results;

    /// <param name="seed">The seed of the whole run.</param>
    /// <param name="maxSweeps">
    /// The cap on an SU(2) simulation. The toy model, whose sweeps are cheaper, gets 16 times as many.
    /// </param>
    public Simulations(long seed, long maxSweeps) =>
        results = new(setup =>
        {
            Simulation simulation = new(setup.Model(), setup.Term(), new() { Seed = SeedOf(seed, setup) });
            bool IsPrecise(StateMass state) =>
                !targets[setup].TryGetValue(state.State, out double target) || state.Mass?.Error <= target;
            long cap = maxSweeps * (setup.G is null ? 16 : 1);
            return PrecisionTarget.RunUntil(simulation, IsPrecise, cap, sweeps => simulation.RunTo(sweeps)).Analysis;
        });

    /// <summary>The simulations that have been run.</summary>
    public IEnumerable<(Setup Setup, MassAnalysis Analysis)> Done => results.Known;

    public MassAnalysis this[Setup setup] => results[setup];

    /// <summary>Asks for a mass with at most this error. All requests come before the first simulation.</summary>
    public void Request(Setup setup, string state, double error)
    {
        targets.TryAdd(setup, []);
        targets[setup][state] = error;
    }

    // Each setup gets its own random numbers, so that an extrapolation combines independent runs.
    private static long SeedOf(long seed, Setup setup) =>
        setup.ToString().Aggregate(seed, (hash, c) => unchecked(hash * 1_000_003 + c));
}
