using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The simulations of one run of <c>verify</c>. Each goes on until it reaches the errors asked of it.
/// </summary>
internal sealed class Simulations
{
    // The toy model's sweeps are cheaper, so it may have this many times as many.
    private const int ToySweeps = 16;

    // At the usual first look, most runs of the quick level would have half the errors that are asked of them.
    private const int FirstRung = -1;

    private readonly Dictionary<Problem, Dictionary<string, double>> targets = [];
    private readonly Dictionary<Problem, SimulationSettings> asked = [];
    private readonly Memo<Problem, MassAnalysis> results;

    /// <param name="seed">The seed of the whole run.</param>
    /// <param name="maxSweeps">The cap on an SU(2) simulation.</param>
    /// <param name="terms">The kinetic terms, whose tables the simulations at one step share.</param>
    /// <param name="compute">The threads, and the request to stop.</param>
    public Simulations(long seed, long maxSweeps, Memo<(TermSpec, double), KineticTerm> terms, ComputeOptions compute)
    {
        results = new(problem =>
        {
            SimulationSettings settings = asked[problem] with
            {
                Seed = SeedOf(seed, problem),
                Threads = compute.Threads,
            };
            KineticTerm term = terms[(problem.Term, problem.Step.Length)];
            Simulation simulation = new(problem.Model.Create(), term, problem.Plan(settings), indices: null);
            long cap = problem.Model is ToySpec ? ToySweeps * maxSweeps : maxSweeps;
            return Run(simulation, targets[problem], cap, compute.Cancellation);
        });
    }

    /// <summary>The simulations that have been run.</summary>
    public IEnumerable<(Problem Problem, MassAnalysis Analysis)> Done => results.Known;

    public MassAnalysis this[Problem problem] => results[problem];

    /// <summary>Asks for a mass with at most this error. All requests come before the first simulation.</summary>
    public void Request(Problem problem, string state, double error, SimulationSettings? settings = null)
    {
        targets.TryAdd(problem, []);
        targets[problem][state] = error;
        asked[problem] = settings ?? new();
    }

    // Each problem gets its own random numbers, so that an extrapolation combines independent runs.
    private static long SeedOf(long seed, Problem problem)
    {
        const long Prime = 1_000_003;
        long hash = seed;
        foreach (char c in problem.Id)
        {
            hash = unchecked(hash * Prime + c);
        }

        return hash;
    }

    private static MassAnalysis Run(
        Simulation simulation,
        Dictionary<string, double> errors,
        long cap,
        CancellationToken stop
    )
    {
        bool IsPrecise(StateMass state) =>
            !errors.TryGetValue(state.State, out double target) || state.Mass?.Error <= target;
        void RunTo(long sweeps)
        {
            simulation.RunTo(sweeps, stop);
            stop.ThrowIfCancellationRequested();
        }

        return PrecisionTarget.RunUntil(simulation, IsPrecise, cap, RunTo, FirstRung).Analysis;
    }
}
