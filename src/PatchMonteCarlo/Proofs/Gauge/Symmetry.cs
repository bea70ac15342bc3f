namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>How a level's functions behave when vectors of the same kind are permuted.</summary>
/// <param name="Multiplicity">How many functions a level of this symmetry has, at least.</param>
/// <param name="Projector">A sum of permutations, each with a factor, which gives any function this symmetry.</param>
internal sealed record Symmetry(int Multiplicity, (int Factor, int A, int B, int C)[] Projector)
{
    /// <summary>Amplitudes are the same under every permutation.</summary>
    public static Symmetry Full { get; } =
        new(1, [(1, 0, 1, 2), (1, 1, 2, 0), (1, 2, 0, 1), (1, 1, 0, 2), (1, 0, 2, 1), (1, 2, 1, 0)]);

    /// <summary>They are the same if the first two vectors are exchanged.</summary>
    public static Symmetry Pair { get; } = new(1, [(1, 0, 1, 2), (1, 1, 0, 2)]);

    /// <summary>The sum over the three cyclic shifts vanishes, as it does for a doublet alone.</summary>
    public static Symmetry Doublet { get; } =
        new(2, [(2, 0, 1, 2), (-1, 1, 2, 0), (-1, 2, 0, 1), (-2, 1, 0, 2), (1, 0, 2, 1), (1, 2, 1, 0)]);

    public Polynomial Project(Polynomial f)
    {
        Polynomial projected = new();
        foreach (var (term, amplitude) in f.Terms)
        {
            foreach (var (factor, a, b, c) in Projector)
            {
                projected.Add(new(term[a], term[b], term[c]), amplitude * factor);
            }
        }

        return projected;
    }
}
