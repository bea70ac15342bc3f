using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Slurm;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class SlurmCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "slurm",
            "Write a run file's study as a Slurm job array, with a job that merges its results.",
            "slurm run.toml --time-limit 240 --submit",
            [
                new("submit", null, "Submit both jobs."),
                new("out", "DIR", "The folder of the data, if not the run file's."),
                .. Flags.Cluster,
            ],
            Run
        )
        {
            Operand = new("config", "The run file."),
            RunFileKeys = SimulateCommand.RunFileKeys,
        };

    private static Output Run(Invocation call)
    {
        string runFile = call.Given.Path("config") ?? throw new InputException("run file", "is required");
        Study study = call.Given.Study();
        study.RequireSeparableReplicas();
        var extras = Extras.Read(call.Given, study.Points[0].Problem.Model);
        SlurmJobs jobs = new(study, call.Given.SlurmOptions())
        {
            Ratios = [.. extras.Ratios.Select(ratio => $"{ratio}")],
            WantsExact = extras.WantsExact,
        };
        int elements = jobs.Write(runFile, TextFile.Read(runFile, "config", RunFile.MaxBytes), ThisProgram());
        (SlurmJob? array, SlurmJob? merge) = call.Given.Has("submit") ? jobs.Submit() : default;
        JsonObject json = new()
        {
            ["tasks"] = study.Tasks,
            ["arraySize"] = elements,
            ["arrayScript"] = jobs.ArrayScript,
            ["mergeScript"] = jobs.MergeScript,
            ["results"] = jobs.Results,
            ["arrayJob"] = array?.Id,
            ["mergeJob"] = merge?.Id,
            ["cluster"] = array?.Cluster,
        };

        string shared = elements < study.Tasks ? Invariant($" in {elements} elements") : "";
        string where = array?.Cluster is string cluster ? $" on {cluster}" : "";
        string text =
            Invariant($"{jobs.ArrayScript} runs {study.Tasks} tasks{shared}\n")
            + $"{jobs.MergeScript} then writes {jobs.Results}\n"
            + (array is null ? "Add --submit to submit them" : $"Submitted as jobs {array.Id} and {merge!.Id}{where}")
            + ".\n";
        return new(json, text, [["script", "job"], [jobs.ArrayScript, array?.Id], [jobs.MergeScript, merge?.Id]]);
    }

    // The jobs start this very program, by the runtime's own host, so that no PATH on the node matters.
    private static string[] ThisProgram()
    {
        string host = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet");
        return [Path.GetFullPath(host), typeof(SlurmCommand).Assembly.Location];
    }
}
