using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using static System.Runtime.Intrinsics.Vector256;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// A small matrix that acts on the first axis of a tensor and moves that axis to the end:
/// to[r, j] = Σ_i from[i, r] M[i, j]. Three of them transform a cube and restore the order of its axes.
/// </summary>
internal sealed class AxisMap
{
    // Three rows of twelve sums fill nine of the sixteen vector registers.
    private const int Width = 12;

    private readonly double[] padded;

    public AxisMap(Matrix<double> matrix)
    {
        From = matrix.RowCount;
        To = matrix.ColumnCount;
        padded = new double[(To + Width - 1) / Width * Width * From];
        for (int i = 0; i < From; i++)
        {
            for (int j = 0; j < To; j++)
            {
                padded[At(i, j)] = matrix.At(i, j);
            }
        }
    }

    public int From { get; }

    public int To { get; }

    /// <summary>The plain twin of <see cref="Apply"/>.</summary>
    public void ApplyPlainly(ReadOnlySpan<double> from, Span<double> to)
    {
        int rows = from.Length / From;
        to[..(rows * To)].Clear();
        for (int r = 0; r < rows; r++)
        {
            for (int j = 0; j < To; j++)
            {
                for (int i = 0; i < From; i++)
                {
                    to[r * To + j] += from[i * rows + r] * padded[At(i, j)];
                }
            }
        }
    }

    /// <summary>The result lies in the work space, which grows if it must.</summary>
    public Span<double> Apply(ReadOnlySpan<double> from, ref double[] work)
    {
        int rows = from.Length / From;
        Span<double> to = work = work.Length < rows * To + Width ? new double[rows * To + Width] : work;
        if (rows < 3)
        {
            ApplyPlainly(from, to);
            return to[..(rows * To)];
        }

        // Rows are stored whole-width, and each overwrites the overhang of the one before. So columns go last to first.
        ref double target = ref MemoryMarshal.GetReference(to);
        for (int column = (To - 1) / Width * Width; column >= 0; column -= Width)
        {
            for (int next = 0; next < rows; next += 3)
            {
                int r = Math.Min(next, rows - 3);
                Tile(in from[r], rows, in padded[At(0, column)], ref Unsafe.Add(ref target, r * To + column));
            }
        }

        return to[..(rows * To)];
    }

    private int At(int i, int j) => (j / Width * From + i) * Width + j % Width;

    private void Tile(ref readonly double from, int rows, ref readonly double matrix, ref double to)
    {
        Vector256<double> a0 = default;
        Vector256<double> a1 = default;
        Vector256<double> a2 = default;
        Vector256<double> b0 = default;
        Vector256<double> b1 = default;
        Vector256<double> b2 = default;
        Vector256<double> c0 = default;
        Vector256<double> c1 = default;
        Vector256<double> c2 = default;
        nuint at = 0;
        var end = (nuint)(From * Width);
        for (nuint m = 0; m < end; m += Width)
        {
            ref double x = ref Unsafe.Add(ref Unsafe.AsRef(in from), at);
            at += (nuint)rows;
            Vector256<double> a = Create(x);
            Vector256<double> b = Create(Unsafe.Add(ref x, 1));
            Vector256<double> c = Create(Unsafe.Add(ref x, 2));

            Vector256<double> row = LoadUnsafe(in matrix, m);
            a0 = MultiplyAddEstimate(a, row, a0);
            b0 = MultiplyAddEstimate(b, row, b0);
            c0 = MultiplyAddEstimate(c, row, c0);

            row = LoadUnsafe(in matrix, m + 4);
            a1 = MultiplyAddEstimate(a, row, a1);
            b1 = MultiplyAddEstimate(b, row, b1);
            c1 = MultiplyAddEstimate(c, row, c1);

            row = LoadUnsafe(in matrix, m + 8);
            a2 = MultiplyAddEstimate(a, row, a2);
            b2 = MultiplyAddEstimate(b, row, b2);
            c2 = MultiplyAddEstimate(c, row, c2);
        }

        Store(a0, a1, a2, ref to);
        Store(b0, b1, b2, ref Unsafe.Add(ref to, To));
        Store(c0, c1, c2, ref Unsafe.Add(ref to, 2 * To));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<double> first, Vector256<double> second, Vector256<double> third, ref double to)
    {
        first.StoreUnsafe(ref to);
        second.StoreUnsafe(ref to, 4);
        third.StoreUnsafe(ref to, 8);
    }
}
