using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs;

/// <summary>
/// What <c>simulate</c> was asked to do: one point or a scan, and for how long. All of it is checked up front.
/// </summary>
internal sealed class Study
{
    private const double Year = 365 * 86400;

    public Study(Parameters given)
    {
        string model =
            given.Choice("model", "toy", "su2") ?? throw new InputException("model", "must be given: toy or su2");
        if (model == "toy" && CoefficientOverrides.Names.Prepend("g").FirstOrDefault(given.Has) is string misplaced)
        {
            throw new InputException(misplaced, "applies only to the su2 model");
        }

        double?[] couplings = model == "toy" ? [null] : [.. given.Numbers("g") ?? throw Parameters.Missing("g")];
        IReadOnlyList<double> steps = given.Numbers("step") ?? throw Parameters.Missing("step");
        string kinetic = given.Choice("kinetic", KineticNames.All) ?? KineticNames.Improved;
        double b = given.Number("b") ?? 0;
        SimulationSettings settings = SettingsFrom(given);
        Threads = settings.Threads;
        if (couplings.Length * steps.Count > Parameters.MaxValues)
        {
            throw new InputException("step", $"and the couplings must make at most {Parameters.MaxValues} scan points");
        }

        RunPoint Point(double? g, double step)
        {
            RunPoint open = new(
                model,
                g,
                g is null ? null : CoefficientOverrides.From(given),
                kinetic,
                b,
                step,
                settings.Sampler,
                0,
                0,
                0,
                settings.Seed,
                0
            );
            SimulationPlan plan = new(open.CreateModel(), step, settings, b);
            return open with
            {
                Slices = plan.Layout.Slices,
                Warmup = plan.Warmup,
                Replicas = plan.Replicas,
                Operators = plan.Layout.Operators,
            };
        }

        foreach (double step in steps)
        {
            KineticNames.Check(kinetic, step, b);
        }

        Points = [.. couplings.SelectMany(g => steps.Select(step => Point(g, step)))];
        Sweeps = given.Long("sweeps") is long sweeps
            ? Require.InRange(sweeps, 1, Simulation.MaxSweeps, "sweeps")
            : null;
        Target = given.Number("target-error") is double target ? PrecisionTarget.Relative(target) : null;
        MaxTime = given.Number("max-time") is double limit
            ? TimeSpan.FromSeconds(Require.InRange(limit, 0.001, Year, "max-time"))
            : null;
        CheckpointInterval = TimeSpan.FromSeconds(
            Require.InRange(given.Number("checkpoint-interval") ?? 60, 0.01, Year, "checkpoint-interval")
        );
        Folder = given.Text("out");
        Points = [.. Points.Select(point => AsStored(point, settings))];
        Task = given.Int("task") is int task ? Require.InRange(task, 0, Tasks - 1, "task") : null;
        if (Task is not null)
        {
            RequireSeparableReplicas();
        }
    }

    public IReadOnlyList<RunPoint> Points { get; }

    public int? Threads { get; }

    /// <summary>The sweeps of each replica; with a <see cref="Target"/>, their cap.</summary>
    public long? Sweeps { get; }

    public Func<StateMass, bool>? Target { get; }

    public TimeSpan? MaxTime { get; }

    public TimeSpan CheckpointInterval { get; }

    /// <summary>Where the data go, if anywhere.</summary>
    public string? Folder { get; }

    /// <summary>The one replica of one point that this process runs, counted through the scan; null for all.</summary>
    public int? Task { get; }

    public int Tasks => Points.Count * Points[0].Replicas;

    public static SimulationSettings SettingsFrom(Parameters given)
    {
        SimulationSettings defaults = new();
        return new()
        {
            Sampler = given.Choice("sampler", "fast", "plain") == "plain" ? SamplerKind.Plain : SamplerKind.Fast,
            Slices = given.Int("slices"),
            Replicas = given.Int("replicas") ?? defaults.Replicas,
            Warmup = given.Int("warmup"),
            Seed = given.Long("seed") ?? defaults.Seed,
            Threads = given.Int("threads"),
        };
    }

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

    // A stored run keeps the defaults of the version that began it, so that the same command resumes it.
    private RunPoint AsStored(RunPoint point, SimulationSettings settings)
    {
        if (FolderOf(point) is not string folder || RunFolder.StoredPoint(folder) is not RunPoint stored)
        {
            return point;
        }

        RunPoint resumed = point with
        {
            Slices = settings.Slices ?? stored.Slices,
            Warmup = settings.Warmup ?? stored.Warmup,
            Operators = stored.Operators,
        };
        return resumed.Theory == stored.Theory && resumed.Step == stored.Step ? resumed : point;
    }
}
