namespace PatchMonteCarlo.Sampling;

/// <summary>One chain of a simulation. It can stop after any sweep, in the warm-up too, and go on later.</summary>
internal sealed class Replica
{
    private readonly ISampler sampler;
    private readonly SimulationPlan plan;
    private readonly double[] record;
    private long sweeps;

    public Replica(int index, ISampler sampler, SimulationPlan plan)
    {
        Index = index;
        this.sampler = sampler;
        this.plan = plan;
        record = new double[plan.Layout.Length];
        sweeps = -plan.Warmup;
        Series = new(plan.Layout.Length);
    }

    /// <summary>Its number, from 0. With the seed, that selects its random numbers.</summary>
    public int Index { get; }

    /// <summary>The sweeps done since the warm-up; negative during it.</summary>
    public long Sweeps => Volatile.Read(ref sweeps);

    public BinnedSeries Series { get; }

    /// <summary>A copy of its full bins.</summary>
    public ReplicaData Bins() => Series.Snapshot();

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
        state.Require(Series.Count == Math.Max(0, sweeps) / plan.SweepsPerMeasurement);
    }
}
