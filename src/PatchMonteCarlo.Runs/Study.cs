using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs;

/// <summary>What <c>simulate</c> was asked to do: one point or a scan, and for how long.</summary>
internal sealed record Study
{
    public required IReadOnlyList<RunPoint> Points { get; init; }

    public required int? Threads { get; init; }

    /// <summary>The sweeps of each replica; with a <see cref="TargetError"/>, their cap.</summary>
    public required long? Sweeps { get; init; }

    public required double? TargetError { get; init; }

    public required TimeSpan? MaxTime { get; init; }

    public required TimeSpan CheckpointInterval { get; init; }

    /// <summary>Where the data go, if anywhere.</summary>
    public required string? Folder { get; init; }

    /// <summary>The one replica of one point that this process runs, counted through the scan; null for all.</summary>
    public int? Task { get; private init; }

    public int Tasks => Points.Count * Points[0].Replicas;

    /// <summary>Reads a study, and checks all of it before anything runs.</summary>
    public static Study From(Arguments given)
    {
        IReadOnlyList<Problem> problems = ProblemsOf(given);
        SimulationSettings settings = given.Settings();
        Study study = new()
        {
            Points = [.. problems.Select(problem => RunPoint.Of(problem, settings))],
            Threads = settings.Threads,
            Sweeps = given.Get(Inputs.Sweeps),
            TargetError = given.Get(Inputs.TargetError),
            MaxTime = given.Get(Inputs.MaxTime) is double limit ? TimeSpan.FromSeconds(limit) : null,
            CheckpointInterval = TimeSpan.FromSeconds(given.Value(Inputs.CheckpointInterval)),
            Folder = given.Path("out"),
        };
        if (given.Path("config") is string runFile)
        {
            study.Spare(runFile);
        }

        study = study with { Points = [.. study.Points.Select(point => study.AsStored(point, settings))] };
        if (given.Get(new Parameter<int>("task", 0, study.Tasks - 1)) is not int task)
        {
            return study;
        }

        study.RequireSeparableReplicas();
        return study with { Task = task };
    }

    /// <summary>Refuses a study whose replicas cannot run in separate processes.</summary>
    public void RequireSeparableReplicas()
    {
        if (Folder is null)
        {
            throw new InputException("out", "is required when replicas run as separate jobs");
        }

        if (TargetError is not null)
        {
            throw new InputException(Inputs.TargetError.Name, "needs all replicas in one process; give sweeps instead");
        }
    }

    /// <summary>Where a point's data go: the folder itself, or in a scan a folder within it.</summary>
    public string? FolderOf(RunPoint point) =>
        Folder is null || Points.Count == 1 ? Folder : Path.Combine(Folder, point.Label);

    private static Problem[] ProblemsOf(Arguments given)
    {
        IReadOnlyList<ModelSpec> models = given.Models(given.Kind());
        IReadOnlyList<double> steps = given.Numbers(Inputs.Step.Name);
        TermSpec term = given.Term();
        ActionKind action = given.Action();
        if (models.Count * steps.Count > Arguments.MaxValues)
        {
            throw new InputException("step", $"and the couplings must make at most {Arguments.MaxValues} scan points");
        }

        Problem At(ModelSpec model, double step) => new(model, term, new(step)) { Action = action };
        return [.. models.SelectMany(_ => steps, At)];
    }

    private void Spare(string runFile)
    {
        string name = Path.GetFileName(OutputGuard.Resolved(runFile));
        if (Folder is not null && RunFolder.IsDataName(name))
        {
            OutputGuard.Spare("out", Points.Select(point => Path.Combine(FolderOf(point)!, name)), [runFile]);
        }
    }

    // A stored run keeps the defaults of the version that began it, so that the same command resumes it.
    private RunPoint AsStored(RunPoint point, SimulationSettings asked)
    {
        RunPoint? stored = FolderOf(point) is string folder ? RunFolder.PointOf(folder) : null;
        if (stored?.Problem != point.Problem)
        {
            return point;
        }

        SimulationSettings resumed = point.Settings with
        {
            Slices = asked.Slices ?? stored.Settings.Slices,
            Warmup = asked.Warmup ?? stored.Settings.Warmup,
            Operators = stored.Settings.Operators,
        };
        return point with { Settings = resumed };
    }
}
