using System.Collections.Concurrent;
using System.Diagnostics;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// A Monte Carlo simulation of independent replicas. Each has its own random stream, so the data are the same at any
/// number of threads, and however the run is cut into calls of <see cref="RunTo"/>.
/// </summary>
public sealed class Simulation
{
    // How long a thread stays with one replica: long against the time to refill a cache with another.
    private static readonly TimeSpan TimeSlice = TimeSpan.FromMilliseconds(25);

    private readonly ComputeOptions compute;

    /// <summary><see cref="Start"/> for a term that is already made, with the primitive action.</summary>
    public Simulation(Model model, KineticTerm kinetic, SimulationSettings? settings = null)
        : this(new(Problem.Of(model, kinetic, ActionKind.Primitive), settings), kinetic, new ComputeOptions()) { }

    /// <summary>Only some replicas run here if the others run elsewhere.</summary>
    internal Simulation(SimulationPlan plan, ComputeOptions compute, IReadOnlyList<int>? only = null)
        : this(plan, Samplers(plan, plan.Problem.CreateTerm()), compute, only) { }

    /// <summary>The term of the plan's problem is given, so that simulations can share its table.</summary>
    internal Simulation(SimulationPlan plan, KineticTerm term, ComputeOptions compute)
        : this(plan, Samplers(plan, term), compute) { }

    internal Simulation(
        SimulationPlan plan,
        Func<RandomSequence, ISampler> sampler,
        ComputeOptions compute,
        IReadOnlyList<int>? only = null
    )
    {
        IReadOnlyList<int> indices = only ?? [.. Enumerable.Range(0, plan.Settings.Replicas)];
        plan.RequireMemory(indices.Count, budget: compute.MemoryBudget);
        Plan = plan;
        this.compute = compute;
        Replicas = [.. indices.Select(index => new Replica(index, sampler(new(plan.Settings.Seed, index)), plan))];
    }

    /// <summary>Why the fast sampler is slow on this machine; null if it is not.</summary>
    internal static string? SpeedWarning =>
        Float8.IsAccelerated
            ? null
            : "this processor, or a DOTNET_Enable setting, offers no vector multiply-add (AVX2 or ARM's NEON); "
                + "the fast sampler gives the same results, but is some tens of times slower";

    /// <summary>The problem, and the settings in force.</summary>
    internal SimulationPlan Plan { get; }

    /// <summary>The chains that run here.</summary>
    internal IReadOnlyList<Replica> Replicas { get; }

    /// <summary>The sweeps that every replica has done since its warm-up.</summary>
    public long Sweeps => Math.Max(0, Replicas.Min(replica => replica.Sweeps));

    /// <summary>Sets up the replicas of a problem. No sweep is done yet.</summary>
    /// <param name="problem">What is simulated.</param>
    /// <param name="settings">How it is sampled.</param>
    /// <param name="compute">How to use the machine, in every later run.</param>
    public static Simulation Start(Problem problem, SimulationSettings? settings = null, ComputeOptions? compute = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new(new SimulationPlan(problem, settings), compute ?? new());
    }

    /// <summary>The simulation that <see cref="Save"/> wrote. It goes on exactly as if it had never stopped.</summary>
    /// <param name="problem">
    /// The problem that was saved; any other is refused. A potential that is a function cannot be compared, and
    /// a term of your own only by its name.
    /// </param>
    /// <param name="saved">What was saved. It holds the settings.</param>
    /// <param name="compute">How to use the machine.</param>
    /// <exception cref="InvalidDataException">The data are damaged.</exception>
    public static Simulation Resume(Problem problem, Stream saved, ComputeOptions? compute = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(saved);
        return SavedSimulation.Read(problem, saved, compute);
    }

    /// <summary>Writes all that <see cref="Resume"/> needs. Call it between runs.</summary>
    public void Save(Stream stream) =>
        SavedSimulation.Write(this, stream ?? throw new ArgumentNullException(nameof(stream)));

    /// <summary>Warms up, and runs every replica until it has done this many sweeps in all.</summary>
    /// <param name="sweeps">The sweeps of each replica, not counting the warm-up.</param>
    /// <param name="cancellation">Ends the call within a few sweeps. Nothing is lost; call again to go on.</param>
    /// <returns>Whether the sweeps are all done.</returns>
    public bool RunTo(long sweeps, CancellationToken cancellation = default)
    {
        Inputs.Sweeps.Check(sweeps);

        // Replicas tune themselves differently, and so differ in cost. Taking turns keeps every thread busy to the end.
        ConcurrentQueue<Replica> waiting = new(Replicas.OrderBy(replica => replica.Sweeps));
        bool IsStopped() => cancellation.IsCancellationRequested || compute.Cancellation.IsCancellationRequested;
        void Work()
        {
            while (!IsStopped() && waiting.TryDequeue(out Replica? replica))
            {
                long start = Stopwatch.GetTimestamp();
                while (replica.Sweeps < sweeps && Stopwatch.GetElapsedTime(start) < TimeSlice)
                {
                    replica.Sweep();
                }

                if (replica.Sweeps < sweeps)
                {
                    waiting.Enqueue(replica);
                }

                compute.Progress?.Invoke(FormattableString.Invariant($"{Sweeps} of {sweeps} sweeps"));
            }
        }

        int workers = Math.Min(compute.Threads, Replicas.Count);
        Cores.ForEach(Enumerable.Range(0, workers), workers, _ => Work());
        return Sweeps >= sweeps;
    }

    /// <summary>The share of the work up to so many sweeps that is done. Safe to call while the run goes on.</summary>
    internal double ShareDone(long sweeps) =>
        Replicas.Average(replica => (double)(Math.Min(replica.Sweeps, sweeps) + Plan.Warmup) / (sweeps + Plan.Warmup));

    private static Func<RandomSequence, ISampler> Samplers(SimulationPlan plan, KineticTerm term)
    {
        // Not in the plan, which a stored run needs to be opened.
        plan.Problem.Model.RequirePrecision();
        term.RequirePrecision();
        if (plan.Settings.Sampler == SamplerKind.Plain)
        {
            return random => new PlainSampler(plan.SampledModel, term, plan.Layout, random);
        }

        var table = LinkTable.Of(term);
        return random => new FastSampler<Float8>(plan.SampledModel, table, plan.Layout, random);
    }
}
