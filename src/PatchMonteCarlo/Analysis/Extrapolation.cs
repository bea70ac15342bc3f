using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Analysis;

/// <summary>The limit of a mass at zero time step.</summary>
public static class Extrapolation
{
    // The chance that a sound fit is called poor.
    private const double FalseAlarm = 1e-3;

    /// <summary>
    /// The limits of a problem's masses, by the law of its term and action, with errors that cover the higher orders.
    /// </summary>
    /// <param name="runs">Analyses of one problem at two or more steps.</param>
    public static ContinuumLimit ToZeroStep(IReadOnlyList<MassAnalysis> runs)
    {
        ArgumentNullException.ThrowIfNull(runs);
        bool Share<T>(Func<Problem, T> part) => runs.DistinctBy(run => part(run.Problem)).Count() == 1;
        if (runs.Count < 2 || !Share(p => p.Term) || runs.DistinctBy(run => run.Problem.Step).Count() < runs.Count)
        {
            throw new InputException(nameof(runs), "must be two or more, of one kinetic term and of different steps");
        }

        if (!Share(p => p.Action) || !Share(p => p.Model))
        {
            string differing = Share(p => p.Action) ? "model" : "action";
            throw new InputException(nameof(runs), $"must all have the same {differing}");
        }

        Problem theory = runs[0].Problem.Continuum;
        return new(theory, ToZeroStep(new StepLaw(theory), [.. runs.Select(run => (run.Problem.Step, run.Masses))]));
    }

    /// <summary>
    /// The intercept m₀ of a weighted least-squares fit of m₀ + c a² to masses at two or more steps: the paper's fit.
    /// Its error is statistical only, and leaves out the higher orders.
    /// </summary>
    internal static Estimate InStepSquared(IReadOnlyList<(double Step, Estimate Mass)> points)
    {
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
        if (law.Obstacle is not null)
        {
            return limits;
        }

        foreach (var points in byState.Where(points => points.Count() > 1))
        {
            StepSeries series = law.SeriesOf(points.First().Mass.Value, law.Slope(points), steepest);
            ContinuumMass limit = SeriesFit.Limit([.. points], series);
            limits[points.Key] = limit with { Warning = law.Doubt ?? Doubt(points.Key, limit, runs) };
        }

        ContinuumMass Correlated(string state) =>
            limits[state] with { Correlations = MassCorrelations.AtZeroStep(state, limits, runs) };
        return limits.Keys.ToDictionary(state => state, Correlated);
    }

    private static string? Doubt(
        string state,
        ContinuumMass limit,
        IReadOnlyList<(double Step, IReadOnlyList<StateMass> Masses)> runs
    )
    {
        foreach (var (step, masses) in runs)
        {
            if (masses.Any(mass => mass.State == state && mass.Warnings.Count > 0))
            {
                return FormattableString.Invariant($"doubtful: the mass at step {step} carries a warning");
            }
        }

        const string PoorFit = "poor fit: the masses do not follow the law; use smaller steps";
        return limit.GoodnessOfFit < FalseAlarm ? PoorFit : null;
    }
}
