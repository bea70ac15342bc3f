namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>What it takes to find the lowest levels in one basis.</summary>
/// <param name="Size">The numbers in a vector of the basis.</param>
/// <param name="Levels">The levels that are wanted.</param>
/// <param name="Vectors">The vectors of the search, with the spare ones.</param>
/// <param name="ProductsByV">The products by the potential in one application of the operator.</param>
internal readonly record struct BasisCost(int Size, int Levels, int Vectors, int ProductsByV)
{
    private const int ArraysPerVector = 6;
    private const int ArraysOfTheOperator = 10;

    public long Bytes => sizeof(double) * (long)Size * (ArraysPerVector * Vectors + ArraysOfTheOperator);

    /// <summary>Numbers times products by V, for one step of the search.</summary>
    public double Work => (double)Size * Vectors * ProductsByV;
}

/// <summary>The memory and the work that bases may take. All the solvers of a process count against it.</summary>
/// <param name="SharedBytes">The memory of all the bases that are solved side by side.</param>
/// <param name="MostBytes">The memory of one basis that runs alone.</param>
internal sealed record BasisBudget(long SharedBytes, long MostBytes)
{
    // A sector then takes up to some twenty seconds.
    private const double MostWorkPerLevel = 3e8;

    private static readonly MemoryGate Gate = new();

    /// <summary>With the runtime and the waiting sectors, the bases that run side by side stay within 2 GB.</summary>
    public static BasisBudget Default { get; } = new(SharedBytes: 1_300_000_000, MostBytes: 2_000_000_000);

    public static BasisBudget For(ComputeOptions compute, bool isBestEffort) =>
        (compute.MemoryBudget is long bytes ? new(bytes, bytes) : Default) with { IsBestEffort = isBestEffort };

    /// <summary>Whether to stop at a basis that is slow or must run alone, and give the levels as they are.</summary>
    public bool IsBestEffort { get; init; }

    public bool Allows(BasisCost cost)
    {
        bool isCostly = cost.Bytes > SharedBytes || cost.Work > cost.Levels * MostWorkPerLevel;
        return cost.Bytes <= MostBytes && !(IsBestEffort && isCostly);
    }

    /// <summary>Waits until there is room for so many bytes, and does the work.</summary>
    public T Run<T>(long bytes, Func<T> work) => Gate.Run(bytes, SharedBytes, work);
}
