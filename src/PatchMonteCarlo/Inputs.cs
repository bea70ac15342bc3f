namespace PatchMonteCarlo;

/// <summary>
/// Every number that a user can give, but for the coefficients of <see cref="Models.Su2Coefficients"/>. A test holds
/// the manual's table of limits to this list.
/// </summary>
internal static class Inputs
{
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
}
