using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Claims.Calibrating;

/// <summary>One state of a simulation beside its exact twin.</summary>
/// <param name="Measured">What the simulation says.</param>
/// <param name="Exact">The twin; null if there is no mass to compare.</param>
internal sealed record Twinned(StateMass Measured, Estimate? Exact)
{
    // A twin with a larger share of the simulation's error would hide a fault of that error.
    private const double RoughestTwin = 1.0 / 3;

    public bool IsWarned => Measured.Mass is not null && Measured.Warnings.Count > 0;

    /// <summary>Null if there is no mass, or no twin precise enough to test it.</summary>
    public double? Pull =>
        Measured.Mass is { } mass && Exact is { } exact && exact.Error <= RoughestTwin * mass.Error
            ? Pulls.Of(mass, exact)
            : null;
}

/// <summary>A random point, simulated and solved.</summary>
/// <param name="Point">The point.</param>
/// <param name="States">Each state of its model.</param>
internal sealed record Trial(RandomPoint Point, IReadOnlyList<Twinned> States)
{
    // The solver is asked for this share of a simulated error. It then adds less than 1% to the error of a pull.
    private const double TwinShare = 1.0 / 8;

    // Beyond this the solver's cost grows much faster than the number of masses that it can test.
    private const double FinestTolerance = 1e-6;

    /// <summary>Simulates a point on one thread, and solves it.</summary>
    public static Trial Run(RandomPoint point, ComputeOptions compute)
    {
        Simulation simulation = point.Problem.Start(new() { Seed = point.Seed, Threads = 1 });
        simulation.RunTo(point.Sweeps, compute.Cancellation);
        compute.Cancellation.ThrowIfCancellationRequested();
        IReadOnlyList<StateMass> masses = new MassAnalysis(simulation.View()).Masses;

        Lazy<Func<string, Estimate>> twins = new(() => point.Problem.Solve(GoalFor(masses) with { Compute = compute }));
        Twinned Pair(StateMass state) => new(state, state.Mass is null ? null : twins.Value(state.State));
        return new(point, [.. masses.Select(Pair)]);
    }

    private static SolverGoal GoalFor(IReadOnlyList<StateMass> masses)
    {
        StateMass[] measured = [.. masses.Where(state => state.Mass is not null)];
        double smallestError = measured.Min(state => state.Mass!.Value.Error);
        double tolerance = Math.Clamp(TwinShare * smallestError, FinestTolerance, Inputs.Tolerance.Max);
        return new(tolerance, Array.ConvertAll(measured, state => state.State));
    }
}
