using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>How the coefficients of a state behave when the three vectors are permuted.</summary>
internal enum Exchange
{
    /// <summary>Unchanged by every permutation.</summary>
    Symmetric,

    /// <summary>Unchanged by the exchange of the first two vectors, which alone are alike.</summary>
    Pair,

    /// <summary>The member of a doublet that is odd under the exchange of the first two.</summary>
    Doublet,
}

/// <summary>The quantum numbers of a colour-singlet state.</summary>
/// <param name="State">The name of its lowest state above the vacuum.</param>
/// <param name="Parity">For each vector, l mod 2.</param>
/// <param name="Flux">For each vector, 1 if the state is odd under the exchange of its patches.</param>
internal sealed record QuantumNumbers(string State, Triple Parity, Triple Flux, Exchange Exchange)
{
    public static QuantumNumbers Vacuum { get; } = new("A1+", new(0, 0, 0), new(0, 0, 0), Exchange.Symmetric);

    public static IReadOnlyList<QuantumNumbers> All { get; } =
    [
        new("e1", new(0, 0, 0), new(0, 0, 1), Exchange.Pair),
        new("e2", new(0, 0, 0), new(1, 1, 0), Exchange.Pair),
        new("e3", new(0, 0, 0), new(1, 1, 1), Exchange.Symmetric),
        Vacuum,
        new("E+", new(0, 0, 0), new(0, 0, 0), Exchange.Doublet),
        new("T2+", new(1, 1, 0), new(1, 1, 0), Exchange.Pair),
        new("B2+", new(1, 1, 0), new(0, 0, 0), Exchange.Pair),
        new("A1-", new(1, 1, 1), new(0, 0, 0), Exchange.Symmetric),
        new("A1-e3", new(1, 1, 1), new(1, 1, 1), Exchange.Symmetric),
    ];

    /// <summary>The permutations that only multiply the coefficients by a sign, with that sign.</summary>
    public IReadOnlyList<(Triple Order, int Sign)> Group =>
        Exchange == Exchange.Symmetric
            ? [.. Triple.Permutations.Select(order => (order, 1))]
            : [(Triple.Identity, 1), (Triple.Swap, Exchange == Exchange.Pair ? 1 : -1)];

    public Sector SectorOf(int vector) => Flux[vector] == 0 ? Sector.Symmetric : Sector.Antisymmetric;
}
