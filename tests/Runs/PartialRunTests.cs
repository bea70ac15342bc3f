using System.Text.Json.Nodes;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>Runs that are unfinished, uneven, half copied or badly begun.</summary>
public sealed class PartialRunTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --replicas 2 --format json";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CheckpointsAloneAreAnalysed()
    {
        JsonNode whole = Tool.Succeed($"{Run} --sweeps 301 --out", scratch["a"]).Json;
        Remove("*.h5");
        Tool call = Tool.Succeed("analyze --format json", scratch["a"]);
        Assert.Contains("replica-1.h5 is missing; using the checkpoint", call.Errors);
        Assert.NotNull(whole["masses"]!["e"]!["value"]);
        Assert.True(JsonNode.DeepEquals(whole["masses"], call.Json["masses"]));
    }

    [Fact]
    public void CorrelatorsAloneAreNamedAndKept()
    {
        Tool.Succeed($"{Run} --sweeps 30 --out", scratch["a"]);
        Remove("*.ckpt*");
        Assert.Matches("30 +30 +done; no checkpoint", Tool.Succeed("status", scratch["a"]).Output);
        Tool again = Tool.Succeed($"{Run} --sweeps 9 --out", scratch["a"]);
        Assert.Contains("holds 30 sweeps, but has no checkpoint", again.Errors);
        Assert.Equal(30, (int)Analysis("a")["sweeps"]!);

        Remove("run.json");
        Assert.Contains("no run.json beside its replicas", Tool.Refusal("analyze", scratch["a"]));
    }

    [Fact]
    public void AMergeSaysWhatWentIntoIt()
    {
        Tool.Succeed($"{Run} --sweeps 600 --out", scratch["a"]);
        Tool.Succeed($"{Run} --sweeps 200 --seed 2 --out", scratch["b"]);
        Tool.Succeed($"{Run} --sweeps 1 --seed 3 --out", scratch["c"]);
        Tool text = Tool.Succeed("analyze", scratch["c"], scratch["b"], scratch["a"]);
        Assert.Contains("2 replicas, 600 sweeps (seed 1) + 2 replicas, 200 sweeps (seed 2), ", text.Output);
        Assert.Contains("leaving out 2 replicas that fill no bin of 4 sweeps", text.Errors);

        JsonNode json = Analysis("a", "b", "c");
        Assert.Equal((4, 200), ((int)json["parameters"]!["replicas"]!, (int)json["sweeps"]!));
        Assert.Equal([2, 2, 0], json["merged"]!.AsArray().Select(part => (int)part!["replicas"]!));
        Assert.True((bool)json["complete"]!);
    }

    [Fact]
    public void AnUnfinishedRunSaysSo()
    {
        Tool.Succeed($"{Run} --sweeps 5 --out", scratch["a"]);
        Assert.Equal(75, Tool.Run($"{Run} --sweeps 1000000000 --max-time 0.3 --out", scratch["a"]).Status);
        Assert.Matches("is unfinished: .* of 1000000000 sweeps", Tool.Succeed("analyze", scratch["a"]).Errors);
        Assert.False((bool)Analysis("a")["complete"]!);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("*.ckpt*")]
    [InlineData("*.h5")]
    public void AStoppedRunThatIsAskedForFewerSweepsIsCompleteToEveryCommand(string lost)
    {
        const string Line = $"{Run} --slices 12 --sweeps";
        Tool.Succeed($"{Line} 20 --out", scratch["a"]);
        Assert.Equal(75, Tool.Run($"{Line} 100000000 --max-time 0.05 --out", scratch["a"]).Status);
        Remove(lost);
        Assert.Equal([true, true, true], Completeness(Tool.Succeed($"{Line} 10 --out", scratch["a"])));
        Assert.InRange((int)Analysis("a")["sweeps"]!, 20, int.MaxValue);
    }

    [Fact]
    public void ARunThatEndsBeforeItsFirstMeasurementIsCompleteToEveryCommand() =>
        Assert.Equal(
            [true, true, true],
            Completeness(Tool.Succeed($"{Run} --sampler plain --slices 12 --warmup 0 --sweeps 1 --out", scratch["a"]))
        );

    [Fact]
    public void TheStartOfARunIsDiscardedInWholeBins()
    {
        // Five sweeps take three bins of two.
        Tool.Succeed($"{Run} --sweeps 300 --out", scratch["a"]);
        double[][] bins = CorrelatorFile.Read(scratch["a/replica-0.h5"]).Data.Means;
        JsonNode corr = Export("--matrices --discard 5", "a")["obsdata"]![1]!;
        JsonArray rows = corr["data"]![0]!["replica"]![0]!["deltas"]!.AsArray();
        Assert.Equal(147, rows.Count);
        Expect.Close(bins[3][6 * 21], (double)corr["value"]![0]! + (double)rows[0]![1]!, Tolerance.Rounding);

        JsonNode later = Tool.Succeed("analyze --discard 100 --format json", scratch["a"]).Json;
        Assert.Equal(100, (int)later["discardedSweeps"]!);
        Assert.NotEqual((double)Analysis("a")["masses"]!["e"]!["value"]!, (double)later["masses"]!["e"]!["value"]!);
        Assert.Contains("must leave some of the 300 sweeps", Tool.Refusal("analyze --discard 300", scratch["a"]));
    }

    private JsonNode Analysis(params string[] folders) =>
        Tool.Succeed("analyze --format json", [.. folders.Select(folder => scratch[folder])]).Json;

    // What simulate, status and analyze say.
    private bool[] Completeness(Tool simulate) =>
        Array.ConvertAll(
            [simulate.Json, Tool.Succeed("status --format json", scratch["a"]).Json, Analysis("a")],
            json => (bool)json["complete"]!
        );

    private JsonNode Export(string flags, params string[] folders)
    {
        Tool.Succeed($"export {flags} --pyerrors", [scratch["c.json"], .. folders.Select(folder => scratch[folder])]);
        return JsonNode.Parse(File.ReadAllText(scratch["c.json"]))!;
    }

    private void Remove(string pattern) => Array.ForEach(Directory.GetFiles(scratch["a"], pattern), File.Delete);
}
