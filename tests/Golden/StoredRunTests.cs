using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Golden;

public sealed class StoredRunTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --replicas 2 --format json";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // Every later version must pass this with the files as they are.
    [Theory]
    [InlineData("fast", "toy", 16, 16)]
    [InlineData("plain", "toy --sampler plain", 100, 16)]
    [InlineData("su2", "su2 --g 2", 3, 3)]
    public void Format1OpensAndResumes(string name, string model, int stored, int bins)
    {
        string line =
            $"simulate {model} --kinetic naive --step 0.5 --slices 12 --replicas 1 --seed 1994 --sweeps 300 --out";
        CopyStored($"format-1/{name}", "old");
        double[][] before = Bins("old");
        Assert.Equal(
            (bins, stored),
            (before.Length, (int)Tool.Succeed("analyze --format json", scratch["old"]).Json["sweeps"]!)
        );
        Assert.Contains($"resumed at sweep {stored}", Tool.Succeed(line, scratch["old"]).Errors);
        Tool.Succeed(line, scratch["new"]);

        // Another processor's exp and log may change the last bit of a table entry.
        RecordLayout old = LayoutOf("old");
        Expect.AllClose(
            Bins("new").SelectMany(bin => old.Narrowed(bin, LayoutOf("new"))),
            Bins("old").SelectMany(bin => bin),
            Tolerance.Single
        );
    }

    [Fact]
    public void Format2OpensAndResumesWithThePrimitiveAction()
    {
        const string Line = "simulate toy --step 0.5 --slices 12 --replicas 1 --seed 1994 --sweeps 300";
        CopyStored("format-2/fast", "old");
        JsonNode opened = Tool.Succeed("analyze --format json", scratch["old"]).Json;
        Assert.Equal("primitive", (string?)opened["parameters"]!["action"]);
        string refusal = Tool.Refusal($"{Line} --action corrected --out", scratch["old"]);
        Assert.Contains("action primitive against corrected", refusal);
        Assert.Contains("resumed at sweep 4", Tool.Succeed($"{Line} --out", scratch["old"]).Errors);
        Tool.Succeed($"{Line} --out", scratch["new"]);
        Expect.AllClose(Bins("new").SelectMany(bin => bin), Bins("old").SelectMany(bin => bin), Tolerance.Single);
    }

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
    public void AnSu2RunOfFormat1MergesWithANewOneOnTheOperatorsThatTheyShare()
    {
        const string Line = "simulate su2 --g 2 --kinetic naive --step 0.5 --slices 12 --replicas 1 --sweeps 600";
        CopyStored("format-1/su2", "old");
        Tool.Succeed($"{Line} --seed 1994 --out", scratch["old"]);
        Tool.Succeed($"{Line} --seed 1 --out", scratch["new"]);
        JsonNode merged = Tool.Succeed("analyze --format json", scratch["new"], scratch["old"]).Json;
        Assert.Equal((12, 18), (LayoutOf("old").Operators, LayoutOf("new").Operators));
        Assert.Equal((12, 2), ((int)merged["parameters"]!["operators"]!, (int)merged["parameters"]!["replicas"]!));
        Assert.Contains("excitedStates", merged["masses"]!["e1"]!["warnings"]!.AsArray().GetValues<string>());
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
    [Trait(Tier.Name, Tier.Long)]
    public void AnalyzeMergesSeedsExtrapolatesStepsAndRefusesTheRest()
    {
        foreach (
            var (name, flags) in new[]
            {
                ("a", "--step 0.5"),
                ("twin", "--step 0.5"),
                ("b", "--step 0.5 --seed 2"),
                ("coarse", "--step 1"),
                ("wall", "--step 1 --b 1"),
                ("long", "--step 1 --seed 2 --slices 70"),
            }
        )
        {
            Tool.Succeed($"simulate toy --replicas 2 --sweeps 250 {flags} --out", scratch[name]);
        }

        Assert.Equal(
            4,
            (int)Tool.Succeed("analyze --format json", scratch["a"], scratch["b"]).Json["parameters"]!["replicas"]!
        );
        JsonNode limit = Tool.Succeed(
            "analyze --format json --plot",
            scratch["plot.svg"],
            scratch["a"],
            scratch["coarse"]
        ).Json["extrapolated"]!["e"]!;
        Expect.Statistically(0.375, new((double)limit["value"]!, (double)limit["error"]!), "e");
        Assert.Equal(8, XDocument.Load(scratch["plot.svg"]).Root!.Elements().Count());
        Assert.Contains("count twice", Tool.Refusal("analyze", scratch["a"], scratch["twin"]));
        Assert.Contains("count twice", Tool.Refusal("analyze", scratch["a"], scratch["a"]));
        Assert.Contains("cannot be mixed: b 0 against 1", Tool.Refusal("analyze", scratch["a"], scratch["wall"]));
        Assert.Contains(
            "cannot be mixed: slices 64 against 70",
            Tool.Refusal("analyze", scratch["coarse"], scratch["long"])
        );
    }

    [Fact]
    public void AnExtrapolationGivesThePartsOfItsErrorItsFormAndAdvice()
    {
        const string Scan = "simulate toy --kinetic naive --replicas 2 --sweeps 300 --format json --step";
        JsonNode two = Tool.Succeed($"{Scan} 0.2:0.4:0.2").Json;
        JsonNode three = Tool.Succeed($"{Scan} 0.2:0.6:0.2").Json;
        Assert.Contains("add a third", (string?)two["extrapolations"]![0]!["advice"]);
        Assert.Null(three["extrapolations"]![0]!["advice"]);

        JsonNode e = three["extrapolated"]!["e"]!;
        Assert.Equal("m0 + c1 a^0.5 + c2 a^1 + c3 a^1.5 + c4 a^2", (string?)e["form"]);
        Assert.InRange((double)e["pValue"]!, Expect.FalseAlarm, 1);
        Expect.Relative(
            double.Hypot((double)e["statisticalError"]!, (double)e["systematicError"]!),
            (double)e["error"]!,
            Tolerance.Rounding
        );

        // The flux mass of the wall b = 1/(2π).
        Expect.Statistically(0.4311759205, new((double)e["value"]!, (double)e["error"]!), "e");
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

    [Theory]
    [InlineData("90", 90)]
    [InlineData("90:01", 91)]
    [InlineData("02:00:00", 120)]
    [InlineData("1-2", 1560)]
    [InlineData("1-02:03", 1563)]
    [InlineData("1-02:03:04", 1564)]
    [InlineData("UNLIMITED", 0)]
    [InlineData("infinite", 0)]
    [InlineData("-1", 0)]
    [InlineData("0", 0)]
    [InlineData("00:00:00", 0)]
    public void SlurmsOwnFormsOfATimeAreRead(string text, int minutes) =>
        Assert.Equal(minutes, Runs.Slurm.SlurmOptions.MinutesIn(text));

    [UnixFact("the scripts hold this system's paths, and Slurm runs only on Unix")]
    public Task SlurmScriptsQuoteWhatTheUserWrote()
    {
        string folder = scratch["it's $(x)"];
        string file = scratch.Write("run.toml", "model = \"toy\"\nstep = [0.6, 0.3]\ntime-limit = 02:00:00\n");
        Assert.Contains("--out is required", Tool.Refusal("slurm", file));
        Assert.Contains(
            "--account must consist of",
            Tool.Refusal("slurm", file, "--out", folder, "--account", "a\nreboot")
        );
        const string Line = "slurm --array-size 5 --partition short --format json";
        JsonNode jobs = Tool.Succeed(Line, file, "--out", folder).Json;
        string scripts =
            File.ReadAllText((string)jobs["arrayScript"]!) + File.ReadAllText((string)jobs["mergeScript"]!);
        return Verify(
            System.Text.RegularExpressions.Regex.Replace(
                scratch.Scrubbed(scripts),
                "'[^']*dotnet' '[^']*patchmc.dll'",
                "patchmc"
            )
        );
    }

    private static string Masses(JsonNode json)
    {
        Assert.NotNull(json["masses"]!["p"]!["value"]);
        return json["masses"]!.ToJsonString();
    }

    private void CopyStored(string name, string folder)
    {
        Directory.CreateDirectory(scratch[folder]);
        foreach (string file in Directory.GetFiles(Repository.At($"tests/Golden/Stored/{name}")))
        {
            File.Copy(file, scratch[$"{folder}/{Path.GetFileName(file)}"]);
        }
    }

    private RecordLayout LayoutOf(string folder) => RunFolder.PointOf(scratch[folder])!.Plan().Layout;

    private double[][] Bins(string folder) => CorrelatorFile.Read(scratch[$"{folder}/replica-0.h5"]).Data.Means;

    private void Flip(string file)
    {
        byte[] bytes = File.ReadAllBytes(scratch[file]);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(scratch[file], bytes);
    }
}
