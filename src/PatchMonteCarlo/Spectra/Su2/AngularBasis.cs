using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>Products of three spherical harmonics, coupled to total spin zero by a 3j symbol.</summary>
internal static class AngularBasis
{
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
        // A cyclic permutation leaves the 3j symbol as it is, and brings the pair to the front.
        var (a, b, c) = l.Permuted(new((k + 1) % 3, (k + 2) % 3, k));
        Triple back = new((5 - k) % 3, (6 - k) % 3, (7 - k) % 3);
        for (int p = a < 2 ? a : a - 2; p <= a + 2; p += 2)
        {
            for (int q = b < 2 ? b : b - 2; q <= b + 2; q += 2)
            {
                if (Wigner.IsTriangle(p, q, c))
                {
                    // sin²θ = ⅔ (1 - P₂), and P₂ is a scalar product of two tensors of rank 2.
                    double p2 = Wigner.Sign(p + b + c) * Wigner.SixJ(c, b, a, 2, p, q) * Reduced(a, p) * Reduced(b, q);
                    yield return (new Triple(p, q, c).Permuted(back), 2.0 / 3 * ((p == a && q == b ? 1 : 0) - p2));
                }
            }
        }
    }

    // ⟨to‖C₂‖from⟩.
    private static double Reduced(int to, int from) =>
        Wigner.Sign(to) * Math.Sqrt((2 * to + 1) * (2 * from + 1)) * Wigner.ThreeJ(to, 2, from);
}
