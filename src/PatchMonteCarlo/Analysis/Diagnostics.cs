using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>Checks that the bins of a run look like long, stationary chains of the same distribution.</summary>
internal static class Diagnostics
{
    public const int MinBins = 64;

    // The chance that one monitor of a sound run trips one test. Ten monitors and two tests make 2e-4 a run.
    private const double FalseAlarm = 1e-5;

    // With N entries the error of an error is about √(6τ/N): 25% at this many autocorrelation times.
    private const double MinTimes = 100;

    /// <summary>The first problem of each kind among the monitors, each a series for every replica.</summary>
    public static IEnumerable<RunProblem> Check(IEnumerable<(string Name, double[][] Series)> monitors) =>
        monitors.SelectMany(monitor => Check(monitor.Name, monitor.Series)).DistinctBy(problem => problem.Kind);

    private static IEnumerable<RunProblem> Check(string name, double[][] replicas)
    {
        if (Autocorrelation.Of(replicas) is null)
        {
            yield return new(RunProblemKind.Stuck, $"stuck: {name} never changes in at least one replica");
            yield break;
        }

        // Drift and disagreement would pass for autocorrelation. So the yardstick is the scatter within each replica,
        // after its first tenth.
        double[][] late = [.. replicas.Select(series => series[(series.Length / 10)..])];
        var within = Autocorrelation.Of([.. late.Select(Centred)]);
        int count = late.Sum(series => series.Length),
            all = replicas.Sum(series => series.Length);
        if (
            within is null
            || !(within.Error > 0)
            || count < MinTimes * within.Tau
            || count < 10 * within.Tau * late.Length
        )
        {
            yield return new(
                RunProblemKind.TooShort,
                $"too short: the chains last too few autocorrelation times of {name}; run more sweeps"
            );
            yield break;
        }

        // The variance of a mean of n bins is this over n. It is itself an estimate, worth so many degrees of freedom.
        double variance = within.Error * within.Error * count * count / (count - 2 * within.Tau * late.Length);
        double freedom = within.Freedom,
            lateMean = late.Sum(s => s.Sum()) / count;
        if (all > count)
        {
            double earlyMean = (replicas.Sum(series => series.Sum()) - lateMean * count) / (all - count);
            double distance = Math.Abs(earlyMean - lateMean) / Math.Sqrt(variance / (all - count) + variance / count);
            if (2 * StudentT.CDF(0, 1, freedom, -distance) < FalseAlarm)
            {
                yield return new(
                    RunProblemKind.NotWarmedUp,
                    Invariant(
                        $"not warmed up: in the first tenth of the run {name} is {distance:F1} σ off; use a longer warm-up"
                    )
                );
            }
        }

        if (late.Length > 1)
        {
            double ratio =
                late.Sum(s => s.Length * Math.Pow(s.Average() - lateMean, 2)) / (variance * (late.Length - 1));
            if (1 - FisherSnedecor.CDF(late.Length - 1, freedom, ratio) < FalseAlarm)
            {
                yield return new(
                    RunProblemKind.ReplicasDisagree,
                    Invariant(
                        $"replicas disagree: {name} scatters {Math.Sqrt(ratio):F1} times as much between them as their errors allow"
                    )
                );
            }
        }
    }

    private static double[] Centred(double[] series)
    {
        double mean = series.Average();
        return Array.ConvertAll(series, value => value - mean);
    }
}
