using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs.Slurm;

/// <summary>The megabytes that a job asks for.</summary>
internal static class JobMemory
{
    // The runtime, and the tables of the improved term at its smallest step.
    private const long Base = 300;

    // Under a limit .NET gives its heap three quarters, and a simulation refuses to fill more than half of that.
    private const double LimitPerByte = 8.0 / 3;

    // The analysis copies each projected record a few times.
    private const int CopiesOfProjected = 2;

    public static long OfTask(RunPoint point)
    {
        SimulationPlan plan = point.Plan();
        return Megabytes(plan.BytesPerReplica + CorrelatorFile.BytesToWrite(plan));
    }

    /// <summary>One replica is whole at a time, and the others are projected.</summary>
    public static long OfMerge(RunPoint point)
    {
        SimulationPlan plan = point.Plan();
        long projected = BinnedSeries.MostBytes(ProjectedRun.RecordLength(plan.Layout));
        long whole = BinnedSeries.MostBytes(plan.Layout.Length);
        return Megabytes(2 * whole + point.Replicas * CopiesOfProjected * projected);
    }

    private static long Megabytes(long bytes) => Base + (long)Math.Ceiling(LimitPerByte * bytes / (1 << 20));
}
