using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs;

/// <summary>What has been measured at one point, by one run or by several merged.</summary>
/// <param name="Point">The parameters.</param>
/// <param name="Ensemble">The data.</param>
/// <param name="Sweeps">The sweeps of the shortest replica.</param>
/// <param name="CpuSeconds">The processor time that the data took, over all restarts.</param>
internal sealed record PointData(RunPoint Point, Ensemble Ensemble, long Sweeps, double CpuSeconds)
{
    public PointResult Analyse() => new(Point, new(Ensemble), Sweeps, CpuSeconds);
}

/// <summary>The masses of a point. It lets go of the bins, so that a scan needs the memory of one point.</summary>
internal sealed record PointResult(RunPoint Point, MassAnalysis Analysis, long Sweeps, double CpuSeconds)
{
    /// <summary>Whether the masses met the target error; null if there was none.</summary>
    public bool? TargetReached { get; init; }
}
