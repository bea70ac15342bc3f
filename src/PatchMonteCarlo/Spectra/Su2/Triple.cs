namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>One integer for each of the three vectors: angular momenta, grid indices, or a permutation.</summary>
internal readonly record struct Triple(int A, int B, int C)
{
    public static Triple Identity => new(0, 1, 2);

    public static Triple Swap => new(1, 0, 2);

    /// <summary>The three even permutations, then the three odd ones.</summary>
    public static IReadOnlyList<Triple> Permutations { get; } =
    [Identity, new(1, 2, 0), new(2, 0, 1), Swap, new(0, 2, 1), new(2, 1, 0)];

    /// <summary>Of a permutation: +1 if it is even, and -1 if it is odd.</summary>
    public int Sign => Math.Sign((B - A) * (C - A) * (C - B));

    public int this[int i] =>
        i switch
        {
            0 => A,
            1 => B,
            _ => C,
        };

    /// <summary>The triple whose entry i is this one's entry order[i].</summary>
    public Triple Permuted(Triple order) => new(this[order.A], this[order.B], this[order.C]);

    /// <summary>The place of this triple in a cube of edge n, last index fastest.</summary>
    public int Flat(int n) => (A * n + B) * n + C;

    /// <summary>Of a permutation: the one that undoes it. A cycle has order 3, and an exchange order 2.</summary>
    public Triple Inverse() => Sign > 0 ? Permuted(this) : this;

    public static Triple FromFlat(int index, int n) => new(index / (n * n), index / n % n, index % n);
}
