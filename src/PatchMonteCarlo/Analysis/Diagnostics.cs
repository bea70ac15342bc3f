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
    private const double MinTimesPerReplica = 10;

    // A run that is too short underestimates τ, so the advice asks for so many times what its τ calls for.
    private const double AdviceMargin = 3;

    /// <summary>One problem of each kind among the monitors.</summary>
    /// <param name="monitors">For each, its name and a series for every replica.</param>
    /// <param name="sweepsPerEntry">The sweeps in one entry of a series.</param>
    public static IEnumerable<RunProblem> Check(
        IEnumerable<(string Name, double[][] Series)> monitors,
        double sweepsPerEntry
    )
    {
        Monitor[] all = [.. monitors.Select(monitor => new Monitor(monitor.Name, monitor.Series))];
        Monitor[] moving = [.. all.Where(monitor => !monitor.IsStuck)];
        Monitor[] testable = [.. moving.Where(monitor => monitor.ShortfallWithin <= 1)];
        RunProblem[] faults = [.. testable.Select(Drift).Concat(testable.Select(Disagreement)).OfType<RunProblem>()];

        // A mode that is slower than a replica shows only between replicas. Unless a fault explains that scatter, it
        // counts as autocorrelation.
        double Shortfall(Monitor monitor) =>
            faults.Length > 0 ? monitor.ShortfallWithin : Math.Max(monitor.ShortfallWithin, monitor.ShortfallOverall);
        if (moving.MaxBy(Shortfall) is { } slowest && Shortfall(slowest) > 1)
        {
            double sweeps = RoundedUp(AdviceMargin * Shortfall(slowest) * slowest.MeanLength * sweepsPerEntry);
            yield return new(
                RunProblemKind.TooShort,
                $"too short: the chains last too few autocorrelation times of {slowest.Name}; "
                    + Invariant($"run about {sweeps} sweeps")
            );
        }

        if (all.Except(moving).FirstOrDefault() is { } stuck)
        {
            yield return new(RunProblemKind.Stuck, $"stuck: {stuck.Name} never changes in at least one replica");
        }

        foreach (RunProblem fault in faults.DistinctBy(problem => problem.Kind))
        {
            yield return fault;
        }
    }

    private static RunProblem? Drift(Monitor monitor)
    {
        double[] early = [.. monitor.Early.SelectMany(series => series)];
        if (early.Length == 0)
        {
            return null;
        }

        double error = Math.Sqrt(monitor.Variance / early.Length + monitor.Variance / monitor.LateCount);
        double distance = Math.Abs(early.Average() - monitor.LateMean) / error;
        if (2 * StudentT.CDF(0, 1, monitor.Freedom, -distance) >= FalseAlarm)
        {
            return null;
        }

        return new(
            RunProblemKind.NotWarmedUp,
            Invariant($"not warmed up: in the first tenth of the run {monitor.Name} is {distance:F1} σ off; ")
                + "use a longer warm-up, or discard the start"
        );
    }

    private static RunProblem? Disagreement(Monitor monitor)
    {
        int freedom = monitor.Late.Length - 1;
        double scatter = monitor.Late.Sum(series => series.Length * Math.Pow(series.Average() - monitor.LateMean, 2));
        double ratio = scatter / (monitor.Variance * freedom);
        if (freedom == 0 || 1 - FisherSnedecor.CDF(freedom, monitor.Freedom, ratio) >= FalseAlarm)
        {
            return null;
        }

        return new(
            RunProblemKind.ReplicasDisagree,
            Invariant($"replicas disagree: {monitor.Name} scatters {Math.Sqrt(ratio):F1} times as much between them ")
                + "as their errors allow"
        );
    }

    // To one significant digit.
    private static double RoundedUp(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Math.Ceiling(value / unit) * unit;
    }

    /// <summary>
    /// A series for each replica. Drift and disagreement would pass for autocorrelation, so the yardstick is the
    /// scatter within each replica, after its first tenth.
    /// </summary>
    private sealed class Monitor
    {
        private readonly Autocorrelation? overall;
        private readonly Autocorrelation? within;

        public Monitor(string name, double[][] replicas)
        {
            Name = name;
            Early = [.. replicas.Select(series => series[..(series.Length / 10)])];
            Late = [.. replicas.Select(series => series[(series.Length / 10)..])];
            MeanLength = replicas.Average(series => series.Length);
            overall = Autocorrelation.Of(replicas);
            within = Autocorrelation.Of([.. Late.Select(Centred)]);
        }

        public string Name { get; }

        public double[][] Early { get; }

        public double[][] Late { get; }

        public double MeanLength { get; }

        public bool IsStuck => overall is null;

        public int LateCount => Late.Sum(series => series.Length);

        public double LateMean => Late.Sum(series => series.Sum()) / LateCount;

        /// <summary>How many times longer the chains should be. Above 1 nothing else can be tested.</summary>
        public double ShortfallWithin
        {
            get
            {
                // Without any scatter within a replica, all that is known is that τ is no less than its length.
                double tau = within is { Error: > 0 } ? within.Tau : MeanLength;
                return tau * Math.Max(MinTimes, MinTimesPerReplica * Late.Length) / LateCount;
            }
        }

        /// <summary>The same, from the scatter about the mean of all replicas.</summary>
        public double ShortfallOverall => overall!.Tau * MinTimes / (MeanLength * Late.Length);

        /// <summary>The variance of a mean of n entries is this over n.</summary>
        public double Variance
        {
            get
            {
                // Each replica's own mean, which was subtracted, takes 2τ entries' worth of the scatter with it.
                double count = LateCount;
                return within!.Error * within.Error * count * count / (count - 2 * within.Tau * Late.Length);
            }
        }

        /// <summary>The degrees of freedom that the variance is worth.</summary>
        public double Freedom => within!.Freedom;

        private static double[] Centred(double[] series)
        {
            double mean = series.Average();
            return Array.ConvertAll(series, value => value - mean);
        }
    }
}
