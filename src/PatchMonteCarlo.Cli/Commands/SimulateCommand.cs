using System.Runtime.InteropServices;
using PatchMonteCarlo.Runs;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class SimulateCommand
{
    private static readonly Flag[] Settings =
    [
        new("g", "G", "The coupling of su2, from 0.5 to 5; FROM:TO:BY makes a scan."),
        new(
            "step",
            "E",
            "The kinetic step, from 0.01 to 2 (from 0.05 for the improved term); FROM:TO:BY makes a scan."
        ),
        .. Flags.Term,
        .. Flags.Sampling,
        new("target-error", "REL", "Run until every mass has this relative error. --sweeps is then the cap."),
        new("out", "DIR", "Store the data and checkpoints here. The same command resumes the run."),
        new("max-time", "SECONDS", "Stop after this long, and exit with 75."),
        new("checkpoint-interval", "SECONDS", "The time between checkpoints. Default: 60."),
        .. Flags.Coefficients,
    ];

    /// <summary>What a run file may hold. <c>simulate</c> passes over the keys that are for Slurm.</summary>
    public static IReadOnlyCollection<string> RunFileKeys { get; } =
    ["model", .. Settings.Concat(Flags.Cluster).Select(flag => flag.Name), "format"];

    public static CommandSpec Spec { get; } =
        new(
            "simulate",
            "Measure a model's masses by Monte Carlo.",
            "simulate su2 --g 1.4 --step 0.6",
            [
                new("config", "RUN.toml", "Read these settings, and the model, from a run file. Flags override it."),
                .. Settings,
                new("task", "N", "Run only one replica of one scan point, counted from 0, as a cluster job does."),
            ],
            Run
        )
        {
            Operand = Flags.Model,
            RunFileKeys = RunFileKeys,
        };

    private static Output Run(Invocation call)
    {
        Study study = new(call.Given);
        using CancellationTokenSource stop = new();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        StudyRunner runner = new(study, call.Terminal.Note, call.Terminal.Progress, stop.Token);
        IReadOnlyList<PointResult> results = runner.Run();
        if (runner.Stopped)
        {
            call.Terminal.Note(
                study.Folder is null
                    ? "stopped early; without --out nothing is kept to resume from"
                    : $"stopped early and saved in {study.Folder}; the same command resumes"
            );
        }

        PointResult[] missed = [.. results.Where(result => result.TargetReached == false)];
        foreach (PointResult result in missed)
        {
            call.Terminal.Note(
                Invariant(
                    $"{result.Point.Label}: the target error was not reached at the cap of {result.Sweeps} sweeps"
                )
            );
        }

        Output output = MassOutput.Of(results, isScan: study.Task is null && study.Points.Count > 1);
        output.Json["complete"] = !runner.Stopped && missed.Length == 0;
        return output with
        {
            Status =
                runner.Stopped ? Status.Stopped
                : missed.Length > 0 ? Status.Failure
                : Status.Success,
        };
    }
}
