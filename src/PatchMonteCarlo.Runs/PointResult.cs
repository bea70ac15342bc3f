using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Runs;

/// <summary>The masses of a point. It holds no bins, so that a scan needs the memory of one point.</summary>
/// <param name="Replicas">How many replicas came into them.</param>
/// <param name="Sweeps">The sweeps of the shortest of those replicas.</param>
/// <param name="CpuSeconds">The processor time that the data took, over all restarts.</param>
internal sealed record PointResult(RunPoint Point, MassAnalysis Analysis, int Replicas, long Sweeps, double CpuSeconds)
{
    /// <summary>Whether the masses met the target error; null if there was none.</summary>
    public bool? TargetReached { get; init; }

    /// <summary>The stored runs that were merged; none for a run that has just been made.</summary>
    public IReadOnlyList<RunPart> Parts { get; init; } = [];

    /// <summary>The sweeps that were left out at the start of each replica.</summary>
    public long Discarded { get; init; }
}

/// <summary>What one stored run gave to a result.</summary>
/// <param name="Replicas">Those that came into the masses.</param>
/// <param name="Sweeps">The sweeps of its shortest replica.</param>
/// <param name="IsComplete">Whether every replica has the sweeps that were asked for.</param>
internal sealed record RunPart(string Folder, long Seed, int Replicas, long Sweeps, bool IsComplete);
