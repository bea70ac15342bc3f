using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs;

/// <summary>What <c>simulate</c> was asked to do: one point or a scan, and for how long.</summary>
internal sealed record Study
{
    /// <summary>A year. It stands for no limit on time.</summary>
    public const double LongestSeconds = 365 * 86400;

    public required IReadOnlyList<RunPoint> Points { get; init; }

    /// <summary>The sweeps of each replica; with a <see cref="Target"/>, their cap.</summary>
    public required long? Sweeps { get; init; }

    public required ErrorTarget? Target { get; init; }

    public required TimeSpan? MaxTime { get; init; }

    public required TimeSpan CheckpointInterval { get; init; }

    /// <summary>Where the data go, if anywhere.</summary>
    public required string? Folder { get; init; }

    /// <summary>The one replica of one point that this process runs, counted through the scan; null for all.</summary>
    public int? Task { get; init; }

    public int Tasks => Points.Count * Points[0].Replicas;

    /// <summary>Refuses a study whose replicas cannot run in separate processes.</summary>
    public void RequireSeparableReplicas()
    {
        if (Folder is null)
        {
            throw new InputException("out", "is required when replicas run as separate jobs");
        }

        if (Target is not null)
        {
            throw new InputException("target-error", "needs all replicas in one process; give sweeps instead");
        }
    }

    /// <summary>Where a point's data go: the folder itself, or in a scan a folder within it.</summary>
    public string? FolderOf(RunPoint point) =>
        Folder is null || Points.Count == 1 ? Folder : Path.Combine(Folder, point.Label);

    /// <summary>Locks the folder, and checks or records the parameters of each point.</summary>
    public IDisposable Claim()
    {
        string root = Folder!;
        if (File.Exists(root))
        {
            throw new InputException("out", $"must be a folder; {root} is a file");
        }

        Directory.CreateDirectory(root);
        FolderLock held = new(root, Task);
        try
        {
            bool holdsRun = RunFolder.HoldsRun(root);
            bool holdsScan = Directory.GetDirectories(root, RunPoint.AnyLabel).Any(RunFolder.HoldsRun);
            if (Points.Count > 1 ? holdsRun : holdsScan)
            {
                string content = holdsRun ? "single run" : "scan";
                throw new InputException("out", $"must be a new folder: {root} holds a {content}");
            }

            // Every point is checked before any is written, so that a refusal leaves nothing behind.
            List<RunPoint> unused = [.. Points.Where(point => !RunFolder.IsUsedBy(FolderOf(point)!, point))];
            unused.ForEach(point => RunFolder.Create(FolderOf(point)!, point, Task));
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Refuses to store data over a file that the study was read from.</summary>
    public void Spare(string runFile)
    {
        string name = Path.GetFileName(RealPath.Of(runFile));
        if (Folder is not null && RunFolder.IsDataName(name))
        {
            OutputGuard.Spare("out", Points.Select(point => Path.Combine(FolderOf(point)!, name)), [runFile]);
        }
    }

    /// <summary>A stored run keeps the defaults of the version that began it, so that it can be resumed.</summary>
    public RunPoint AsStored(RunPoint point, SimulationSettings asked)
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
        return new(point.Problem, resumed);
    }
}
