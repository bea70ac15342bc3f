using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// <see cref="OuterProducts{T}"/> for registers of 512 bits, which hold two neighbouring columns. Every sum keeps its
/// order, so the bits are the same. The number of columns must be a multiple of six.
/// </summary>
internal sealed class WideProducts : IOuterProducts<Float8>
{
    public const int Columns = 6;

    public void AddLower(ReadOnlySpan<Float8> a, ReadOnlySpan<Float8> b, int n, int rows, Span<Float8> sum)
    {
        a = a[..(rows * n)];
        b = b[..(rows * n)];
        for (int i = 0; i < n; i += Columns)
        {
            for (int j = 0; j <= i; j += Columns)
            {
                Block(in a[i], in b[j], n, rows, sum[(i * n + j)..]);
            }
        }
    }

    public void Scale(ReadOnlySpan<Float8> x, ReadOnlySpan<Float8> a, int n, Span<Float8> result)
    {
        int groups = n / Columns;
        ReadOnlySpan<Six> tableA = MemoryMarshal.Cast<Float8, Six>(a);
        Span<Six> scaled = MemoryMarshal.Cast<Float8, Six>(result);
        for (int t = 0; t < x.Length; t++)
        {
            Vector512<float> factor = Twice(x[t]);
            ReadOnlySpan<Six> rowOfA = tableA.Slice(t * groups, groups);
            Span<Six> row = scaled.Slice(t * groups, groups);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = rowOfA[i].Times(factor);
            }
        }
    }

    public void Blend(
        ReadOnlySpan<Float8> x,
        ReadOnlySpan<Float8> a,
        ReadOnlySpan<Float8> y,
        ReadOnlySpan<Float8> b,
        int n,
        Span<Float8> result
    )
    {
        int groups = n / Columns;
        ReadOnlySpan<Six> tableA = MemoryMarshal.Cast<Float8, Six>(a);
        ReadOnlySpan<Six> tableB = MemoryMarshal.Cast<Float8, Six>(b);
        Span<Six> blended = MemoryMarshal.Cast<Float8, Six>(result);
        for (int t = 0; t < x.Length; t++)
        {
            Vector512<float> factorOfA = Twice(x[t]);
            Vector512<float> factorOfB = Twice(y[t]);
            ReadOnlySpan<Six> rowOfA = tableA.Slice(t * groups, groups);
            ReadOnlySpan<Six> rowOfB = tableB.Slice(t * groups, groups);
            Span<Six> row = blended.Slice(t * groups, groups);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = rowOfB[i].Times(factorOfB).PlusProduct(factorOfA, rowOfA[i]);
            }
        }
    }

    private static void Block(in Float8 firstOfA, in Float8 firstOfB, nint n, nint rows, Span<Float8> sum)
    {
        Six s0 = default;
        Six s1 = default;
        Six s2 = default;
        Six s3 = default;
        Six s4 = default;
        Six s5 = default;
        for (nint offset = 0; offset < rows * n; offset += n)
        {
            ref Float8 a = ref Unsafe.Add(ref Unsafe.AsRef(in firstOfA), offset);
            Six b = Unsafe.As<Float8, Six>(ref Unsafe.Add(ref Unsafe.AsRef(in firstOfB), offset));
            s0 = s0.PlusProduct(Twice(a), b);
            s1 = s1.PlusProduct(Twice(Unsafe.Add(ref a, 1)), b);
            s2 = s2.PlusProduct(Twice(Unsafe.Add(ref a, 2)), b);
            s3 = s3.PlusProduct(Twice(Unsafe.Add(ref a, 3)), b);
            s4 = s4.PlusProduct(Twice(Unsafe.Add(ref a, 4)), b);
            s5 = s5.PlusProduct(Twice(Unsafe.Add(ref a, 5)), b);
        }

        s0.AddTo(sum);
        s1.AddTo(sum[(int)n..]);
        s2.AddTo(sum[(int)(2 * n)..]);
        s3.AddTo(sum[(int)(3 * n)..]);
        s4.AddTo(sum[(int)(4 * n)..]);
        s5.AddTo(sum[(int)(5 * n)..]);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector512<float> Twice(Float8 x) => x.Value.ToVector512Unsafe().WithUpper(x.Value);

    /// <summary>Six neighbouring columns.</summary>
    private readonly struct Six(Vector512<float> left, Vector512<float> middle, Vector512<float> right)
    {
        private readonly Vector512<float> left = left;
        private readonly Vector512<float> middle = middle;
        private readonly Vector512<float> right = right;

        [MethodImpl(AggressiveInlining)]
        public Six Times(Vector512<float> x) => new(x * left, x * middle, x * right);

        [MethodImpl(AggressiveInlining)]
        public Six PlusProduct(Vector512<float> x, Six b) =>
            new(
                Vector512.FusedMultiplyAdd(x, b.left, left),
                Vector512.FusedMultiplyAdd(x, b.middle, middle),
                Vector512.FusedMultiplyAdd(x, b.right, right)
            );

        [MethodImpl(AggressiveInlining)]
        public void AddTo(Span<Float8> row)
        {
            ref Six sum = ref MemoryMarshal.Cast<Float8, Six>(row)[0];
            sum = new(sum.left + left, sum.middle + middle, sum.right + right);
        }
    }
}
