using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// Polynomials in the <see cref="Su2Invariants{T}"/>, one family for each permutation symmetry. The first twelve of a
/// family are those of lowest degree. The rest are the ones of degree up to five that lowered the masses most.
/// </summary>
/// <remarks>Stored runs hold correlators by these places: a family may grow at its end, and must not change.</remarks>
internal static class Su2Polynomials<T>
    where T : struct, IReal<T>
{
    /// <summary>Even under the exchange of vectors i and j.</summary>
    public static void PairSymmetric(in Su2Invariants<T> v, Span<T> p)
    {
        LowPairSymmetric(v, p);
        p[11] = v.Zi * v.Sj + v.Zj * v.Si;

        T yk2 = v.Yk * v.Yk;
        T yi2 = v.Yi * v.Yi;
        T yj2 = v.Yj * v.Yj;
        p[12] = yk2 * v.Yk;
        p[13] = yi2 * v.Yi + yj2 * v.Yj;
        p[14] = yk2 * yk2;
        p[15] = yi2 * yi2 + yj2 * yj2;
        p[16] = yk2 * (v.Si + v.Sj);
        p[17] = v.Si * v.Si + v.Sj * v.Sj;
    }

    /// <summary>Even under the exchange of vectors i and j, and odd in each of the two.</summary>
    /// <param name="direct">c_i·c_j.</param>
    /// <param name="indirect">(c_i·c_k)(c_k·c_j), the other way to be odd in those two alone.</param>
    public static void PairOdd(in Su2Invariants<T> v, T direct, T indirect, Span<T> p)
    {
        LowPairSymmetric(v, p);
        for (int n = 0; n < 11; n++)
        {
            p[n] = direct * p[n];
        }

        p[11] = indirect;

        T yi2 = v.Yi * v.Yi;
        T yj2 = v.Yj * v.Yj;
        p[12] = indirect * (v.Yi + v.Yj);
        p[13] = indirect * (v.Si + v.Sj);
        p[14] = direct * (yi2 * v.Yi + yj2 * v.Yj);
        p[15] = direct * (yi2 * v.Yj + yj2 * v.Yi);
        p[16] = direct * (v.Yi * v.Sj + v.Yj * v.Si);
        p[17] = direct * (v.Si * v.Si + v.Sj * v.Sj);
    }

    /// <summary>Even under every permutation.</summary>
    public static void FullySymmetric(in Su2Invariants<T> v, Span<T> p)
    {
        T zSum = v.Zk + v.Zi + v.Zj;
        T zPairs = v.Zk * v.Zi + v.Zi * v.Zj + v.Zj * v.Zk;
        T sSum = v.Sk + v.Si + v.Sj;
        p[0] = 1;
        p[1] = zSum;
        p[2] = sSum;
        p[3] = zSum * zSum;
        p[4] = zPairs;
        p[5] = zSum * sSum;
        p[6] = v.Zk * v.Sk + v.Zi * v.Si + v.Zj * v.Sj;
        p[7] = sSum * sSum;
        p[8] = v.Sk * v.Si + v.Si * v.Sj + v.Sj * v.Sk;
        p[9] = zSum * zSum * zSum;
        p[10] = zSum * zPairs;
        p[11] = v.Zk * v.Zi * v.Zj;

        // Only this one tells the level with l = (2, 2, 2) from those of higher l. It lies close above A1+.
        p[12] = v.Determinant * v.Determinant;

        p[13..18].Clear();
        Su2Invariants<T> w = v;
        for (int k = 0; k < 3; k++)
        {
            T yk2 = w.Yk * w.Yk;
            p[13] += yk2 * yk2;
            p[14] += yk2 * yk2 * w.Yk;
            p[15] += yk2 * (w.Yi * w.Sj + w.Yj * w.Si);
            p[16] += w.Yk * w.Sk * w.Sk;
            p[17] += w.Yk * (w.Si * w.Si + w.Sj * w.Sj);
            w = w.Next();
        }
    }

    /// <summary>Quantities that belong to vector k, and whose differences between vectors are independent.</summary>
    public static void OfOneVector(in Su2Invariants<T> v, Span<T> p)
    {
        T zSum = v.Zk + v.Zi + v.Zj;
        T sSum = v.Sk + v.Si + v.Sj;
        p[0] = v.Zk;
        p[1] = v.Sk;
        p[2] = v.Zk * v.Zk;
        p[3] = v.Zk * zSum;
        p[4] = v.Zk * v.Sk;
        p[5] = v.Zk * sSum;
        p[6] = v.Sk * zSum;
        p[7] = v.Sk * v.Sk;
        p[8] = v.Sk * sSum;
        p[9] = v.Zk * v.Zk * v.Zk;
        p[10] = v.Zk * v.Zk * zSum;
        p[11] = v.Zk * zSum * zSum;

        T yk2 = v.Yk * v.Yk;
        T yi2 = v.Yi * v.Yi;
        T yj2 = v.Yj * v.Yj;
        p[12] = yk2 * yk2;
        p[13] = yi2 * v.Sj + yj2 * v.Si;
        p[14] = v.Sk * (yi2 + yj2);
        p[15] = v.Yk * v.Determinant * v.Determinant;
        p[16] = v.Sk * v.Sk * (v.Yi + v.Yj);
        p[17] = v.Yi * v.Sj * v.Sj + v.Yj * v.Si * v.Si;
    }

    private static void LowPairSymmetric(in Su2Invariants<T> v, Span<T> p)
    {
        p[0] = 1;
        p[1] = v.Zk;
        p[2] = v.Zi + v.Zj;
        p[3] = v.Sk;
        p[4] = v.Si + v.Sj;
        p[5] = v.Zk * v.Zk;
        p[6] = v.Zi * v.Zi + v.Zj * v.Zj;
        p[7] = v.Zi * v.Zj;
        p[8] = v.Zk * (v.Zi + v.Zj);
        p[9] = v.Sk * (v.Zi + v.Zj);
        p[10] = v.Zk * (v.Si + v.Sj);
    }
}
