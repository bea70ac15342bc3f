using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>SU(2) at g = 1.4. Times include the measurements, and leave out the warm-up and the tables.</summary>
internal static class SamplerBenchmarks
{
    private static readonly Su2Model Model = new(1.4);
    private static readonly ImprovedKinetic Fine = new(0.15);
    private static readonly ImprovedKinetic Coarse = new(0.6);

    /// <summary>error² × CPU time, which does not depend on the length of a run.</summary>
    public static void Efficiency()
    {
        foreach (var (term, plainSweeps) in new[] { (Coarse, 16_000), (Fine, 32_000) })
        {
            double[] plain = Cost(term, SamplerKind.Plain, plainSweeps);
            double[] fast = Cost(term, SamplerKind.Fast, 1500);
            double[] gains = [.. plain.Zip(fast, (slow, quick) => slow / quick)];
            foreach (var (i, state) in Model.States.Index())
            {
                Print($"a = {term.Step} {state,-5} plain {plain[i]:e1}  fast {fast[i]:e1}  gain {gains[i]:F0}");
            }

            Print($"a = {term.Step} geometric mean of the gains: {Math.Exp(gains.Average(Math.Log)):F0}");
        }
    }

    public static void Vector()
    {
        SimulationPlan plan = new(new(Model, TermSpec.Improved, Fine.Step), new() { Replicas = 1 });
        Simulation scalar = new(
            plan,
            random => new FastSampler<Float1>(Model, LinkTable.Of(Fine), plan.Layout, random),
            new()
        );
        Simulation vector = Warm(Fine, new() { Replicas = 1 });
        scalar.RunTo(1);
        double gain = Median(5, () => Float8.Lanes * Cpu(More(scalar, 100)) / Cpu(More(vector, 100)));
        Print($"vector code over scalar twin, for each path: {gain:F1}");
    }

    public static void Threads()
    {
        Simulation one = Warm(Fine, new(), threads: 1);
        Simulation two = Warm(Fine, new(), threads: 2);
        Print($"two threads over one: {Median(15, () => Wall(More(one, 50)) / Wall(More(two, 50))):F2}");
    }

    public static void Scaling()
    {
        Simulation Single(int slices) => Warm(Coarse, new() { Replicas = 1, Slices = slices });
        Simulation shorter = Single(192);
        Simulation longer = Single(1920);
        Simulation tiny = Single(12);
        double bySlices = Median(5, () => Cpu(More(longer, 30)) / Cpu(More(shorter, 30)));
        Print($"ten times the slices: {bySlices:F1} times the time");
        double bySweeps = Median(5, () => Cpu(More(shorter, 300)) / Cpu(More(shorter, 30)));
        Print($"ten times the sweeps: {bySweeps:F1} times the time");
        foreach (int sweeps in new[] { 300, 3000, 30_000 })
        {
            tiny.RunTo(sweeps);
            Print($"live memory after {sweeps} sweeps: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} MB");
        }

        GC.KeepAlive(tiny);
    }

    private static Simulation Warm(KineticTerm term, SimulationSettings settings, int threads = 2)
    {
        SimulationPlan plan = new(new(Model, TermSpec.Improved, term.Step), settings);
        Simulation simulation = new(plan, term, new() { Threads = threads });
        simulation.RunTo(1);
        return simulation;
    }

    private static Action More(Simulation simulation, int sweeps) => () => simulation.RunTo(simulation.Sweeps + sweeps);

    private static double[] Cost(KineticTerm term, SamplerKind sampler, int sweeps)
    {
        Simulation simulation = Warm(term, new() { Sampler = sampler, Replicas = 2 });
        double seconds = Cpu(More(simulation, sweeps));
        IEnumerable<string> problems = MassAnalysis.Of(simulation).Warnings.Select(problem => problem.Message);
        Print($"a = {term.Step} {sampler}: {seconds:F0} CPU s. {string.Join(" ", problems)}");

        // MassAnalysis withholds the errors of a run that is too short. They are then too small, which can only flatter
        // the plain sampler, so they are used here.
        ReplicaData[] bins = [.. simulation.Replicas.Select(replica => replica.Bins())];
        var run = ProjectedRun.Of(simulation.Plan.Layout, simulation.Plan.SweepsPerMeasurement, bins);
        return
        [
            .. run
                .States.Select(state => new StateAnalysis(run.Layout, run.SweepsPerMeasurement, state).Measure())
                .Select(state => Math.Pow(state.Mass?.Error ?? double.NaN, 2) * seconds),
        ];
    }
}
