using System.Diagnostics;
using MathNet.Numerics.Statistics;
using PatchMonteCarlo.Cli.Results;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>
/// A search for confident wrong numbers: simulations at random points, whose masses must be right within their errors
/// wherever they carry no warning.
/// </summary>
/// <param name="Trials">The points, in the order of their sequence.</param>
internal sealed record RandomSearch(IReadOnlyList<Trial> Trials)
{
    /// <summary>No pull without a warning may be larger. Sound errors exceed it about once in 1e5 masses.</summary>
    public const double LargestPull = 5;

    // The mean and the width of the pulls may be this far off, or by so many of their own standard deviations.
    private const double Limit = 0.1;
    private const double Sigmas = 4;

    // Fewer points than this cannot tell the mean to within the limit.
    private const int FullPoints = 100;

    public IEnumerable<Reading> States => Trials.SelectMany(trial => trial.States);

    /// <summary>The pulls of the masses that carry no warning.</summary>
    public Pulls Confident => new([.. Trials.SelectMany(ConfidentPulls)]);

    /// <summary>
    /// The mean and the width of those pulls. The masses of a run are correlated, so the errors come from a jackknife
    /// over the runs. Null if fewer than three have such a mass.
    /// </summary>
    public (Estimate Mean, Estimate Width)? Moments
    {
        get
        {
            double[][] runs = [.. Trials.Select(ConfidentPulls).Where(pulls => pulls.Length > 0)];
            if (runs.Length < 3)
            {
                return null;
            }

            Pulls all = Confident;
            (double Mean, double Width)[] without = [.. MomentsWithoutEach(runs)];
            double Error(IEnumerable<double> values) => Math.Sqrt((runs.Length - 1) * values.PopulationVariance());
            Estimate mean = new(all.Mean, Error(without.Select(rest => rest.Mean)));
            return (mean, new(all.Width, Error(without.Select(rest => rest.Width))));
        }
    }

    public Honesty Verdict
    {
        get
        {
            if (Confident.Values.Any(pull => Math.Abs(pull) > LargestPull))
            {
                return Honesty.Failed;
            }

            if (Trials.Count < FullPoints || Moments is not var (mean, width))
            {
                return Honesty.Inconclusive;
            }

            Estimate[] offsets = [mean, width with { Value = width.Value - 1 }];
            if (offsets.Any(offset => Math.Abs(offset.Value) > Math.Max(Limit, Sigmas * offset.Error)))
            {
                return Honesty.Failed;
            }

            return offsets.All(offset => Math.Abs(offset.Value) <= Limit) ? Honesty.Honest : Honesty.Inconclusive;
        }
    }

    /// <summary>Whether it was told to stop while points were left.</summary>
    public bool IsStopped { get; private init; }

    /// <summary>Runs the first points of a seed's sequence. After the time limit it starts no more of them.</summary>
    public static RandomSearch Run(long seed, int points, TimeSpan limit, ComputeOptions compute, Action<int> progress)
    {
        var clock = Stopwatch.StartNew();
        var indices = Enumerable.Range(0, points).TakeWhile(index => index == 0 || clock.Elapsed < limit);
        Trial[] trials = Trial.Repeat(indices, i => Trial.Run(RandomPoint.Draw(seed, i), compute), compute, progress);
        return new(trials) { IsStopped = compute.Cancellation.IsCancellationRequested && trials.Length < points };
    }

    private static double[] ConfidentPulls(Trial trial) =>
        [.. trial.States.Where(state => state.Warnings is []).Select(Trial.PullOf).OfType<double>()];

    private static IEnumerable<(double Mean, double Width)> MomentsWithoutEach(double[][] runs)
    {
        static double Squares(double[] pulls) => pulls.Sum(pull => pull * pull);
        int count = runs.Sum(run => run.Length);
        double sum = runs.Sum(run => run.Sum());
        double squares = runs.Sum(Squares);
        foreach (double[] run in runs)
        {
            double mean = (sum - run.Sum()) / (count - run.Length);
            double variance = (squares - Squares(run)) / (count - run.Length) - mean * mean;
            yield return (mean, Math.Sqrt(Math.Max(0, variance)));
        }
    }
}
