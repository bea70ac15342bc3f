using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Correlators in the JSON of pyerrors, version 1.1. A configuration there is one of our bins.</summary>
internal static class PyerrorsExport
{
    // pyerrors refuses a replica with fewer.
    private const int MinBins = 5;

    private static readonly JsonSerializerOptions Options = new() { Converters = { new RealWriter() } };

    /// <summary>
    /// Writes one Corr for each state, or one matrix Corr for each channel. A name in .gz is compressed.
    /// </summary>
    /// <returns>Their tags.</returns>
    public static IReadOnlyList<string> Write(StoredPoint run, string path, bool matrices)
    {
        var (states, census) = run.Read(replicas => MassAnalysis.Correlators(run.Point.Plan, replicas));
        if (census.Used.Count == 0 || census.Used.Any(replica => census.CommonBinsOf(replica) < MinBins))
        {
            throw new InputException(
                "folder",
                $"must hold at least {MinBins} bins in each replica; run more sweeps, or leave out a short run"
            );
        }

        Corr[] corrs = matrices ? Matrices(run.Point.Plan.Layout, run.Reread(census)) : [.. states.Select(Projected)];
        UserFile.Write(
            path,
            file =>
            {
                bool isCompressed = path.EndsWith(".gz", StringComparison.Ordinal);
                using GZipStream? zip = isCompressed ? new(file, CompressionLevel.Fastest, leaveOpen: true) : null;
                JsonSerializer.Serialize(zip ?? file, Document(run, census, corrs), Options);
            }
        );
        return [.. corrs.Select(corr => corr.Tag)];
    }

    /// <summary>What it takes to load a file of this name; null if nothing does.</summary>
    public static string? LoadingAdvice(string path) =>
        Path.GetExtension(path) switch
        {
            ".gz" => null,
            ".json" => "this file is not compressed, so load it with gz=False; a name in .json.gz needs nothing",
            _ => "pyerrors cannot load a file of this name; export to one that ends in .json.gz",
        };

    // The serialiser writes as it goes, so the rows of only one replica exist at a time.
    private static object Document(StoredPoint run, ReplicaCensus census, Corr[] corrs)
    {
        string id = EnsembleId(run, census);
        RecordLayout layout = run.Point.Plan.Layout;
        return new
        {
            program = $"patchmc {ProgramVersion.Text}",
            version = "1.1",
            description = new
            {
                parameters = Typed(run.Point.ToJson(census.Used.Count)),
                seeds = Seeds(census),
                discardedSweeps = run.Discard,
                timePerLag = layout.Stride * layout.SliceTime,
            },
            obsdata = corrs.Select(corr => Entry(corr, id)),
        };
    }

    // A node writes its own numbers, past the converter.
    private static object? Typed(JsonNode? node) =>
        node is JsonObject fields
            ? fields.ToDictionary(field => field.Key, field => Typed(field.Value))
            : node?.GetValue<object>();

    private static IEnumerable<long> Seeds(ReplicaCensus census) =>
        census.Used.Select(replica => replica.Header.Point.Settings.Seed).Distinct();

    // pyerrors pairs the bins of observables with the same id. So the id ends in a digest of all that fixes the bins.
    private static string EnsembleId(StoredPoint run, ReplicaCensus census)
    {
        var (model, term, _) = run.Point.Problem;
        IEnumerable<string> chains = census.Used.Select(replica =>
            Invariant($"{replica.Header.Point.ToJson(replicas: 0).ToJsonString()} {replica.Header.Replica}")
        );
        string bins = Invariant($"{string.Join(' ', chains)} {census.BinSize} {run.Discard}");
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(bins)))[..12];
        string seeds = string.Join('+', Seeds(census));
        string kind = ModelKind.Of(model).Name;
        return Invariant($"patchmc_{kind}_{term.Name}_b={term.B}_{run.Point.Label}_seed={seeds}_{digest}");
    }

    private static object Entry(Corr corr, string id)
    {
        // The number of a configuration is whole.
        IEnumerable<object> Row(double[] record, int bin) =>
            [bin + 1, .. corr.Values(record).Zip(corr.Mean, (value, mean) => value - mean)];
        var replica = corr.Replicas.Select(
            (data, index) => new { name = Invariant($"{id}|r{index}"), deltas = data.Means.Select(Row) }
        );
        return new
        {
            type = "Corr",
            layout = corr.Layout,
            tag = new { tag = new[] { corr.Tag } },
            value = corr.Mean,
            data = new[] { new { id, replica } },
        };
    }

    private static Corr Projected((string State, IReadOnlyList<ReplicaData> Replicas) state)
    {
        double[] mean = ReplicaData.Mean(state.Replicas).Record;
        return new(state.State, Invariant($"{RecordLayout.Lags}, 1"), state.Replicas, record => record, mean);
    }

    // The file is ordered by channel, so each channel reads the replicas anew.
    private static Corr[] Matrices(RecordLayout layout, IEnumerable<ReplicaData> replicas)
    {
        double[] mean = ReplicaData.Mean(replicas).Record;
        int n = layout.Operators;
        Corr Matrix(string name, int channel)
        {
            int[] places =
            [
                .. from lag in Enumerable.Range(0, RecordLayout.Lags)
                from i in Enumerable.Range(0, n)
                from j in Enumerable.Range(0, n)
                select layout.Index(channel, lag, i, j),
            ];
            double[] Values(double[] record) => Array.ConvertAll(places, place => record[place]);
            return new(name, Invariant($"{RecordLayout.Lags}, {n}, {n}"), replicas, Values, Values(mean));
        }

        return [.. layout.ChannelNames.Select(Matrix)];
    }

    private sealed record Corr(
        string Tag,
        string Layout,
        IEnumerable<ReplicaData> Replicas,
        Func<double[], double[]> Values,
        double[] Mean
    );

    /// <summary>Python reads 1 as an integer, and numpy then truncates a whole matrix that begins with it.</summary>
    private sealed class RealWriter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsInteger(value))
            {
                writer.WriteRawValue(Invariant($"{value:F1}"));
            }
            else
            {
                writer.WriteNumberValue(value);
            }
        }
    }
}
