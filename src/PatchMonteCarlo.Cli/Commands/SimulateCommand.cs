using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Cli.Commands;

internal static class SimulateCommand
{
    private static readonly Flag[] Settings =
    [
        Flags.Coupling(Flags.Scan),
        Flag.For(Inputs.SimulatedStep, "E", "The kinetic step", $"{Flags.ImprovedFrom} {Flags.Scan}"),
        Flags.Kinetic,
        Flags.Detour,
        Flags.Action,
        Flags.Wall,
        Flags.Hamiltonian,
        Flags.Potential,
        .. Flags.Sampling,
        Flag.For(Limits.TargetError, "REL", "The relative error that every mass must reach", "--sweeps is the cap."),
        new("states", "NAMES", "Only these must reach --target-error, such as e1,e2. Default: all.") { Repeats = true },
        Flags.Ratio,
        Flags.Exact,
        new("out", "DIR", "Store the data and checkpoints here. The same command resumes the run."),
        Flag.For(Limits.MaxTime, "SECONDS", "When to stop, and exit with 75"),
        Flag.For(Limits.CheckpointInterval, "SECONDS", "The time between checkpoints"),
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
            HasLatex = true,
            RunFileKeys = RunFileKeys,
        };

    private static Output Run(Invocation call)
    {
        Study study = call.Given.Study();
        var extras = Extras.Read(call.Given, study.Points[0].Problem.Model);
        if (extras.WantsExact && study.Task is not null)
        {
            call.Terminal.Note("a task solves nothing; analyze --exact gives the exact values, as the merge job does");
            extras = extras with { WantsExact = false };
        }

        if (study.Points[0].Settings.Sampler == SamplerKind.Fast)
        {
            call.Terminal.NoteIfSlow();
        }

        using StopSignals stop = new();
        ComputeOptions compute = call.Compute(stop.Token);
        StudyRunner runner = new(study, call.Terminal.Note, call.Terminal.Progress, compute)
        {
            // Whoever waits for exact values should not learn only after the sampling that there are none.
            BeforeSampling = () => extras.Solve(study.Points.Select(point => point.Problem), compute, call.Terminal),
        };
        IReadOnlyList<PointResult> results = runner.Run();
        if (runner.Stopped)
        {
            call.Terminal.Note(
                study.Folder is null
                    ? "stopped early; without --out nothing is kept to resume from"
                    : $"stopped early and saved in {study.Folder}; the same command resumes"
            );
        }

        bool hasMissed = results.Any(result => result.TargetReached == false);
        Output output = MassOutput.Of(results, extras, isScan: study.Task is null && study.Points.Count > 1);
        output.Json["complete"] = !runner.Stopped && !hasMissed;
        Status ifNotStopped = hasMissed ? Status.Failure : Status.Success;
        return output with { Status = runner.Stopped ? Status.Stopped : ifNotStopped };
    }
}
