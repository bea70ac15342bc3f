using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>No output replaces an input, or the data of a stored run.</summary>
public sealed class OverwritingTests : IDisposable
{
    private const string RunFile =
        "model = 'toy'\r\nkinetic = 'naive'\r\nstep = 1\r\nslices = 12\r\nreplicas = 1\r\nsweeps = 5\r\n";

    private readonly ScratchFolder scratch = new();

    public OverwritingTests()
    {
        foreach (string copy in new[] { "a", "b" })
        {
            Directory.CreateDirectory(scratch[copy]);
            foreach (string file in Directory.GetFiles(Repository.At("tests/Golden/Stored/format-1/fast")))
            {
                File.Copy(file, scratch[$"{copy}/{Path.GetFileName(file)}"]);
            }
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("export --pyerrors", "a/replica-0.h5")]
    [InlineData("export --pyerrors", "b/../a/run.json")]
    [InlineData("export --pyerrors", "b/replica-0.ckpt")]
    [InlineData("analyze --plot", "a/replica-0.ckpt")]
    public void TheFilesOfAnyRunAreSpared(string line, string output) =>
        Spares(output, line, Path.GetRelativePath(".", scratch[output]), scratch["a"]);

    [Fact]
    public void OtherNamesInARunsFolderAreFreeButNotThoseThatItWillUse()
    {
        Assert.Contains("stored run", Tool.Refusal("export --pyerrors", scratch["a/replica-7.h5"], scratch["a"]));
        Tool.Succeed("export --pyerrors", scratch["a/replica-0.json"], scratch["a"]);
        Directory.CreateDirectory(scratch["c"]);
        Tool.Succeed("simulate --config", scratch.Write("c/run.toml", RunFile), "--out", scratch["c"]);
    }

    [Fact]
    public void NothingInARunsFolderIsReplaced()
    {
        scratch.Write("a/notes.txt", "mine");
        Spares("a/notes.txt", "export --pyerrors", scratch["a/notes.txt"], scratch["b"]);
        scratch.Write("a/results.json", "merged");
        Spares("a/results.json", "verify --only table3/e/exact --out", scratch["a"]);
    }

    [Fact]
    public void TheFilesOfAScanOnAClusterAreSparedEvenBeforeTheyExist()
    {
        string runFile = scratch.Write("run.toml", RunFile.Replace("step = 1", "step = [1, 2]"));
        Tool.Succeed("slurm --array-size 4", runFile, "--out", scratch["c"]);
        Spares("c/slurm/run.toml", "export --pyerrors", scratch["c/slurm/run.toml"], scratch["a"]);
        Assert.Contains("stored run", Tool.Refusal("export --pyerrors", scratch["c/slurm/next-0"], scratch["a"]));
        Assert.Contains("stored run", Tool.Refusal("verify --only table3/e/exact --out", scratch["c"]));
        Tool.Succeed("export --pyerrors", scratch["c/mine.json"], scratch["a"]);
    }

    [UnixFact("a symbolic link needs a privilege on Windows")]
    public void LinksAreFollowed()
    {
        Directory.CreateDirectory(scratch["deep/er"]);
        Directory.CreateSymbolicLink(scratch["short"], "deep/er");
        Directory.CreateSymbolicLink(scratch["deep/er/run"], "../../b");
        Spares("b/replica-0.h5", "export --pyerrors", scratch["short/run/replica-0.h5"], scratch["a"]);

        File.Move(scratch["a/replica-0.h5"], scratch["deep/er/moved"]);
        File.CreateSymbolicLink(scratch["a/replica-0.h5"], scratch["short/moved"]);
        Spares("deep/er/moved", "export --pyerrors", scratch["deep/er/moved"], scratch["a"]);
        Spares("deep/er/moved", "analyze --plot", scratch["short/moved"], scratch["a"]);
        Spares("deep/er/moved", "analyze --plot", scratch["a/replica-0.h5"], scratch["b"]);
    }

    [LinuxFact("other systems ignore the case of a name")]
    public void ANameInOtherCapitalsIsAnotherFile()
    {
        Assert.Throws<InputException>(() => OutputGuard.Spare("out", [scratch["in"]], [scratch["in"]]));
        OutputGuard.Spare("out", [scratch["IN"]], [scratch["in"]]);
    }

    [Theory]
    [InlineData("slurm", "slurm/run.toml")]
    [InlineData("slurm", "slurm/merge.sbatch")]
    [InlineData("slurm", "slurm/next-1")]
    [InlineData("slurm", "results.json")]
    [InlineData("slurm", "results.json.tmp")]
    [InlineData("simulate --config", "replica-0.h5")]
    [InlineData("simulate --config", "run.json.tmp")]
    public void ARunFileIsSpared(string line, string name)
    {
        Directory.CreateDirectory(scratch["c/slurm"]);
        Spares($"c/{name}", line, scratch.Write($"c/{name}", RunFile), "--out", scratch["a/../c"]);
    }

    [Fact]
    public void TheReportNeverReplacesTheBaselineOrTheTable()
    {
        const string Row = "verify --only table1/step=2.0e-1";
        Tool.Succeed($"{Row} --out", scratch["d"]);
        string before = File.ReadAllText(scratch["d/results.json"]);
        string refusal = Tool.Refusal($"{Row} --baseline", scratch["d/results.json"], "--out", scratch["d/../d"]);
        Assert.Contains("must not replace an input", refusal);
        Assert.Equal(before, File.ReadAllText(scratch["d/results.json"]));

        string table = scratch.Write("report.html", "<table><tr><th>state<th>value<tr><td>e<td>0.375</table>");
        Assert.Contains("must not replace an input", Tool.Refusal("verify --claims", table, "--out", scratch.Root));
    }

    private void Spares(string file, string line, params string[] words)
    {
        byte[] before = File.ReadAllBytes(scratch[file]);
        Assert.Contains("must not replace", Tool.Refusal(line, words));
        Assert.Equal(before, File.ReadAllBytes(scratch[file]));
    }
}
