using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling.Fast;
using static System.Runtime.CompilerServices.Unsafe;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The inner loops of a measurement, for tables whose number of columns is a multiple of three. Each checks its bounds
/// once, before it starts.
/// </summary>
internal static class OuterProducts<T>
    where T : struct, IReal<T>
{
    /// <summary>
    /// sum[i, j] += Σ_t a[t, i] b[t, j], in blocks of 3 × 3 whose sums stay in registers. Blocks above the diagonal are
    /// left out.
    /// </summary>
    /// <param name="a">The first table.</param>
    /// <param name="b">The second table.</param>
    /// <param name="n">The number of columns.</param>
    /// <param name="rows">The number of rows, at least one.</param>
    /// <param name="sum">The n × n sums.</param>
    public static void AddLower(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int n, int rows, Span<T> sum)
    {
        if (GoesWide(n))
        {
            WideProducts.AddLower(AsLanes(a), AsLanes(b), n, rows, MemoryMarshal.Cast<T, Float8>(sum));
            return;
        }

        ref T lastOfA = ref MemoryMarshal.GetReference(a.Slice((rows - 1) * n, n));
        ref T lastOfB = ref MemoryMarshal.GetReference(b.Slice((rows - 1) * n, n));
        ref T sums = ref MemoryMarshal.GetReference(sum[..(n * n)]);
        for (int i = 0; i + 3 <= n; i += 3)
        {
            for (int j = 0; j <= i; j += 3)
            {
                Block(ref Add(ref lastOfA, i), ref Add(ref lastOfB, j), n, rows, ref Add(ref sums, i * n + j));
            }
        }
    }

    /// <summary>result = x a + y b, for one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Blend(T x, ReadOnlySpan<T> a, T y, ReadOnlySpan<T> b, Span<T> result)
    {
        if (GoesWide(result.Length))
        {
            Span<Float8> lanes = MemoryMarshal.Cast<T, Float8>(result);
            WideProducts.Blend(BitCast<T, Float8>(x), AsLanes(a), BitCast<T, Float8>(y), AsLanes(b), lanes);
            return;
        }

        ref T firstOfA = ref MemoryMarshal.GetReference(a[..result.Length]);
        ref T firstOfB = ref MemoryMarshal.GetReference(b[..result.Length]);
        ref T firstOfResult = ref MemoryMarshal.GetReference(result);
        for (nint i = 0; i + 3 <= result.Length; i += 3)
        {
            ref T u = ref Add(ref firstOfA, i);
            ref T v = ref Add(ref firstOfB, i);
            ref T w = ref Add(ref firstOfResult, i);
            w = T.MultiplyAdd(x, u, y * v);
            Add(ref w, 1) = T.MultiplyAdd(x, Add(ref u, 1), y * Add(ref v, 1));
            Add(ref w, 2) = T.MultiplyAdd(x, Add(ref u, 2), y * Add(ref v, 2));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool GoesWide(int n) =>
        typeof(T) == typeof(Float8) && Vector512.IsHardwareAccelerated && n % WideProducts.Columns == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Float8> AsLanes(ReadOnlySpan<T> table) => MemoryMarshal.Cast<T, Float8>(table);

    // The rows are counted from the last one, so that the offset that reaches them also ends the loop.
    private static void Block(ref T lastOfA, ref T lastOfB, nint n, nint rows, ref T sum)
    {
        T s00 = 0;
        T s01 = 0;
        T s02 = 0;
        T s10 = 0;
        T s11 = 0;
        T s12 = 0;
        T s20 = 0;
        T s21 = 0;
        T s22 = 0;
        nint rowBytes = n * SizeOf<T>();
        for (nint offset = (1 - rows) * rowBytes; offset <= 0; offset += rowBytes)
        {
            ref T a = ref AddByteOffset(ref lastOfA, offset);
            ref T b = ref AddByteOffset(ref lastOfB, offset);
            T b0 = b;
            T b1 = Add(ref b, 1);
            T b2 = Add(ref b, 2);
            T a0 = a;
            T a1 = Add(ref a, 1);
            T a2 = Add(ref a, 2);
            s00 = T.MultiplyAdd(a0, b0, s00);
            s01 = T.MultiplyAdd(a0, b1, s01);
            s02 = T.MultiplyAdd(a0, b2, s02);
            s10 = T.MultiplyAdd(a1, b0, s10);
            s11 = T.MultiplyAdd(a1, b1, s11);
            s12 = T.MultiplyAdd(a1, b2, s12);
            s20 = T.MultiplyAdd(a2, b0, s20);
            s21 = T.MultiplyAdd(a2, b1, s21);
            s22 = T.MultiplyAdd(a2, b2, s22);
        }

        AddThree(ref sum, s00, s01, s02);
        AddThree(ref Add(ref sum, n), s10, s11, s12);
        AddThree(ref Add(ref sum, 2 * n), s20, s21, s22);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddThree(ref T row, T first, T second, T third)
    {
        row += first;
        Add(ref row, 1) += second;
        Add(ref row, 2) += third;
    }
}
