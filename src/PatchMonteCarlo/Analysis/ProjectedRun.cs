using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>
/// A run cut down to what its masses need: of each record, the states' projected correlators and the histogram. For
/// SU(2) that is a fiftieth of the data, and only one replica is whole at a time.
/// </summary>
/// <param name="Ensemble">The short records, with the layout of the whole ones.</param>
/// <param name="States">Those that the operators reach, each with the projection that reads a short record.</param>
internal sealed record ProjectedRun(
    Ensemble Ensemble,
    IReadOnlyList<(string Name, Channel Channel, Projection Projection)> States
)
{
    /// <summary>The eigenvalue problem needs the mean of at least so many bins.</summary>
    public const int MinBins = 5;

    /// <summary>At most so many numbers are kept of a record.</summary>
    public static int RecordLength(RecordLayout layout) =>
        2 * RecordLayout.Lags * layout.Channels.Sum(channel => channel.States.Count) + RecordLayout.HistogramBins;

    /// <summary>Goes through the replicas twice. They may have grown by the second time.</summary>
    public static ProjectedRun Of(RecordLayout layout, int sweepsPerMeasurement, IEnumerable<ReplicaData> replicas)
    {
        var states = MeanRecord(layout, replicas) is { } mean ? Projection.OfStates(layout, mean).ToArray() : [];
        double[] Shorten(double[] record)
        {
            List<double> kept = [];
            foreach (var (_, _, projection) in states)
            {
                kept.AddRange(projection.Correlator(record));
                kept.AddRange(projection.OfCore?.Correlator(record) ?? new double[RecordLayout.Lags]);
            }

            return [.. kept, .. record.AsSpan(layout.HistogramOffset)];
        }

        ReplicaData[] shortened = [.. replicas.Select(replica => replica.Mapped(Shorten))];
        return new(
            new(layout, sweepsPerMeasurement, shortened),
            [.. states.Select((s, k) => (s.Name, s.Channel, s.Projection.StoredAt(2 * RecordLayout.Lags * k)))]
        );
    }

    /// <summary>The mean over all measurements in the bins; null if there are too few.</summary>
    public static double[]? MeanRecord(RecordLayout layout, IEnumerable<ReplicaData> replicas)
    {
        var sum = new double[layout.Length];
        double measurements = 0;
        int bins = 0;
        foreach (ReplicaData replica in replicas)
        {
            foreach (double[] record in replica.Means)
            {
                Blas.AddScaled(sum, replica.BinSize, record);
                measurements += replica.BinSize;
                bins++;
            }
        }

        return bins < MinBins ? null : Array.ConvertAll(sum, value => value / measurements);
    }
}
