using System.IO.Compression;
using System.Text.Json;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Correlators in the JSON of pyerrors, version 1.1. A configuration there is one of our bins.</summary>
internal static class PyerrorsExport
{
    // pyerrors refuses a replica with fewer.
    private const int MinBins = 5;

    /// <summary>
    /// Writes one Corr for each state, or one matrix Corr for each channel. A name in .gz is compressed.
    /// </summary>
    /// <returns>Their tags.</returns>
    public static IReadOnlyList<string> Write(PointData run, string path, bool matrices)
    {
        Ensemble ensemble = run.Ensemble;
        if (ensemble.Replicas.Count == 0 || ensemble.Replicas.Any(replica => replica.Means.Length < MinBins))
        {
            throw new InputException("folder", $"must hold at least {MinBins} bins in each replica; run more sweeps");
        }

        RecordLayout layout = ensemble.Layout;
        double[] mean = ReplicaData.Mean([.. ensemble.Replicas.SelectMany(replica => replica.Means)]);
        Corr[] corrs = matrices
            ? [.. layout.Channels.Select((channel, c) => Matrix(layout, c))]
            :
            [
                .. Projection
                    .OfStates(layout, mean)
                    .Select(state => new Corr(
                        state.Name,
                        Invariant($"{RecordLayout.Lags}, 1"),
                        state.Projection.Correlator
                    )),
            ];
        AtomicFile.Write(
            path,
            file =>
            {
                using GZipStream? zip = path.EndsWith(".gz", StringComparison.Ordinal)
                    ? new(file, CompressionLevel.Fastest, leaveOpen: true)
                    : null;
                JsonSerializer.Serialize(
                    zip ?? file,
                    new
                    {
                        program = $"patchmc {ProgramVersion.Text}",
                        version = "1.1",
                        description = new
                        {
                            parameters = run.Point.ToJson(),
                            timePerLag = layout.Stride * layout.SliceTime,
                        },
                        obsdata = corrs.Select(corr => Entry(corr, run, mean)),
                    }
                );
            }
        );
        return [.. corrs.Select(corr => corr.Tag)];
    }

    private static object Entry(Corr corr, PointData run, double[] meanRecord)
    {
        // pyerrors takes observables with the same id for measurements on the same configurations.
        var (problem, settings) = run.Point;
        string theory = Invariant($"{problem.Model.Kind.Name}_{problem.Term.Name}_b={problem.Term.B}");
        string id = Invariant($"patchmc_{theory}_{run.Point.Label}_seed={settings.Seed}");
        double[] mean = corr.Values(meanRecord);
        IEnumerable<object> Row(double[] record, int bin) =>
            [bin + 1, .. corr.Values(record).Zip(mean, (value, m) => value - m)];
        return new
        {
            type = "Corr",
            layout = corr.Layout,
            tag = new { tag = new[] { corr.Tag } },
            value = mean,
            data = new[]
            {
                new
                {
                    id,
                    replica = run.Ensemble.Replicas.Select(
                        (replica, r) => new { name = Invariant($"{id}|r{r}"), deltas = replica.Means.Select(Row) }
                    ),
                },
            },
        };
    }

    private static Corr Matrix(RecordLayout layout, int channel)
    {
        int n = layout.Channels[channel].Operators;
        int[] places =
        [
            .. Enumerable
                .Range(0, RecordLayout.Lags * n * n)
                .Select(k => layout.Index(channel, k / (n * n), k / n % n, k % n)),
        ];
        return new(
            layout.Channels[channel].States[0],
            Invariant($"{RecordLayout.Lags}, {n}, {n}"),
            record => Array.ConvertAll(places, place => record[place])
        );
    }

    private sealed record Corr(string Tag, string Layout, Func<double[], double[]> Values);
}
