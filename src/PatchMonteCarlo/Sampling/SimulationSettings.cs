namespace PatchMonteCarlo.Sampling;

/// <summary>How a simulation samples. The data depend on every setting.</summary>
public sealed record SimulationSettings
{
    /// <summary>Which sampler runs.</summary>
    public SamplerKind Sampler { get; init; } = SamplerKind.Fast;

    /// <summary>The slices of a path. By default enough for a kinetic time of 64.</summary>
    public int? Slices { get; init; }

    /// <summary>The number of independent chains.</summary>
    public int Replicas { get; init; } = Inputs.Replicas.Default!.Value;

    /// <summary>The sweeps that each chain discards. By default several autocorrelation times.</summary>
    public int? Warmup { get; init; }

    /// <summary>Selects the random numbers.</summary>
    public long Seed { get; init; } = Inputs.Seed.Default!.Value;

    /// <summary>The operators of each channel, if fewer than the model has: a stored run keeps its own.</summary>
    internal int? Operators { get; init; }
}

/// <summary>The two samplers. They sample the same distribution.</summary>
public enum SamplerKind
{
    /// <summary>Brownian-bridge moves with the patch labels summed out, on eight paths at once.</summary>
    Fast,

    /// <summary>Metropolis on single positions with explicit patch labels: the readable reference.</summary>
    Plain,
}
