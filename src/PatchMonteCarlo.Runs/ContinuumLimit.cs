using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>One state at zero step.</summary>
/// <param name="State">Its name.</param>
/// <param name="Fit">Null if it was measured at fewer than two steps.</param>
/// <param name="Reason">Why there is no fit, or why it should be doubted; null if all is well.</param>
internal sealed record StateLimit(string State, ContinuumMass? Fit, string? Reason);

/// <summary>The masses at zero step of runs that differ only in their step.</summary>
/// <param name="Theory">What the runs share.</param>
/// <param name="States">In the model's order.</param>
/// <param name="Advice">How to make the errors smaller or safer, if a step is missing.</param>
internal sealed record ContinuumLimit(Problem Theory, IReadOnlyList<StateLimit> States, string? Advice)
{
    // The chance that a sound fit is called poor.
    private const double FalseAlarm = 1e-3;

    public static ContinuumLimit Of(IReadOnlyList<PointResult> runs)
    {
        Problem theory = runs[0].Point.Problem.Continuum;
        StepLaw law = new(theory.Model.Create(), HasExactWall: theory.Term.IsExact, theory.Action);
        var fits = Extrapolation.ToZeroStep(law, [.. runs.Select(run => (run.Point.Step, run.Analysis.Masses))]);
        StateLimit[] states =
        [
            .. law.Model.States.Select(state =>
                fits.TryGetValue(state, out ContinuumMass? fit)
                    ? new StateLimit(state, fit, Doubt(state, fit, runs))
                    : new StateLimit(state, null, "measured at fewer than two steps")
            ),
        ];

        // The free particle with the improved term has no step error to find.
        bool needsThirdStep = (law.Model.HasPotential || !law.HasExactWall) && fits.Values.Any(fit => fit.Steps == 2);
        const string AddAStep =
            "two steps cannot show the higher orders, so a cautious rule sets the systematic error; "
            + "add a third, smaller step";
        return new(theory, states, needsThirdStep ? AddAStep : null);
    }

    private static string? Doubt(string state, ContinuumMass fit, IReadOnlyList<PointResult> runs)
    {
        if (runs.FirstOrDefault(run => run.Analysis[state].Warnings.Count > 0) is { } warned)
        {
            return Invariant($"doubtful: the mass at step {warned.Point.Step} carries a warning");
        }

        return fit.GoodnessOfFit < FalseAlarm ? "poor fit: the masses do not follow the law; use smaller steps" : null;
    }
}
