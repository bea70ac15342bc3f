using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>How far a run is from its target error, in sweeps and in words.</summary>
/// <param name="forecast">What its errors said at the last look.</param>
internal sealed class TargetOutlook(Simulation simulation, TargetForecast forecast)
{
    public bool IsHopeless => forecast.OutOfReach is not null;

    public bool IsKnown => forecast.Sweeps is not null;

    /// <summary>The look at which the run should end, if it has not yet met its target.</summary>
    public long LastLook { get; } =
        PrecisionTarget
            .Looks(simulation, Inputs.Sweeps.Max)
            .First(look => look > simulation.Sweeps && look >= (forecast.Sweeps ?? 0));

    /// <summary>Such as "the target needs about 5400 sweeps, or 40 s more".</summary>
    /// <param name="cpuSeconds">The processor time of the run so far, over all restarts.</param>
    /// <param name="threads">Those that it may use.</param>
    public string Words(double cpuSeconds, int threads)
    {
        if (forecast.OutOfReach is { Mass: { } mass, Resolution: double resolution } state)
        {
            return Invariant($"no run can meet it, since {state.State} has a mass of {mass.Value:G2}, ")
                + Invariant($"and the sampler resolves only {resolution:G2}");
        }

        string untold = string.Join(", ", forecast.Untold);
        if (forecast.Sweeps is not long sweeps)
        {
            return $"how long the target needs is unknown, for want of a clear mass of {untold}";
        }

        SimulationPlan plan = simulation.Plan;
        int cores = Math.Min(Math.Min(threads, plan.Settings.Replicas), Environment.ProcessorCount);
        double secondsPerSweep = cpuSeconds / cores / (simulation.Sweeps + plan.Warmup);
        long needed = Math.Max(sweeps, simulation.Sweeps + 1);
        double seconds = (needed - simulation.Sweeps) * secondsPerSweep;
        string doubt = untold == "" ? "" : $"; {untold} may need longer";
        return Invariant($"the target needs about {RoundedUp(needed)} sweeps, or {RoundedUp(seconds)} s more{doubt}");
    }

    // A whole number with two significant digits.
    private static long RoundedUp(double value)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(value)) - 1));
        return (long)(Math.Ceiling(value / unit) * unit);
    }
}
