using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>What a run has measured of one state.</summary>
/// <param name="Name">The state.</param>
/// <param name="Correlator">C(0), C(1), … in each bin, projected with all the channel's operators.</param>
/// <param name="CoreCorrelator">The same with the core operators alone; null if they miss the state.</param>
internal sealed record ProjectedState(string Name, Channel Channel, CommonBins Correlator, CommonBins? CoreCorrelator);

/// <summary>
/// A run cut down to what its masses need: the states' correlators and the histogram, all in the same bins. For SU(2)
/// that is a fiftieth of the data, and only one replica is whole at a time.
/// </summary>
/// <param name="SweepsPerMeasurement">The sweeps from one measurement to the next.</param>
/// <param name="States">Those that the operators reach.</param>
/// <param name="Histogram">The histogram of the radius in each bin.</param>
internal sealed record ProjectedRun(
    RecordLayout Layout,
    int SweepsPerMeasurement,
    IReadOnlyList<ProjectedState> States,
    CommonBins Histogram
)
{
    /// <summary>The eigenvalue problem needs the mean of at least so many bins.</summary>
    public const int MinBins = 5;

    /// <summary>The bins of all replicas together.</summary>
    public int Bins => Histogram.Count;

    /// <summary>The measurements in a bin.</summary>
    public long BinSize => Histogram.BinSize;

    /// <summary>At most so many numbers are kept of a record.</summary>
    public static int RecordLength(RecordLayout layout) =>
        2 * RecordLayout.Lags * layout.Channels.Sum(channel => channel.States.Count) + RecordLayout.HistogramBins;

    /// <summary>Goes through the replicas twice. They may have grown by the second time.</summary>
    public static ProjectedRun Of(RecordLayout layout, int sweepsPerMeasurement, IEnumerable<ReplicaData> replicas)
    {
        var (mean, bins) = ReplicaData.Mean(replicas);
        List<StateProjector> states = bins < MinBins ? [] : Projectors(layout, mean);
        List<ReplicaData> histograms = [];
        foreach (ReplicaData replica in replicas)
        {
            histograms.Add(replica.Mapped(record => record[layout.HistogramOffset..]));
            foreach (StateProjector state in states)
            {
                state.Add(replica);
            }
        }

        return new(layout, sweepsPerMeasurement, states.ConvertAll(state => state.Result()), new(histograms));
    }

    private static List<StateProjector> Projectors(RecordLayout layout, double[] mean)
    {
        List<StateProjector> projectors = [];
        foreach (var (c, channel) in layout.Channels.Index())
        {
            int core = Math.Min(channel.Core, channel.Operators);
            foreach (var (state, name) in channel.States.Index())
            {
                int level = channel.HasVacuum ? state + 1 : state;
                if (Projection.Find(layout, mean, c, channel.Operators, level) is { } best)
                {
                    projectors.Add(new(name, channel, best, Projection.Find(layout, mean, c, core, level)));
                }
            }
        }

        return projectors;
    }

    /// <summary>Collects one state's correlators as the replicas pass.</summary>
    private sealed class StateProjector(string name, Channel channel, Projection best, Projection? ofCore)
    {
        private readonly List<ReplicaData> correlators = [];
        private readonly List<ReplicaData> coreCorrelators = [];

        public void Add(ReplicaData replica)
        {
            correlators.Add(replica.Mapped(best.Correlator));
            if (ofCore is not null)
            {
                coreCorrelators.Add(replica.Mapped(ofCore.Correlator));
            }
        }

        public ProjectedState Result() =>
            new(name, channel, new(correlators), ofCore is null ? null : new(coreCorrelators));
    }
}
