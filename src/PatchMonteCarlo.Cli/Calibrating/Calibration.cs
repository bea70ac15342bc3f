using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>The pulls of one mass or ratio at one point, over many seeds.</summary>
/// <param name="State">The state, or the name of the ratio.</param>
/// <param name="Seeds">How many seeds ran.</param>
/// <param name="Pulls">One for each seed that gave a mass.</param>
/// <param name="Warned">How many of those masses carried a warning.</param>
internal sealed record Calibration(string State, int Seeds, Pulls Pulls, int Warned)
{
    /// <summary>The fewest seeds that can show errors to be honest.</summary>
    public const int FullSeeds = 200;

    // At the full number of seeds these are four standard deviations of the mean and of the width.
    private const double MeanLimit = 0.3;
    private const double WidthLimit = 0.2;

    // If more runs than this give no mass, those that do are a biased sample.
    private const double MissingShare = 0.05;

    /// <summary>Errors that are too large fail as well. Fewer seeds widen both limits, and can only fail.</summary>
    public Honesty Verdict
    {
        get
        {
            if (Seeds < Limits.Seeds.Min)
            {
                return Honesty.Inconclusive; // The run was stopped before it could show anything.
            }

            double slack = Math.Sqrt(Math.Max(1, (double)FullSeeds / Seeds));
            bool passes =
                Pulls.Count >= (1 - MissingShare) * Seeds
                && Math.Abs(Pulls.Mean) <= MeanLimit * slack
                && Math.Abs(Pulls.Width - 1) <= WidthLimit * slack;
            if (!passes)
            {
                return Honesty.Failed;
            }

            return Seeds >= FullSeeds ? Honesty.Honest : Honesty.Inconclusive;
        }
    }

    /// <summary>
    /// Simulates a problem with consecutive seeds, from that of the settings on. If it is told to stop, it gives the
    /// seeds that are finished. The states come first, and then the ratios.
    /// </summary>
    public static IReadOnlyList<Calibration> Run(
        Problem problem,
        SimulationSettings settings,
        long sweeps,
        int seeds,
        Action<int> progress,
        ComputeOptions compute,
        params IReadOnlyList<RatioName> ratios
    )
    {
        Spectrum.Check(problem);

        // The runs share one term, and with it the table of its weights.
        KineticTerm term = problem.Term.Create(problem.Step);
        Spectrum? exact = null;
        var analyses = new MassAnalysis?[seeds];
        int done = 0;
        Estimate? ExactRatio(RatioName name) => exact?.Ratio(name.Numerator, name.Denominator).Estimate;
        void Simulate(int run)
        {
            SimulationPlan plan = new(problem, settings with { Seed = unchecked(settings.Seed + run) });
            Simulation simulation = new(plan, term, new() { Threads = 1 });
            simulation.RunTo(sweeps, compute.Cancellation);
            compute.Cancellation.ThrowIfCancellationRequested();
            analyses[run] = MassAnalysis.Of(simulation);
            progress(Interlocked.Increment(ref done));
        }

        StopSignals.UntilStopped(() =>
        {
            exact = Spectrum.Solve(problem, ExactValues.GoalFor(problem), compute);
            if (exact.MayLackLevels)
            {
                throw new ComputationException($"There are no exact masses to calibrate with: {exact.Warnings[^1]}.");
            }

            if (ratios.FirstOrDefault(name => ExactRatio(name) is null) is { } lacking)
            {
                throw new ComputationException($"There is no exact {lacking}: its denominator may be 0.");
            }

            compute.ForEach(Enumerable.Range(0, seeds), Simulate);
        });
        MassAnalysis[] finished = [.. analyses.OfType<MassAnalysis>()];
        Calibration OfState(string state) =>
            Of(state, exact?[state], [.. finished.Select(run => (run[state].Mass, run[state].Warnings.Count))]);
        Calibration OfRatio(RatioName name)
        {
            IEnumerable<MassRatio> runs = finished.Select(run => run.Ratio(name.Numerator, name.Denominator));
            return Of($"{name}", ExactRatio(name), [.. runs.Select(r => (r.Estimate, r.Warnings.Count))]);
        }

        return [.. problem.Model.States.Select(OfState), .. ratios.Select(OfRatio)];
    }

    // Without an exact value the work was stopped before its first run.
    private static Calibration Of(string name, Estimate? exact, (Estimate? Value, int Warnings)[] runs)
    {
        var measured = Array.FindAll(runs, run => run.Value is not null);
        double[] pulls = Array.ConvertAll(measured, run => Pulls.Of(run.Value!.Value, exact!.Value));
        return new(name, runs.Length, new(pulls), measured.Count(run => run.Warnings > 0));
    }
}
