using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Claims.Calibrating;

/// <summary>The pulls of one state at one point, over many seeds.</summary>
/// <param name="State">The state.</param>
/// <param name="Seeds">How many seeds ran.</param>
/// <param name="Pulls">One for each seed that gave a mass.</param>
/// <param name="Warned">How many of those masses carried a warning.</param>
internal sealed record Calibration(string State, int Seeds, Pulls Pulls, int Warned)
{
    /// <summary>The fewest seeds that can show errors to be honest.</summary>
    public const int FullSeeds = 200;

    /// <summary>Fewer cannot even show them to be wrong.</summary>
    public const int FewestSeeds = 10;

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
            if (Seeds < FewestSeeds)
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
    /// seeds that are finished.
    /// </summary>
    public static IReadOnlyList<Calibration> Run(
        Problem problem,
        SimulationSettings settings,
        long sweeps,
        int seeds,
        Action<int> progress,
        CancellationToken stop = default
    )
    {
        int threads = problem.Plan(settings).Threads;
        problem.CheckSolvable();
        Model model = problem.Model.Create();
        KineticTerm term = problem.CreateTerm();
        ExactValues exact = new(new() { Threads = threads, Cancellation = stop });
        Dictionary<string, Estimate> truths = [];
        var analyses = new MassAnalysis?[seeds];
        int done = 0;
        void Simulate(int run)
        {
            SimulationSettings own = settings with { Seed = unchecked(settings.Seed + run), Threads = 1 };
            Simulation simulation = new(model, term, own);
            simulation.RunTo(sweeps, stop);
            stop.ThrowIfCancellationRequested();
            analyses[run] = new(simulation.View());
            progress(Interlocked.Increment(ref done));
        }

        Cores.UntilStopped(() =>
        {
            truths = model.States.ToDictionary(state => state, state => exact[problem, state]);
            Cores.ForEach(Enumerable.Range(0, seeds), threads, Simulate);
        });
        MassAnalysis[] finished = [.. analyses.OfType<MassAnalysis>()];
        return [.. model.States.Select(state => Of(state, finished, truths.GetValueOrDefault(state)))];
    }

    private static Calibration Of(string state, MassAnalysis[] analyses, Estimate exact)
    {
        StateMass[] measured = [.. analyses.Select(run => run[state]).Where(mass => mass.Mass is not null)];
        double[] pulls = Array.ConvertAll(measured, mass => Pulls.Of(mass.Mass!.Value, exact));
        return new(state, analyses.Length, new(pulls), measured.Count(mass => mass.Warnings.Count > 0));
    }
}
