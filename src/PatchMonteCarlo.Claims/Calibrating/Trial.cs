using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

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

    /// <summary>Runs a point on one core.</summary>
    public static Trial Run(RandomPoint point)
    {
        Model model = point.Setup.Model();
        KineticTerm term = point.Setup.Term();
        Simulation simulation = new(model, term, new() { Seed = point.Seed, Threads = 1 });
        simulation.RunTo(point.Sweeps);
        IReadOnlyList<StateMass> masses = new MassAnalysis(simulation.Measurements()).Masses;

        StateMass[] measured = [.. masses.Where(state => state.Mass is not null)];
        Func<string, Estimate> twin = Twins(point.Setup, term, measured);
        Twinned Pair(StateMass state) => new(state, state.Mass is null ? null : twin(state.State));
        return new(point, [.. masses.Select(Pair)]);
    }

    private static Func<string, Estimate> Twins(Setup setup, KineticTerm term, StateMass[] measured)
    {
        if (setup.G is not double g || measured.Length == 0)
        {
            ExactValues exact = new();
            return state => exact[setup, state];
        }

        Su2SpectrumOptions options = new()
        {
            States = [.. measured.Select(state => state.State)],
            Tolerance = Math.Clamp(TwinShare * measured.Min(state => state.Mass!.Value.Error), 1e-6, 1e-2),
            BestEffort = true,
        };
        var spectrum = Su2Spectrum.SolveWith(new(g), term, options);
        return state => spectrum.Masses[state][0];
    }
}
