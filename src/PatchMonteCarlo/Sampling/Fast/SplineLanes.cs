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
/// <see cref="UniformSpline.Value"/> in eight lanes. Cells and weights are found for all lanes at once. Each lane
/// then reads its 64 coefficients as four tiles, one for each y, of four x by four z.
/// </summary>
internal static class SplineLanes
{
    /// <summary>The vectors of work space that a point takes.</summary>
    public const int WorkPerPoint = 10;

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
        Span<Float8> values
    )
    {
        // In two loops, the processor works on several points at once. In one, it would wait for each.
        Span<Located> located = MemoryMarshal.Cast<Float8, Located>(work);
        for (int n = 0; n < points.Length; n++)
        {
            Locate(points[n].X.Value, points[n].Y.Value, points[n].Z.Value, ref located[n]);
        }

        ref float tiles = ref MemoryMarshal.GetReference(spline.Tiles.All);
        for (int n = 0; n < points.Length; n++)
        {
            Sum(ref tiles, ref located[n], ref values[n]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Locate(Vector256<float> x, Vector256<float> y, Vector256<float> z, ref Located point)
    {
        Vector256<int> i = Cell(x, Cells);
        Vector256<int> j = Cell(y, Cells);
        Vector256<int> k = Cell(z, DepthCells);
        point.X.Set(x - ConvertToSingle(i));
        point.Y.Set(y - ConvertToSingle(j));
        (z - ConvertToSingle(k)).StoreUnsafe(ref point.FractionOfZ[0]);
        (i * NextX + j * NextY + k * NextZ).StoreUnsafe(ref point.Corner[0]);
    }

    // Cells are clamped, so no read leaves the table.
    [MethodImpl(AggressiveInlining)]
    private static void Sum(ref float tiles, ref Located point, ref Float8 value)
    {
        ref float lanesOfValue = ref Unsafe.As<Float8, float>(ref value);
        for (int lane = 0; lane < Float8.Lanes; lane++)
        {
            ref float corner = ref Unsafe.Add(ref tiles, point.Corner[lane]);
            Vector128<float> terms = Planes(ref corner, point, lane) * WeightsInZ(point.FractionOfZ[lane]);
            Unsafe.Add(ref lanesOfValue, lane) = SumOfFour(terms);
        }
    }

    // (first + third) + (second + fourth).
    [MethodImpl(AggressiveInlining)]
    private static float SumOfFour(Vector128<float> terms)
    {
        Vector128<float> pairs = terms + Vector128.Shuffle(terms, Vector128.Create(2, 3, 0, 1));
        return pairs[0] + pairs[1];
    }

    // The four B-splines at the fraction f of a cell, as one cubic with vector coefficients.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> WeightsInZ(float fraction)
    {
        var f = Vector128.Create(fraction);
        var weights = Vector128.Create(-1f / 6, 0.5f, -0.5f, 1f / 6);
        weights = Vector128.FusedMultiplyAdd(weights, f, Vector128.Create(0.5f, -1, 0.5f, 0));
        weights = Vector128.FusedMultiplyAdd(weights, f, Vector128.Create(-0.5f, 0, 0.5f, 0));
        return Vector128.FusedMultiplyAdd(weights, f, Vector128.Create(1f / 6, 2f / 3, 1f / 6, 0));
    }

    // One lane's sum over x and y, for each of the four z.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Planes(ref float corner, in Located point, int lane)
    {
        Vector256<float> near = TwoLines(ref corner, 0, point, lane);
        Vector256<float> far = TwoLines(ref corner, 2 * NextX, point, lane);
        Vector128<float> sum = point.X.A[lane] * near.GetLower();
        sum = Vector128.FusedMultiplyAdd(Vector128.Create(point.X.B[lane]), near.GetUpper(), sum);
        sum = Vector128.FusedMultiplyAdd(Vector128.Create(point.X.C[lane]), far.GetLower(), sum);
        return Vector128.FusedMultiplyAdd(Vector128.Create(point.X.D[lane]), far.GetUpper(), sum);
    }

    // One lane's sums over y, for two neighbouring x at an offset from the corner.
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> TwoLines(ref float corner, nuint offset, in Located point, int lane)
    {
        Vector256<float> sum = point.Y.A[lane] * LoadUnsafe(ref corner, offset);
        sum = FusedMultiplyAdd(Create(point.Y.B[lane]), LoadUnsafe(ref corner, offset + NextY), sum);
        sum = FusedMultiplyAdd(Create(point.Y.C[lane]), LoadUnsafe(ref corner, offset + 2 * NextY), sum);
        return FusedMultiplyAdd(Create(point.Y.D[lane]), LoadUnsafe(ref corner, offset + 3 * NextY), sum);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Cell(Vector256<float> x, int cells) =>
        Min(Max(ConvertToInt32Native(x), Vector256<int>.Zero), Create(cells - 1));

    /// <summary>Where a point lies in each lane. It fills <see cref="WorkPerPoint"/> vectors.</summary>
    private struct Located
    {
        public Weights X;
        public Weights Y;
        public InlineArray8<float> FractionOfZ;

        /// <summary>The place of the first coefficient among the tiles.</summary>
        public InlineArray8<int> Corner;
    }

    /// <summary>For each lane, the four B-splines that do not vanish in its cell.</summary>
    private struct Weights
    {
        public InlineArray8<float> A;
        public InlineArray8<float> B;
        public InlineArray8<float> C;
        public InlineArray8<float> D;

        /// <summary>Evaluates them at the fraction f of the cell.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Set(Vector256<float> f)
        {
            Vector256<float> one = Vector256<float>.One;
            Vector256<float> g = one - f;
            Vector256<float> f2 = f * f;
            Vector256<float> g2 = g * g;
            (1f / 6 * g * g2).StoreUnsafe(ref A[0]);
            ((0.5f * f - one) * f2 + Create(2f / 3)).StoreUnsafe(ref B[0]);
            ((0.5f * g - one) * g2 + Create(2f / 3)).StoreUnsafe(ref C[0]);
            (1f / 6 * f * f2).StoreUnsafe(ref D[0]);
        }
    }
}
