namespace PatchMonteCarlo;

/// <summary>The range and the default of each number that the library takes. Any other value is refused.</summary>
internal static class Inputs
{
    /// <summary>The coupling g of SU(2). The coefficients of that model declare their own ranges.</summary>
    public static Parameter<double> Coupling { get; } = new("g", 0.5, 5);

    /// <summary>The step of any kinetic term.</summary>
    public static Parameter<double> Step { get; } = new("step", 1e-5, 2);

    /// <summary>Below this step the improved term's sum needs too many modes, and its table too many knots.</summary>
    public static Parameter<double> ImprovedStep { get; } = Step with { Min = 0.05, Scope = "for the improved term" };

    /// <summary>The step of a simulation.</summary>
    public static Parameter<double> SimulatedStep { get; } = Step with { Min = 0.01, Scope = "for a simulation" };

    /// <summary>The step of an SU(2) spectrum.</summary>
    public static Parameter<double> SolvedStep { get; } = Step with { Min = 0.01, Scope = "for the exact spectrum" };

    /// <summary>The boundary parameter, where the improved term's weights are needed.</summary>
    public static Parameter<double> ImprovedWall { get; } =
        new("b", -5, 2) { Default = 0, Scope = "for the improved term" };

    /// <summary>The boundary parameter, where a solver needs only the modes of the wall.</summary>
    public static Parameter<double> SolvedWall { get; } =
        new("b", -1e6, 10) { Default = 0, Scope = "for the exact spectrum" };

    /// <summary>The angular momentum of a level of the toy model.</summary>
    public static Parameter<int> AngularMomentum { get; } = new("l", 0, 1000) { Default = 0 };

    /// <summary>The levels of the free particle in one sector.</summary>
    public static Parameter<int> ToyLevels { get; } = new("count", 1, 10_000) { Default = 3 };

    /// <summary>The levels of the toy model's transfer matrix in one sector.</summary>
    public static Parameter<int> TransferLevels { get; } = ToyLevels with { Max = 20, Scope = "for a transfer matrix" };

    /// <summary>The levels of a particle in a potential in one sector.</summary>
    public static Parameter<int> PotentialLevels { get; } = TransferLevels with { Scope = "with a potential" };

    /// <summary>The states of a Rayleigh-Ritz basis.</summary>
    public static Parameter<int> RitzBasis { get; } = new("basis", 2, 3000);

    /// <summary>The levels of SU(2) in one sector.</summary>
    public static Parameter<int> Su2Levels { get; } = new("count", 1, 12) { Default = 1, Scope = "for SU(2)" };

    /// <summary>The error that a solver aims at.</summary>
    public static Parameter<double> Tolerance { get; } = new("tolerance", 1e-9, 1e-2) { Default = 1e-6 };

    /// <summary>The sweeps of each replica.</summary>
    public static Parameter<long> Sweeps { get; } = new("sweeps", 1, 1_000_000_000_000);

    /// <summary>The slices of a path. A small step needs more than the least of these.</summary>
    public static Parameter<int> Slices { get; } = new("slices", 12, 1_000_000);

    /// <summary>The independent chains of a simulation.</summary>
    public static Parameter<int> Replicas { get; } = new("replicas", 1, 4096) { Default = 4 };

    /// <summary>The sweeps that each replica discards.</summary>
    public static Parameter<int> Warmup { get; } = new("warmup", 0, 100_000_000);

    /// <summary>The seed of the random numbers.</summary>
    public static Parameter<long> Seed { get; } = new("seed", -long.MaxValue, long.MaxValue) { Default = 1 };

    /// <summary>The threads that work at once.</summary>
    public static Parameter<int> Threads { get; } = new("threads", 1, 4096);
}
