using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Spectra;

/// <summary>The levels of a problem without Monte Carlo: those that its simulation must find.</summary>
public sealed class Spectrum
{
    private Spectrum(Problem problem, Levels levels, double tolerance)
    {
        Problem = problem;
        (GroundEnergy, Masses) = levels;
        double worst = Masses.Values.SelectMany(masses => masses).Append(GroundEnergy).Max(level => level.Error);
        MayLackLevels = levels.UnseenWell is not null;
        IsConverged = worst <= tolerance && !MayLackLevels;
        Warnings = SolverWarnings.Of(problem, worst, tolerance, levels.UnseenWell);
    }

    /// <summary>What was solved.</summary>
    public Problem Problem { get; }

    /// <summary>The energy of the ground state, from which the masses count.</summary>
    public Estimate GroundEnergy { get; }

    /// <summary>For each state, its mass and then those of the next levels with the same quantum numbers.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Estimate>> Masses { get; }

    /// <summary>Whether every error is within the tolerance, and no level may be lacking.</summary>
    public bool IsConverged { get; }

    /// <summary>
    /// Whether the potential has a well that no affordable basis sees, and that may hold lower levels. The errors then
    /// reach down to about its floor, the last warning says so, and no value may be taken for exact.
    /// </summary>
    public bool MayLackLevels { get; }

    /// <summary>What speaks against these levels, a sentence each. Empty if nothing does.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The mass of one of the states that were solved.</summary>
    public Estimate this[string state] => Masses[Require.OneOf(state, Masses.Keys, nameof(state))][0];

    /// <summary>One state's mass over another's. The solver's errors are bounds, and do not cancel in it.</summary>
    public MassRatio Ratio(string numerator, string denominator)
    {
        MassRatio.CheckStates(numerator, denominator, Masses.Keys);
        return MassRatio.OfBounded(this[numerator], this[denominator], Warnings);
    }

    /// <summary>Solves a problem, at its step or in the continuum.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="goal">What to compute, and how well.</param>
    /// <param name="compute">How to use the machine.</param>
    public static Spectrum Solve(Problem problem, SolverGoal? goal = null, ComputeOptions? compute = null)
    {
        Check(problem);
        goal = (goal ?? new()).Filled(problem);
        compute ??= new();
        Levels levels = problem switch
        {
            { Model: not Su2Model } => new ToyLadders(problem).Solve(goal, compute),
            { Term.Detour: null } => Su2Solver.Solve(problem, FreeMotion.Of(problem), goal, compute),
            _ => TypedTermErrors.Solve(problem, FreeMotion.Of(problem), goal, compute),
        };
        Spectrum spectrum = new(problem, levels, goal.Tolerance!.Value);
        return spectrum.IsConverged || goal.BestEffort
            ? spectrum
            : throw new ComputationException($"The tolerance was not reached: {spectrum.Warnings[^1]}.");
    }

    /// <summary>Refuses at once a problem that cannot be solved.</summary>
    internal static void Check(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Model is Su2Model su2)
        {
            Su2Solver.Check(su2, problem);
        }
        else
        {
            ToyLadders.Check(problem);
        }

        problem.CheckAction();
    }

    /// <summary>The largest step at which a model can be solved.</summary>
    internal static double LargestStep(Model model) =>
        model is Su2Model su2 ? Su2Solver.LargestStep(su2.G) : Inputs.Step.Max;
}

/// <summary>What a model's solver gives to a <see cref="Spectrum"/>.</summary>
internal sealed record Levels(Estimate Ground, IReadOnlyDictionary<string, IReadOnlyList<Estimate>> Masses)
{
    /// <summary>The floor of a well that the solver could not look into; null if there is none.</summary>
    public double? UnseenWell { get; init; }

    /// <summary>The mass of a level. The two errors are bounds, so they add.</summary>
    public static Estimate Above(Estimate ground, Estimate level) =>
        new(level.Value - ground.Value, level.Error + ground.Error);
}
