using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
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
        MassAnalysis Run(Problem problem)
        {
            SimulationPlan plan = new(problem, asked[problem] with { Seed = SeedOf(seed, problem) });
            Simulation simulation = new(plan, terms[(problem.Term, problem.Step)], compute);
            long cap = problem.Model is ToyModel ? ToySweeps * maxSweeps : maxSweeps;
            bool IsPrecise(StateMass state) =>
                !targets[problem].TryGetValue(state.State, out double target) || state.Mass?.Error <= target;
            return PrecisionTarget.RunUntil(simulation, IsPrecise, cap, FirstRung).Analysis;
        }

        results = new(problem =>
        {
            MassAnalysis analysis = Run(problem);
            compute.Cancellation.ThrowIfCancellationRequested();

            // Its records are garbage now, but so old that the runtime would keep them for long. The freed pages
            // stay with the process, since the next simulation would only fault them in again.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
            return analysis;
        });
    }

    /// <summary>The simulations that have been run.</summary>
    public IEnumerable<(Problem Problem, MassAnalysis Analysis)> Done => results.Known;

    public MassAnalysis this[Problem problem] => results[problem];

    /// <summary>What has been measured of one state of a theory, by rising step.</summary>
    public IEnumerable<(double Step, Estimate Mass)> MassesOf(Problem continuum, string state) =>
        from run in Done
        where run.Problem.Continuum == continuum && run.Analysis[state].Mass is not null
        orderby run.Problem.Step
        select (run.Problem.Step, run.Analysis[state].Mass!.Value);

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
        foreach (char c in problem.Id())
        {
            hash = unchecked(hash * Prime + c);
        }

        return hash;
    }
}
