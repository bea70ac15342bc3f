using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.Intrinsics.Vector256;
using static PatchMonteCarlo.Sampling.Fast.UniformSpline;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// <see cref="UniformSpline.Value"/> in eight lanes. Each lane reads its 64 coefficients as four tiles, one for
/// each y, of four x by four z. All else is done for the lanes at once.
/// </summary>
internal static class SplineLanes
{
    /// <summary>The rows of work space that a point takes. Each lane has a column in them.</summary>
    public const int WorkPerPoint = 14;

    // The rows hold the four B-splines in x that do not vanish in the cell, and those in y. The fraction of the cell
    // in z follows, the place of the first coefficient among the tiles, and the sums over x and y at each of four z.
    private const int RowsOfX = 0;
    private const int RowsOfY = 4;
    private const int RowOfZ = 8;
    private const int RowOfCorner = 9;
    private const int RowsOfPlanes = 10;

    private const int Side = Cells + 3;

    // The strides of x, y and the cell in z, among the tiles.
    private const int NextX = 4;
    private const int NextY = Side * NextX;
    private const int NextZ = Side * NextY;

    /// <summary>The four coefficients along z of each cell in z, then y, then x. So a tile is one run of 16.</summary>
    public static Table<float> Tiles(float[] coefficients)
    {
        Table<float> tiles = new(DepthCells, NextZ);
        for (int k = 0; k < DepthCells; k++)
        {
            for (int j = 0; j < Side; j++)
            {
                for (int i = 0; i < Side; i++)
                {
                    coefficients.AsSpan(i * StrideX + j * StrideY + k, 4).CopyTo(tiles[k][(j * NextY + i * NextX)..]);
                }
            }
        }

        return tiles;
    }

    /// <inheritdoc cref="ILanes{T}.Interpolate"/>
    public static void Values(
        UniformSpline spline,
        ReadOnlySpan<Point<Float8>> points,
        Span<Float8> work,
        Span<Float8> values,
        uint lanes
    )
    {
        // In three loops, the processor works on several points at once. In one, it would wait for each.
        for (int n = 0; n < points.Length; n++)
        {
            Locate(points[n].X.Value, points[n].Y.Value, points[n].Z.Value, work.Slice(n * WorkPerPoint, WorkPerPoint));
        }

        ref float tiles = ref MemoryMarshal.GetReference(spline.Tiles.All);
        ref float rows = ref Unsafe.As<Float8, float>(ref work[0]);
        int nextPoint = WorkPerPoint * Float8.Lanes;
        for (uint left = lanes; left != 0; left &= left - 1)
        {
            for (nint at = BitOperations.TrailingZeroCount(left); at < points.Length * nextPoint; at += nextPoint)
            {
                SumPlanes(ref tiles, column: ref Unsafe.Add(ref rows, at));
            }
        }

        for (int n = 0; n < points.Length; n++)
        {
            values[n] = SumOverZ(work.Slice(n * WorkPerPoint, WorkPerPoint));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Locate(Vector256<float> x, Vector256<float> y, Vector256<float> z, Span<Float8> rows)
    {
        Vector256<int> i = Cell(x, Cells);
        Vector256<int> j = Cell(y, Cells);
        Vector256<int> k = Cell(z, DepthCells);
        SetWeights(x - ConvertToSingle(i), rows[RowsOfX..]);
        SetWeights(y - ConvertToSingle(j), rows[RowsOfY..]);
        rows[RowOfZ] = new(z - ConvertToSingle(k));
        rows[RowOfCorner] = new((i * NextX + j * NextY + k * NextZ).AsSingle());
    }

    // The four B-splines at the fraction f of a cell.
    [MethodImpl(AggressiveInlining)]
    private static void SetWeights(Vector256<float> f, Span<Float8> rows)
    {
        Vector256<float> one = Vector256<float>.One;
        Vector256<float> g = one - f;
        Vector256<float> f2 = f * f;
        Vector256<float> g2 = g * g;
        rows[0] = new(1f / 6 * g * g2);
        rows[1] = new((0.5f * f - one) * f2 + Create(2f / 3));
        rows[2] = new((0.5f * g - one) * g2 + Create(2f / 3));
        rows[3] = new(1f / 6 * f * f2);
    }

    // One lane's sum over x and y, for each of the four z. Cells are clamped, so no read leaves the table.
    [MethodImpl(AggressiveInlining)]
    private static void SumPlanes(ref float tiles, ref float column)
    {
        ref float corner = ref Unsafe.Add(ref tiles, BitConverter.SingleToInt32Bits(In(ref column, RowOfCorner)));
        Vector256<float> near = TwoLines(ref corner, 0, ref column);
        Vector256<float> far = TwoLines(ref corner, 2 * NextX, ref column);
        Vector128<float> sum = In(ref column, RowsOfX) * near.GetLower();
        sum = Vector128.FusedMultiplyAdd(Vector128.Create(In(ref column, RowsOfX + 1)), near.GetUpper(), sum);
        sum = Vector128.FusedMultiplyAdd(Vector128.Create(In(ref column, RowsOfX + 2)), far.GetLower(), sum);
        sum = Vector128.FusedMultiplyAdd(Vector128.Create(In(ref column, RowsOfX + 3)), far.GetUpper(), sum);
        In(ref column, RowsOfPlanes) = sum[0];
        In(ref column, RowsOfPlanes + 1) = sum[1];
        In(ref column, RowsOfPlanes + 2) = sum[2];
        In(ref column, RowsOfPlanes + 3) = sum[3];
    }

    [MethodImpl(AggressiveInlining)]
    private static Float8 SumOverZ(Span<Float8> rows)
    {
        Float8 f = rows[RowOfZ];
        Float8 first = rows[RowsOfPlanes] * Cubic(-1.0 / 6, 0.5, -0.5, 1.0 / 6, f);
        Float8 second = rows[RowsOfPlanes + 1] * Cubic(0.5, -1, 0, 2.0 / 3, f);
        Float8 third = rows[RowsOfPlanes + 2] * Cubic(-0.5, 0.5, 0.5, 1.0 / 6, f);
        Float8 fourth = rows[RowsOfPlanes + 3] * Cubic(1.0 / 6, 0, 0, 0, f);
        return first + third + (second + fourth);
    }

    [MethodImpl(AggressiveInlining)]
    private static Float8 Cubic(Float8 a, Float8 b, Float8 c, Float8 d, Float8 f) =>
        Float8.MultiplyAdd(Float8.MultiplyAdd(Float8.MultiplyAdd(a, f, b), f, c), f, d);

    [MethodImpl(AggressiveInlining)]
    private static ref float In(ref float column, int row) => ref Unsafe.Add(ref column, row * Float8.Lanes);

    // One lane's sums over y, for two neighbouring x at an offset from the corner.
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> TwoLines(ref float corner, nuint offset, ref float column)
    {
        Vector256<float> sum = In(ref column, RowsOfY) * LoadUnsafe(ref corner, offset);
        sum = FusedMultiplyAdd(Create(In(ref column, RowsOfY + 1)), LoadUnsafe(ref corner, offset + NextY), sum);
        sum = FusedMultiplyAdd(Create(In(ref column, RowsOfY + 2)), LoadUnsafe(ref corner, offset + 2 * NextY), sum);
        return FusedMultiplyAdd(Create(In(ref column, RowsOfY + 3)), LoadUnsafe(ref corner, offset + 3 * NextY), sum);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Cell(Vector256<float> x, int cells) =>
        Min(Max(ConvertToInt32Native(x), Vector256<int>.Zero), Create(cells - 1));
}
