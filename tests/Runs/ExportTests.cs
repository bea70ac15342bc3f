using System.IO.Compression;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>The correlators as pyerrors reads them.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --replicas 2 --format json";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "6, 1", 6, 4)]
    [InlineData("--matrices", "6, 6, 6", 216, 3)]
    public void ExportHasTheShapeThatPyerrorsReads(string flags, string layout, int columns, int correlators)
    {
        Tool.Succeed($"{Run} --sweeps 20 --out", scratch["a"]);
        Tool.Succeed($"export {flags} --pyerrors", scratch["c.json.gz"], scratch["a"]);
        using GZipStream zip = new(File.OpenRead(scratch["c.json.gz"]), CompressionMode.Decompress);
        JsonArray entries = JsonNode.Parse(zip)!["obsdata"]!.AsArray();
        JsonNode corr = entries[^1]!;
        JsonNode data = corr["data"]![0]!;
        Assert.Equal(
            (correlators, "Corr", layout, "p"),
            (entries.Count, (string?)corr["type"], (string?)corr["layout"], (string?)corr["tag"]!["tag"]![0])
        );
        Assert.Equal(
            [$"{data["id"]}|r0", $"{data["id"]}|r1"],
            data["replica"]!.AsArray().Select(replica => (string?)replica!["name"])
        );

        // A row is the configuration's number, then its distance from the mean over all replicas.
        double[][] rows =
        [
            .. data["replica"]!
                .AsArray()
                .SelectMany(replica => replica!["deltas"]!.AsArray())
                .Select(row => row!.AsArray().GetValues<double>().ToArray()),
        ];
        Assert.Equal(Enumerable.Range(0, 40).Select(i => i % 20 + 1.0), rows.Select(row => row[0]));
        Assert.Equal((columns, columns + 1), (corr["value"]!.AsArray().Count, rows[0].Length));
        Expect.Close(0, rows.Sum(row => row[^1]), Tolerance.LongSum);
        Expect.Close(
            flags == "" ? 1 : Bins("a")[0][2 * 6 * 21] - rows[0][1],
            (double)corr["value"]![0]!,
            Tolerance.LongSum
        );
    }

    [Fact]
    public void ExportsShareAnEnsembleOnlyIfTheyShareTheirBins()
    {
        string[] others = ["", "--seed 2", "--slices 40", "--warmup 9", "--sampler plain", "--sweeps 300"];
        foreach (var (index, flags) in others.Index())
        {
            Tool.Succeed($"{Run} {(flags == others[^1] ? "" : "--sweeps 60")} {flags} --out", scratch[$"{index}"]);
        }

        string Id(string flags, params string[] folders) =>
            (string)Export(flags, folders)["obsdata"]![0]!["data"]![0]!["id"]!;
        Assert.Distinct([.. others.Select((_, index) => Id("", $"{index}")), Id("", "0", "1"), Id("--discard 1", "0")]);
        Assert.Equal(Id("", "0"), Id("--matrices", "0"));
        Assert.Contains("seed=1+2", Id("", "1", "0"));
        Assert.Contains("cannot load", Tool.Succeed("export --pyerrors", scratch["x"], scratch["0"]).Errors);
    }

    [Fact]
    public void AnExportWritesEveryRealAsARealAndEveryCountAsAnInteger()
    {
        Tool.Succeed($"{Run} --sweeps 5 --slices 12 --out", scratch["a"]);
        JsonNode export = Export("--matrices", "a");

        // The first operator of the vacuum's channel is the constant 1.
        JsonNode vacuum = export["obsdata"]![0]!;
        Assert.Equal("1.0", vacuum["value"]![0]!.ToJsonString());
        Assert.StartsWith("[[1,0.0,", vacuum["data"]![0]!["replica"]![0]!["deltas"]!.ToJsonString());
        Assert.Matches("\"b\":0.0,\"step\":0.5,.*\"slices\":12,", export["description"]!.ToJsonString());
    }

    private double[][] Bins(string folder) => CorrelatorFile.Read(scratch[$"{folder}/replica-0.h5"]).Data.Means;

    private JsonNode Export(string flags, params string[] folders)
    {
        Tool.Succeed($"export {flags} --pyerrors", [scratch["c.json"], .. folders.Select(folder => scratch[folder])]);
        return JsonNode.Parse(File.ReadAllText(scratch["c.json"]))!;
    }
}
