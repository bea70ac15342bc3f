using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// The part of V₁ = ½ Σ (Tr √W - Tr √P²) that is of sixth order in the three vectors, at any angles between them. See
/// docs/derivations/one-loop.md.
/// </summary>
internal sealed class SixthOrderPotential
{
    private readonly List<Term> terms = [];

    /// <summary>Takes the lattice sums, which are the same for every field.</summary>
    public SixthOrderPotential()
    {
        for (int n1 = 0; n1 <= 3; n1++)
        {
            for (int n2 = 0; n1 + n2 <= 3; n2++)
            {
                for (int n3 = 0; n1 + n2 + n3 <= 3; n3++)
                {
                    terms.Add(TermOf(n1, n2, n3));
                }
            }
        }
    }

    /// <summary>The value at the three vectors of <paramref name="field"/>.</summary>
    public double At(Point<Real>[] field)
    {
        var vector = FluctuationOperator.Vector(field);
        var scalar = FluctuationOperator.Scalar(field);
        double sum = 0;
        foreach (Term term in terms)
        {
            sum += term.Weight * (vector.TraceOfWords(term.Counts) - scalar.TraceOfWords(term.Counts));
        }

        return sum / 2;
    }

    // The words that multiply p₁^2n₁ p₂^2n₂ p₃^2n₃ in √(p² + X) = Σ_m binom(½, m) X^m / |p|^(2m - 1). B's bring
    // their order up to six.
    private static Term TermOf(int n1, int n2, int n3)
    {
        int[] counts = [2 * n1, 2 * n2, 2 * n3, 3 - (n1 + n2 + n3)];
        int m = counts.Sum();
        return new(counts, BinomialOfHalf(m) * LatticeSum.Of(s: 2 * m - 1, n1, n2, n3).FinitePart);
    }

    private static double BinomialOfHalf(int m)
    {
        double product = 1;
        for (int j = 0; j < m; j++)
        {
            product *= (0.5 - j) / (j + 1);
        }

        return product;
    }

    // All the words with these numbers of A₁, A₂, A₃ and B, and the factor that they share.
    private sealed record Term(int[] Counts, double Weight);
}
