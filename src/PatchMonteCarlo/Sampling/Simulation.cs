using System.Collections.Concurrent;
using System.Diagnostics;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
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

    /// <summary>Sets up the replicas. No sweep is done yet.</summary>
    public Simulation(Model model, KineticTerm kinetic, SimulationSettings? settings = null)
        : this(model, kinetic, PlanFor(model, kinetic, settings), null) { }

    /// <summary>Sets up all the replicas of a plan, or only those with the given indices.</summary>
    internal Simulation(Model model, KineticTerm kinetic, SimulationPlan plan, IReadOnlyList<int>? indices)
        : this(plan, indices, Samplers(model, kinetic, plan)) { }

    internal Simulation(SimulationPlan plan, IReadOnlyList<int>? indices, Func<RandomStream, ISampler> sampler)
    {
        indices ??= [.. Enumerable.Range(0, plan.Replicas)];
        plan.RequireMemory(indices.Count);
        Plan = plan;
        Replicas = [.. indices.Select(index => new Replica(index, sampler(new(plan.Seed, index)), plan))];
    }

    /// <summary>The sweeps that every replica has done since its warm-up.</summary>
    public long Sweeps => Math.Max(0, Replicas.Min(replica => replica.Sweeps));

    internal SimulationPlan Plan { get; }

    internal IReadOnlyList<Replica> Replicas { get; }

    /// <summary>Warms up, and runs every replica until it has done this many sweeps in all.</summary>
    /// <param name="sweeps">The sweeps of each replica, not counting the warm-up.</param>
    /// <param name="cancellation">Ends the call within a few sweeps. Nothing is lost; call again to go on.</param>
    /// <returns>Whether the sweeps are all done.</returns>
    public bool RunTo(long sweeps, CancellationToken cancellation = default)
    {
        Inputs.Sweeps.Check(sweeps);

        // Replicas tune themselves differently, and so differ in cost. Taking turns keeps every thread busy to the end.
        ConcurrentQueue<Replica> waiting = new(Replicas.OrderBy(replica => replica.Sweeps));
        void Work()
        {
            while (!cancellation.IsCancellationRequested && waiting.TryDequeue(out Replica? replica))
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
            }
        }

        int workers = Math.Min(Plan.Threads, Replicas.Count);
        Cores.ForEach(Enumerable.Range(0, workers), workers, _ => Work());
        return Sweeps >= sweeps;
    }

    /// <summary>A copy of what has been measured so far.</summary>
    public Ensemble Measurements() =>
        new(Plan.Layout, Plan.SweepsPerMeasurement, [.. Replicas.Select(replica => replica.Series.Snapshot())]);

    /// <summary>The same without the memory of a copy, for use before the next sweep.</summary>
    internal Ensemble View() =>
        new(Plan.Layout, Plan.SweepsPerMeasurement, [.. Replicas.Select(replica => replica.Series.View())]);

    /// <summary>
    /// The share of the work up to this many sweeps that is done. Safe to call while the run goes on.
    /// </summary>
    internal double Progress(long sweeps) =>
        Replicas.Average(replica => (double)(Math.Min(replica.Sweeps, sweeps) + Plan.Warmup) / (sweeps + Plan.Warmup));

    private static SimulationPlan PlanFor(Model model, KineticTerm kinetic, SimulationSettings? settings)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(kinetic);
        settings?.Action.Check(isImprovedTerm: kinetic.ExactWall is not null);
        return new(model, kinetic.Step, settings ?? new(), kinetic.ExactWall ?? 0);
    }

    private static Func<RandomStream, ISampler> Samplers(Model model, KineticTerm kinetic, SimulationPlan plan)
    {
        Model sampled = model.Under(plan.Settings.Action, kinetic.Step);
        if (plan.Sampler == SamplerKind.Plain)
        {
            return random => new PlainSampler(sampled, kinetic, plan.Layout, random);
        }

        var table = LinkTable.Of(kinetic);
        return random => new FastSampler<Float8>(sampled, table, plan.Layout, random);
    }
}
