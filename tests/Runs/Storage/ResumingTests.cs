using System.Text.Json.Nodes;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>A stored run goes on as if unbroken, or says why it cannot.</summary>
public sealed class ResumingTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --replicas 2 --format json";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ACorrectedRunResumesAsIfUnbrokenAndIsNeverMixedWithAPrimitiveOne()
    {
        const string Line = "simulate su2 --g 2 --slices 12 --replicas 1";
        string file = scratch.Write("run.toml", "action = \"corrected\"\nstep = 1\n");
        Tool.Succeed($"{Line} --sweeps 3 --config", file, "--out", scratch["cut"]);
        Tool resumed = Tool.Succeed($"{Line} --sweeps 9 --step 1 --action corrected --out", scratch["cut"]);
        Assert.Contains("resumed at sweep 3", resumed.Errors);
        Tool.Succeed($"{Line} --sweeps 9 --config", file, "--out", scratch["whole"]);
        Assert.Equal(Bins("whole"), Bins("cut"));

        const string Difference = "action corrected against primitive";
        Assert.Contains(Difference, Tool.Refusal($"{Line} --step 1 --out", scratch["cut"]));
        foreach (string step in new[] { "1", "2" })
        {
            Tool.Succeed($"{Line} --sweeps 3 --seed 2 --step {step} --out", scratch[step]);
            Assert.Contains(Difference, Tool.Refusal("analyze", scratch["cut"], scratch[step]));
        }
    }

    [Theory]
    [InlineData("toy", "potential = \"0.5 * r^2\"", "--potential 0.5*r^2", "potential 0.5*r^2 against none")]
    [InlineData(
        "su2 --g 2",
        "hamiltonian = \"extended\"",
        "--hamiltonian extended",
        "hamiltonian extended against minimal"
    )]
    public void AChoiceOfTheModelIsStoredWithItsRun(string model, string inFile, string flag, string difference)
    {
        string line = $"simulate {model} --step 1 --slices 12 --replicas 1";
        Tool.Succeed($"{line} --sweeps 3 --config", scratch.Write("run.toml", inFile), "--out", scratch["cut"]);
        Assert.Contains("resumed at sweep 3", Tool.Succeed($"{line} {flag} --sweeps 9 --out", scratch["cut"]).Errors);
        Tool.Succeed($"{line} {flag} --sweeps 9 --out", scratch["whole"]);
        Assert.Equal(Bins("whole"), Bins("cut"));
        Assert.Contains(flag[2..].Replace(" ", " = "), Tool.Succeed("analyze", scratch["cut"]).Output);
        Assert.Contains(difference, Tool.Refusal($"{line} --out", scratch["cut"]));
    }

    [Fact]
    public void AStoredRunKeepsTheDefaultsThatItBeganWith()
    {
        // What an earlier version chose by default is what these flags choose.
        const string Line = "simulate toy --step 1 --b 1 --replicas 1 --format json";
        Tool.Succeed($"{Line} --slices 64 --warmup 48 --sweeps 5 --out", scratch["a"]);
        JsonNode resumed = Tool.Succeed($"{Line} --sweeps 9 --out", scratch["a"]).Json["parameters"]!;
        Assert.Equal((64, 48), ((int)resumed["slices"]!, (int)resumed["warmup"]!));
        Assert.Contains("warmup 48 against 50", Tool.Refusal($"{Line} --warmup 50 --out", scratch["a"]));
    }

    [Fact]
    public void MoreSweepsExtendARunAndAnalyzeAgrees()
    {
        JsonNode whole = Tool.Succeed($"{Run} --sweeps 300").Json;
        Tool.Succeed($"{Run} --sweeps 37 --out", scratch["a"]);
        Assert.Equal(Masses(whole), Masses(Tool.Succeed($"{Run} --sweeps 300 --threads 1 --out", scratch["a"]).Json));
        Assert.Equal(Masses(whole), Masses(Tool.Succeed($"{Run} --sweeps 5 --out", scratch["a"]).Json));
        Assert.Equal(Masses(whole), Masses(Tool.Succeed("analyze --format json", scratch["a"]).Json));
        Assert.True((bool)Tool.Succeed("status --format json", scratch["a"]).Json["complete"]!);
    }

    [Fact]
    public void SeparateTasksGiveTheDataOfOneRun()
    {
        Tool task = Tool.Succeed($"{Run} --sweeps 200 --task 1 --out", scratch["a"]);
        Assert.Equal(1, (int?)task.Json["parameters"]!["replicas"]);
        Assert.Contains("only 1 of 2 replicas", Tool.Succeed("analyze", scratch["a"]).Errors);
        Assert.Equal(
            ["not saved yet", "done"],
            Tool.Succeed("status --format json", scratch["a"]).Json["replicas"]!
                .AsArray()
                .Select(r => (string?)r!["state"])
        );
        Tool.Succeed($"{Run} --sweeps 200 --task 0 --out", scratch["a"]);
        Assert.Equal(
            Masses(Tool.Succeed($"{Run} --sweeps 200").Json),
            Masses(Tool.Succeed("analyze --format json", scratch["a"]).Json)
        );
    }

    [Fact]
    public void DamageIsNamedAndNeverPassesForData()
    {
        Tool.Succeed($"{Run} --sweeps 20 --out", scratch["a"]);
        Tool.Succeed($"{Run} --sweeps 30 --out", scratch["a"]);
        double[][] sound = Bins("a");
        Flip("a/replica-0.h5");
        Assert.Matches(
            "replica-0.h5 is damaged",
            Tool.Run("analyze", scratch["a"]) is { Status: 3 } failed ? failed.Errors : ""
        );
        Tool.Succeed($"{Run} --sweeps 30 --out", scratch["a"]);
        Assert.Equal(sound, Bins("a"));

        Flip("a/replica-0.ckpt");
        Flip("a/replica-0.ckpt.prev");
        Assert.Matches(
            "no sound checkpoint precedes it",
            Tool.Run($"{Run} --sweeps 40 --out", scratch["a"]) is { Status: 3 } refused ? refused.Errors : ""
        );
        Assert.Equal(sound, Bins("a"));

        File.Copy(scratch["a/replica-1.h5"], scratch["a/replica-0.h5"], overwrite: true);
        Assert.Contains("belongs to another run or replica", Tool.Refusal("analyze", scratch["a"]));
        scratch.Write(
            "a/run.json",
            File.ReadAllText(scratch["a/run.json"]).Replace("\"formatVersion\": 3", "\"formatVersion\": 4")
        );
        Assert.Contains("use a newer patchmc", Tool.Refusal("status", scratch["a"]));
    }

    private static string Masses(JsonNode json)
    {
        Assert.NotNull(json["masses"]!["p"]!["value"]);
        return json["masses"]!.ToJsonString();
    }

    private double[][] Bins(string folder) => CorrelatorFile.Read(scratch[$"{folder}/replica-0.h5"]).Data.Means;

    private void Flip(string file)
    {
        byte[] bytes = File.ReadAllBytes(scratch[file]);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(scratch[file], bytes);
    }
}
