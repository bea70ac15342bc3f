using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs;

/// <summary>What has been measured at one point, by one run or by several merged.</summary>
/// <param name="Point">The parameters.</param>
/// <param name="Ensemble">The data.</param>
/// <param name="Sweeps">The sweeps of the shortest replica.</param>
/// <param name="CpuSeconds">The processor time that the data took, over all sittings.</param>
internal sealed record PointResult(RunPoint Point, Ensemble Ensemble, long Sweeps, double CpuSeconds)
{
    private MassAnalysis? analysis;

    public MassAnalysis Analysis => analysis ??= new(Ensemble);

    /// <summary>Whether the masses met the target error; null if there was none.</summary>
    public bool? TargetReached { get; init; }
}
