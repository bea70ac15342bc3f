using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PatchMonteCarlo.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// The inner loops of a measurement for any kind of number, three columns at a time. The number of columns must be a
/// multiple of three.
/// </summary>
internal sealed class OuterProducts<T> : IOuterProducts<T>
    where T : struct, IReal<T>
{
    private const int Columns = 3;

    public void AddLower(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int n, int rows, Span<T> sum)
    {
        // The bounds are checked here, once, and not in a block.
        int groups = n / Columns;
        ref Three firstOfA = ref Start(a[..(rows * n)]);
        ref Three firstOfB = ref Start(b[..(rows * n)]);
        ref Three sums = ref Start(sum[..(n * n)]);
        for (int i = 0; i < groups; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                ref Three corner = ref Unsafe.Add(ref sums, Columns * i * groups + j);
                Block(ref Unsafe.Add(ref firstOfA, i), ref Unsafe.Add(ref firstOfB, j), groups, rows, ref corner);
            }
        }
    }

    public void Scale(ReadOnlySpan<T> x, ReadOnlySpan<T> a, int n, Span<T> result)
    {
        ref Three firstOfA = ref Start(a[..(x.Length * n)]);
        ref Three scaled = ref Start(result[..(x.Length * n)]);
        nint at = 0;
        foreach (T factor in x)
        {
            for (nint end = at + n / Columns; at < end; at++)
            {
                Unsafe.Add(ref scaled, at) = Unsafe.Add(ref firstOfA, at).Times(factor);
            }
        }
    }

    public void Blend(ReadOnlySpan<T> x, ReadOnlySpan<T> a, ReadOnlySpan<T> y, ReadOnlySpan<T> b, int n, Span<T> result)
    {
        ref Three firstOfA = ref Start(a[..(x.Length * n)]);
        ref Three firstOfB = ref Start(b[..(x.Length * n)]);
        ref Three blended = ref Start(result[..(x.Length * n)]);
        nint at = 0;
        for (int t = 0; t < x.Length; t++)
        {
            T factorOfA = x[t];
            T factorOfB = y[t];
            for (nint end = at + n / Columns; at < end; at++)
            {
                Three ofB = Unsafe.Add(ref firstOfB, at).Times(factorOfB);
                Unsafe.Add(ref blended, at) = ofB.PlusProduct(factorOfA, Unsafe.Add(ref firstOfA, at));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ref Three Start(ReadOnlySpan<T> table) =>
        ref Unsafe.As<T, Three>(ref MemoryMarshal.GetReference(table));

    // Three columns of a times three of b. The nine sums stay in registers from the first row to the last.
    private static void Block(ref Three topOfA, ref Three topOfB, nint groups, nint rows, ref Three corner)
    {
        Three sums0 = default;
        Three sums1 = default;
        Three sums2 = default;

        // Counting in bytes saves a multiplication in each row.
        nint rowBytes = groups * Unsafe.SizeOf<Three>();
        nint tableBytes = rows * rowBytes;
        for (nint offset = 0; offset < tableBytes; offset += rowBytes)
        {
            ref Three a = ref Unsafe.AddByteOffset(ref topOfA, offset);
            Three b = Unsafe.AddByteOffset(ref topOfB, offset);
            sums0 = sums0.PlusProduct(a.Left, b);
            sums1 = sums1.PlusProduct(a.Middle, b);
            sums2 = sums2.PlusProduct(a.Right, b);
        }

        sums0.AddTo(ref corner);
        sums1.AddTo(ref Unsafe.Add(ref corner, groups));
        sums2.AddTo(ref Unsafe.Add(ref corner, 2 * groups));
    }

    /// <summary>A group of three neighbouring columns in one row.</summary>
    private readonly record struct Three(T Left, T Middle, T Right)
    {
        [MethodImpl(AggressiveInlining)]
        public Three Times(T x) => new(x * Left, x * Middle, x * Right);

        [MethodImpl(AggressiveInlining)]
        public Three PlusProduct(T x, Three b) =>
            new(T.MultiplyAdd(x, b.Left, Left), T.MultiplyAdd(x, b.Middle, Middle), T.MultiplyAdd(x, b.Right, Right));

        [MethodImpl(AggressiveInlining)]
        public void AddTo(ref Three sum) => sum = new(sum.Left + Left, sum.Middle + Middle, sum.Right + Right);
    }
}
