using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>The pulls of one mass or ratio at one point, over many seeds.</summary>
/// <param name="State">The state, or the name of the ratio.</param>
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
        StopSignals.UntilStopped(() => exact = ExactValues.Solve(problem, ExactValues.GoalFor(problem), compute));
        if (exact is not null && ratios.FirstOrDefault(name => Reading.Of(name, exact.Ratio).Value is null) is { } odd)
        {
            throw new ComputationException($"There is no exact {odd}: its denominator may be 0.");
        }

        Reading[] Simulate(int run)
        {
            SimulationPlan plan = new(problem, settings with { Seed = unchecked(settings.Seed + run) });
            MassAnalysis masses = Trial.Finish(new(plan, term, new() { Threads = 1 }), sweeps, compute.Cancellation);
            var ofStates = masses.Masses.Select(state => Reading.Of(state, exact));
            return [.. ofStates, .. ratios.Select(name => Reading.Of(name, masses, exact))];
        }

        Reading[][] runs = Trial.Repeat(Enumerable.Range(0, seeds), Simulate, compute, progress);
        Calibration Of(string name, int place)
        {
            Reading[] measured = [.. runs.Select(run => run[place]).Where(reading => reading.Value is not null)];
            double[] pulls = Array.ConvertAll(measured, reading => reading.Distance!.Value);
            return new(name, runs.Length, new(pulls), measured.Count(reading => reading.Warnings is [_, ..]));
        }

        return [.. problem.Model.States.Concat(ratios.Select(name => $"{name}")).Select(Of)];
    }
}
