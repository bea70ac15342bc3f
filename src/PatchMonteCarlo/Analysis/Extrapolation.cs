using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Analysis;

/// <summary>The limit of a mass at zero time step.</summary>
public static class Extrapolation
{
    /// <summary>
    /// The limits of a model's masses, by the law of its term and action, with errors that cover the higher orders.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="runs">One kind of term and action at two or more steps, each with what was measured.</param>
    /// <returns>Each state that has a mass at two or more of the steps.</returns>
    public static IReadOnlyDictionary<string, ContinuumMass> ToZeroStep(
        Model model,
        IReadOnlyList<(KineticTerm Kinetic, MassAnalysis Analysis)> runs
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(runs);
        int kinds = runs.DistinctBy(run => (run.Kinetic.GetType(), run.Kinetic.ExactWall)).Count();
        if (runs.Count < 2 || kinds > 1 || runs.DistinctBy(run => run.Kinetic.Step).Count() < runs.Count)
        {
            throw new InputException(nameof(runs), "must be two or more, of one kinetic term and of different steps");
        }

        ActionKind action = runs[0].Analysis.Action;
        if (runs.Any(run => run.Analysis.Action != action))
        {
            throw new InputException(nameof(runs), "must all have the same action");
        }

        StepLaw law = new(model, HasExactWall: runs[0].Kinetic.ExactWall is not null, action);
        return ToZeroStep(law, [.. runs.Select(run => (run.Kinetic.Step, run.Analysis.Masses))]);
    }

    /// <summary>
    /// The intercept m₀ of a weighted least-squares fit of m₀ + c a² to masses at two or more steps: the paper's fit.
    /// Its error is statistical only, and leaves out the higher orders.
    /// </summary>
    public static Estimate InStepSquared(IReadOnlyList<(double Step, Estimate Mass)> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (points.DistinctBy(point => point.Step).Count() < 2 || !points.All(point => point.Mass.Error > 0))
        {
            throw new InputException(
                nameof(points),
                "must hold two or more different steps, each with a positive error"
            );
        }

        var data = points.Select(p => (X: p.Step * p.Step, Y: p.Mass.Value, W: Math.Pow(p.Mass.Error, -2))).ToArray();
        double weight = data.Sum(p => p.W);
        double x = data.Sum(p => p.W * p.X) / weight;
        double y = data.Sum(p => p.W * p.Y) / weight;
        double spread = data.Sum(p => p.W * Math.Pow(p.X - x, 2));
        double slope = data.Sum(p => p.W * (p.X - x) * (p.Y - y)) / spread;
        return new(y - slope * x, Math.Sqrt(1 / weight + x * x / spread));
    }

    /// <summary>The states are taken together, since the steepest says how large the higher orders are.</summary>
    internal static Dictionary<string, ContinuumMass> ToZeroStep(
        StepLaw law,
        IReadOnlyList<(double Step, IReadOnlyList<StateMass> Masses)> runs
    )
    {
        ILookup<string, (double Step, Estimate Mass)> byState = runs.OrderBy(run => run.Step)
            .SelectMany(run => run.Masses, (run, state) => (run.Step, state.State, state.Mass))
            .Where(point => point.Mass is not null)
            .ToLookup(point => point.State, point => (point.Step, point.Mass!.Value));
        double steepest = byState.Select(law.Slope).DefaultIfEmpty().Max();

        Dictionary<string, ContinuumMass> limits = [];
        foreach (var points in byState.Where(points => points.Count() > 1))
        {
            StepSeries series = law.SeriesOf(points.First().Mass.Value, law.Slope(points), steepest);
            limits[points.Key] = SeriesFit.Limit([.. points], series);
        }

        return limits;
    }
}
