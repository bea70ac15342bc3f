using System.Text.Json.Nodes;

namespace PatchMonteCarlo.Tests.Golden;

public sealed class SlurmSnapshots : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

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
}
