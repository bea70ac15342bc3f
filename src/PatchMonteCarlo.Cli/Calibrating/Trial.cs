using System.Collections.Concurrent;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>A random point, simulated and solved.</summary>
/// <param name="States">Each mass, with its exact value unless the solver may lack a level.</param>
internal sealed record Trial(RandomPoint Point, IReadOnlyList<Reading> States)
{
    // The solver is asked for this share of a simulated error. It then adds less than 1% to the error of a pull.
    private const double SolverShare = 1.0 / 8;

    // Beyond this the solver's cost grows much faster than the number of masses that it can test.
    private const double FinestTolerance = 1e-6;

    // An exact value with a larger share of the simulation's error would hide a fault of that error.
    private const double RoughestShare = 1.0 / 3;

    /// <summary>Null if there is no mass, or no exact value precise enough to test it.</summary>
    public static double? PullOf(Reading mass) =>
        mass.Exact?.Error <= RoughestShare * mass.Value?.Error ? mass.Distance : null;

    /// <summary>The results of runs side by side, in their order, up to a request to stop.</summary>
    public static T[] Repeat<T>(IEnumerable<int> runs, Func<int, T> run, ComputeOptions compute, Action<int> progress)
    {
        ConcurrentDictionary<int, T> results = [];
        void Run(int index)
        {
            results[index] = run(index);
            progress(results.Count);
        }

        StopSignals.UntilStopped(() => compute.ForEach(runs, Run));
        return [.. results.OrderBy(result => result.Key).Select(result => result.Value)];
    }

    /// <summary>The masses of a run that was not stopped.</summary>
    public static MassAnalysis Finish(Simulation simulation, long sweeps, CancellationToken stop)
    {
        simulation.RunTo(sweeps, stop);
        stop.ThrowIfCancellationRequested();
        return MassAnalysis.Of(simulation);
    }

    /// <summary>Simulates a point on one thread, and solves it.</summary>
    public static Trial Run(RandomPoint point, ComputeOptions compute)
    {
        var simulation = Simulation.Start(point.Problem, new() { Seed = point.Seed }, new() { Threads = 1 });
        return Of(point, Finish(simulation, point.Sweeps, compute.Cancellation).Masses, compute);
    }

    /// <summary>Solves a point, and puts its simulated masses beside the exact ones.</summary>
    public static Trial Of(RandomPoint point, IReadOnlyList<StateMass> masses, ComputeOptions compute)
    {
        StateMass[] measured = [.. masses.Where(state => state.Mass is not null)];
        Spectrum? exact = measured.Length == 0 ? null : Solve(point, measured, compute);
        return new(point, [.. masses.Select(state => Reading.Of(state, state.Mass is null ? null : exact))]);
    }

    private static Spectrum? Solve(RandomPoint point, StateMass[] measured, ComputeOptions compute)
    {
        double smallestError = measured.Min(state => state.Mass!.Value.Error);
        double tolerance = Math.Clamp(SolverShare * smallestError, FinestTolerance, Inputs.Tolerance.Max);
        SolverGoal goal = new() { Tolerance = tolerance, States = Array.ConvertAll(measured, state => state.State) };
        try
        {
            return ExactValues.Solve(point.Problem, goal, compute);
        }
        catch (NoExactValueException)
        {
            return null;
        }
    }
}
