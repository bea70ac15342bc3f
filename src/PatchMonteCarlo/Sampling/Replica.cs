namespace PatchMonteCarlo.Sampling;

/// <summary>
/// One chain with its measurements. It can stop after any sweep, in the warm-up too, and go on later.
/// </summary>
internal sealed class Replica(int index, ISampler sampler, SimulationPlan plan)
{
    private readonly double[] record = new double[plan.Layout.Length];
    private long sweeps = -plan.Warmup;

    public int Index => index;

    /// <summary>The sweeps done since the warm-up; negative during it.</summary>
    public long Sweeps => Volatile.Read(ref sweeps);

    public BinnedSeries Series { get; } = new(plan.Layout.Length);

    public void Sweep()
    {
        if (sweeps < 0)
        {
            sampler.WarmUp((int)(sweeps + plan.Warmup), plan.Warmup);
        }
        else
        {
            sampler.Sweep();
            if ((sweeps + 1) % plan.SweepsPerMeasurement == 0)
            {
                sampler.Measure(record);
                Series.Add(record);
            }
        }

        sweeps++;
    }

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(new Span<long>(ref sweeps));
        state.Require(sweeps >= -plan.Warmup);
        sampler.Transfer(state);
        Series.Transfer(state);
    }
}
