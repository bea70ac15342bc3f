using PatchMonteCarlo.Runs;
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
        string runFile = call.Given.Text("config") ?? throw new InputException("run file", "is required");
        SlurmJobs jobs = new(call.Given);

        // The jobs start this very program, by the runtime's own host, so that no PATH on the node matters.
        string runtime = System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory();
        jobs.Write(
            runFile,
            [
                Path.GetFullPath(Path.Combine(runtime, "..", "..", "..", "dotnet")),
                typeof(SlurmCommand).Assembly.Location,
            ]
        );
        (string? array, string? merge) = call.Given.Has("submit") ? jobs.Submit() : default;
        return new(
            new()
            {
                ["tasks"] = jobs.Tasks,
                ["arrayScript"] = jobs.ArrayScript,
                ["mergeScript"] = jobs.MergeScript,
                ["results"] = jobs.Results,
                ["arrayJob"] = array,
                ["mergeJob"] = merge,
            },
            Invariant($"{jobs.ArrayScript} runs {jobs.Tasks} tasks\n{jobs.MergeScript} then writes {jobs.Results}\n")
                + (array is null ? "Add --submit to submit them.\n" : $"Submitted as jobs {array} and {merge}.\n"),
            [
                ["script", "job"],
                [jobs.ArrayScript, array],
                [jobs.MergeScript, merge],
            ]
        );
    }
}
