using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>An element of an operator on the angles, in the column of another triple.</summary>
internal readonly record struct Coupling(int Other, double Element);

/// <summary>Products of three spherical harmonics, coupled to total spin zero by a 3j symbol.</summary>
internal sealed class AngularBasis
{
    private static readonly Memo<(Triple Parity, double Radius), AngularBasis> Known = new(of =>
        new(of.Parity, of.Radius)
    );

    private readonly Dictionary<Triple, int> indices;
    private readonly Memo<int, Coupling[][]> operators;

    private AngularBasis(Triple parity, double radius)
    {
        Triples = [.. Within(parity, radius)];
        indices = Triples.Index().ToDictionary(triple => triple.Item, triple => triple.Index);
        Coupling[] Row(Triple l, int k) =>
            [
                .. from entry in k < 3 ? SineSquared(l, k) : DeterminantSquared(l)
                where indices.ContainsKey(entry.Other)
                select new Coupling(indices[entry.Other], entry.Element),
            ];
        operators = new(k => Array.ConvertAll(Triples, l => Row(l, k)));
    }

    public Triple[] Triples { get; }

    /// <summary>The basis of the triples <see cref="Within"/> a radius. It is the same for every model.</summary>
    public static AngularBasis Of(Triple parity, double radius) => Known[(parity, radius)];

    public int IndexOf(Triple l) => indices[l];

    /// <summary>The rows of <see cref="SineSquared"/> for k from 0 to 2, and of det² for k = 3.</summary>
    public Coupling[][] Operator(int k) => operators[k];

    /// <summary>The triples of given parities with l₁² + l₂² + l₃² up to a radius squared.</summary>
    public static IEnumerable<Triple> Within(Triple parity, double radius)
    {
        for (int a = parity.A; a <= radius; a += 2)
        {
            for (int b = parity.B; b <= radius; b += 2)
            {
                for (int c = parity.C; a * a + b * b + c * c <= radius * radius; c += 2)
                {
                    if (Wigner.IsTriangle(a, b, c))
                    {
                        yield return new(a, b, c);
                    }
                }
            }
        }
    }

    /// <summary>The non-zero elements ⟨l| sin²θ |other⟩, for the angle between the two vectors other than k.</summary>
    public static IEnumerable<(Triple Other, double Element)> SineSquared(Triple l, int k)
    {
        // sin²θ = ⅔ (1 - P₂).
        foreach (var (other, p2) in LegendreOfAngle(2, l, k))
        {
            yield return (other, 2.0 / 3 * ((other == l ? 1 : 0) - p2));
        }
    }

    /// <summary>The non-zero elements ⟨l| det² |other⟩, for the determinant of the three unit vectors.</summary>
    public static IEnumerable<(Triple Other, double Element)> DeterminantSquared(Triple l)
    {
        // Gram's determinant is Σ sin²θ - 2 + 2 cos θ₂₃ cos θ₃₁ cos θ₁₂.
        Dictionary<Triple, double> row = new() { [l] = -2 };
        void Add(Triple other, double element) => row[other] = row.GetValueOrDefault(other) + element;
        for (int k = 0; k < 3; k++)
        {
            foreach (var (other, element) in SineSquared(l, k))
            {
                Add(other, element);
            }
        }

        foreach (var (second, cos23) in LegendreOfAngle(1, l, 0))
        {
            foreach (var (third, cos31) in LegendreOfAngle(1, second, 1))
            {
                foreach (var (other, cos12) in LegendreOfAngle(1, third, 2))
                {
                    Add(other, 2 * cos23 * cos31 * cos12);
                }
            }
        }

        return row.Select(entry => (entry.Key, entry.Value));
    }

    // ⟨l| P_rank(cos θ) |other⟩ for the angle between the two vectors other than k. P is the scalar product of two
    // tensors C of that rank, so this is a 6j symbol times their reduced elements.
    private static IEnumerable<(Triple Other, double Element)> LegendreOfAngle(int rank, Triple l, int k)
    {
        // A cyclic permutation leaves the 3j symbol as it is. This one brings the pair to the front.
        Triple toFront = new((k + 1) % 3, (k + 2) % 3, k);
        Triple back = toFront.Inverse();
        var (a, b, c) = l.Permuted(toFront);
        int Lowest(int from) => from >= rank ? from - rank : (from + rank) % 2;
        for (int p = Lowest(a); p <= a + rank; p += 2)
        {
            for (int q = Lowest(b); q <= b + rank; q += 2)
            {
                if (Wigner.IsTriangle(p, q, c))
                {
                    double recoupling = Wigner.Sign(p + b + c) * Wigner.SixJ(c, b, a, rank, p, q);
                    double element = recoupling * Reduced(a, rank, p) * Reduced(b, rank, q);
                    yield return (new Triple(p, q, c).Permuted(back), element);
                }
            }
        }
    }

    // ⟨to‖C_rank‖from⟩.
    private static double Reduced(int to, int rank, int from) =>
        Wigner.Sign(to) * Math.Sqrt((2 * to + 1) * (2 * from + 1)) * Wigner.ThreeJ(to, rank, from);
}
