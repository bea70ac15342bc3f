using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>The inner loop of a measurement, in blocks of 3 × 3 whose sums stay in registers.</summary>
internal static class OuterProducts<T>
    where T : struct, IReal<T>
{
    /// <summary>
    /// sum[i, j] += Σ_t a[t, i] b[t, j], for tables of <paramref name="n"/> columns, a multiple of three.
    /// </summary>
    /// <param name="a">The first table.</param>
    /// <param name="b">The second table.</param>
    /// <param name="n">The number of columns.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="sum">The n × n sums.</param>
    /// <param name="lowerOnly">Whether to skip the blocks above the diagonal.</param>
    public static void Add(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int n, int rows, Span<T> sum, bool lowerOnly)
    {
        // These slices check every bound that the blocks rely on.
        ref T first = ref MemoryMarshal.GetReference(a[..(rows * n)]);
        ref T second = ref MemoryMarshal.GetReference(b[..(rows * n)]);
        for (int i = 0; i + 3 <= n; i += 3)
        {
            for (int j = 0; j + 3 <= (lowerOnly ? i + 3 : n); j += 3)
            {
                Block(ref Unsafe.Add(ref first, i), ref Unsafe.Add(ref second, j), n, rows, sum[(i * n + j)..]);
            }
        }
    }

    private static void Block(ref T a, ref T b, int n, int rows, Span<T> sum)
    {
        T s00 = 0,
            s01 = 0,
            s02 = 0,
            s10 = 0,
            s11 = 0,
            s12 = 0,
            s20 = 0,
            s21 = 0,
            s22 = 0;
        for (nint at = 0, end = rows * n; at < end; at += n)
        {
            T b0 = Unsafe.Add(ref b, at),
                b1 = Unsafe.Add(ref b, at + 1),
                b2 = Unsafe.Add(ref b, at + 2);
            T x = Unsafe.Add(ref a, at);
            s00 = T.MultiplyAdd(x, b0, s00);
            s01 = T.MultiplyAdd(x, b1, s01);
            s02 = T.MultiplyAdd(x, b2, s02);
            x = Unsafe.Add(ref a, at + 1);
            s10 = T.MultiplyAdd(x, b0, s10);
            s11 = T.MultiplyAdd(x, b1, s11);
            s12 = T.MultiplyAdd(x, b2, s12);
            x = Unsafe.Add(ref a, at + 2);
            s20 = T.MultiplyAdd(x, b0, s20);
            s21 = T.MultiplyAdd(x, b1, s21);
            s22 = T.MultiplyAdd(x, b2, s22);
        }

        sum[0] += s00;
        sum[1] += s01;
        sum[2] += s02;
        sum[n] += s10;
        sum[n + 1] += s11;
        sum[n + 2] += s12;
        sum[2 * n] += s20;
        sum[2 * n + 1] += s21;
        sum[2 * n + 2] += s22;
    }
}
