namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>One integer for each of the three vectors: angular momenta, grid indices, or a permutation.</summary>
internal readonly record struct Triple(int A, int B, int C)
{
    public static Triple Identity => new(0, 1, 2);

    public static Triple Swap => new(1, 0, 2);

    public static IReadOnlyList<Triple> Permutations { get; } =
    [Identity, new(1, 2, 0), new(2, 0, 1), Swap, new(0, 2, 1), new(2, 1, 0)];

    public int this[int i] =>
        i == 0 ? A
        : i == 1 ? B
        : C;

    /// <summary>The triple whose entry i is this one's entry order[i].</summary>
    public Triple Permuted(Triple order) => new(this[order.A], this[order.B], this[order.C]);

    /// <summary>The place of this triple in a cube of edge n, last index fastest.</summary>
    public int Flat(int n) => (A * n + B) * n + C;

    public static Triple FromFlat(int index, int n) => new(index / (n * n), index / n % n, index % n);
}
