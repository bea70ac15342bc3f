namespace PatchMonteCarlo;

/// <summary>
/// Every number that a user can give, but for the coefficients of <see cref="Models.Su2Coefficients"/>. A test holds
/// the manual's table of limits to this list.
/// </summary>
internal static class Inputs
{
    private const double Year = 365 * 86400;

    public static Parameter<double> Coupling { get; } = new("g", 0.5, 5);

    public static Parameter<double> Step { get; } = new("step", 1e-5, 2);

    /// <summary>Below this step the term's sum needs too many modes, and its table too many knots.</summary>
    public static Parameter<double> ImprovedStep { get; } = Step with { Min = 0.05, Scope = "for the improved term" };

    public static Parameter<double> SimulatedStep { get; } = Step with { Min = 0.01, Scope = "for a simulation" };

    public static Parameter<double> SolvedStep { get; } = Step with { Min = 0.01, Scope = "for the exact spectrum" };

    public static Parameter<double> ImprovedWall { get; } =
        new("b", -5, 2) { Default = 0, Scope = "for the improved term" };

    public static Parameter<double> SolvedWall { get; } =
        new("b", -1e6, 10) { Default = 0, Scope = "for the exact spectrum" };

    public static Parameter<int> AngularMomentum { get; } = new("l", 0, 1000) { Default = 0 };

    public static Parameter<int> ToyLevels { get; } = new("count", 1, 10_000) { Default = 3 };

    public static Parameter<int> TransferLevels { get; } = ToyLevels with { Max = 20, Scope = "for a transfer matrix" };

    public static Parameter<int> PotentialLevels { get; } = TransferLevels with { Scope = "with a potential" };

    public static Parameter<int> RitzBasis { get; } = new("basis", 2, 3000);

    public static Parameter<int> Su2Levels { get; } = new("count", 1, 12) { Default = 1, Scope = "for SU(2)" };

    public static Parameter<double> Tolerance { get; } = new("tolerance", 1e-9, 1e-2) { Default = 1e-6 };

    public static Parameter<long> Sweeps { get; } = new("sweeps", 1, 1_000_000_000_000);

    public static Parameter<int> Slices { get; } = new("slices", 12, 1_000_000);

    public static Parameter<int> Replicas { get; } = new("replicas", 1, 4096) { Default = 4 };

    public static Parameter<int> Warmup { get; } = new("warmup", 0, 100_000_000);

    public static Parameter<long> Seed { get; } = new("seed", -long.MaxValue, long.MaxValue) { Default = 1 };

    public static Parameter<int> Threads { get; } = new("threads", 1, 4096);

    /// <summary>Every error holds 5e-5 of its mass for the sampler's table, so no run reaches that.</summary>
    public static Parameter<double> TargetError { get; } =
        new("target-error", 5.1e-5, 1) { Scope = "(the sampler's resolution, 5E-05, is in every error)" };

    /// <summary>In seconds.</summary>
    public static Parameter<double> MaxTime { get; } = new("max-time", 0.001, Year);

    /// <summary>In seconds.</summary>
    public static Parameter<double> CheckpointInterval { get; } =
        new("checkpoint-interval", 0.01, Year) { Default = 60 };

    /// <summary>In minutes, as Slurm counts it.</summary>
    public static Parameter<int> TimeLimit { get; } =
        new("time-limit", 0, (int)(Year / 60)) { Default = 60, Scope = "minutes, where 0 is no limit" };

    /// <summary>In megabytes.</summary>
    public static Parameter<int> JobMemory { get; } = new("memory", 0, 10_000_000);

    public static Parameter<int> ArraySize { get; } = new("array-size", 1, 1_000_000);

    public static Parameter<long> Discard { get; } = new("discard", 0, Sweeps.Max) { Default = 0 };

    public static Parameter<int> Seeds { get; } = new("seeds", 10, 100_000) { Default = 200 };

    public static Parameter<int> RandomPoints { get; } = new("random", 1, 100_000);
}
