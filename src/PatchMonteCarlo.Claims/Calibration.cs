using MathNet.Numerics.Statistics;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Claims;

/// <summary>
/// The pulls (measured - exact)/error of one state over many seeds. Honest errors give mean 0 and width 1.
/// </summary>
/// <param name="State">The state.</param>
/// <param name="Seeds">How many seeds ran.</param>
/// <param name="Pulls">One for each seed that gave a mass.</param>
internal sealed record Calibration(string State, int Seeds, double[] Pulls)
{
    // At 200 seeds these are four standard deviations of the mean and of the width. Fewer seeds widen both alike.
    private const double MeanLimit = 0.3,
        WidthLimit = 0.2,
        FullSeeds = 200;

    // If more runs than this give no mass, those that do are a biased sample.
    private const double MissingShare = 0.05;

    public double Mean => Pulls.Mean();

    public double Width => Pulls.StandardDeviation();

    /// <summary>Errors that are too large fail as well.</summary>
    public bool IsHonest
    {
        get
        {
            double slack = Math.Sqrt(Math.Max(1, FullSeeds / Seeds));
            return Pulls.Length >= (1 - MissingShare) * Seeds
                && Math.Abs(Mean) <= MeanLimit * slack
                && Math.Abs(Width - 1) <= WidthLimit * slack;
        }
    }

    /// <summary>Simulates a setup with consecutive seeds, from that of the settings on.</summary>
    public static IReadOnlyList<Calibration> Run(
        Setup setup,
        SimulationSettings settings,
        long sweeps,
        int seeds,
        Action<int> progress
    )
    {
        Require.InRange(seeds, 10, 100_000, nameof(seeds));
        var (model, term, exact) = (setup.Model(), setup.Term(), new ExactValues());
        SimulationPlan plan = new(model, term.Step, settings);
        double[] truths = [.. model.States.Select(state => exact[setup, state].Value)];
        var masses = new IReadOnlyList<StateMass>[seeds];
        int done = 0;
        Cores.ForEach(
            Enumerable.Range(0, seeds),
            plan.Threads,
            run =>
            {
                Simulation simulation = new(
                    model,
                    term,
                    settings with
                    {
                        Seed = unchecked(settings.Seed + run),
                        Threads = 1,
                    }
                );
                simulation.RunTo(sweeps);
                masses[run] = new MassAnalysis(simulation.Measurements()).Masses;
                progress(Interlocked.Increment(ref done));
            }
        );
        return
        [
            .. model.States.Select(
                (state, s) =>
                    new Calibration(
                        state,
                        seeds,
                        [
                            .. masses
                                .Select(run => run[s].Mass)
                                .OfType<Estimate>()
                                .Select(mass => (mass.Value - truths[s]) / mass.Error),
                        ]
                    )
            ),
        ];
    }
}
