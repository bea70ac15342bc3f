using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using static System.Runtime.Intrinsics.Vector128;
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
        Span<Scratch> located = MemoryMarshal.Cast<Float8, Scratch>(work);
        for (int n = 0; n < points.Length; n++)
        {
            Locate(points[n].X.Value, points[n].Y.Value, points[n].Z.Value, ref located[n]);
        }

        ref float table = ref MemoryMarshal.GetReference(spline.Tiles.All);
        for (int n = 0; n < points.Length; n++)
        {
            Sum(ref table, ref located[n], ref values[n]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Locate(Vector256<float> x, Vector256<float> y, Vector256<float> z, ref Scratch scratch)
    {
        Vector256<int> i = Cell(x, Cells);
        Vector256<int> j = Cell(y, Cells);
        Vector256<int> k = Cell(z, DepthCells);
        Weights(x - Vector256.ConvertToSingle(i), ref scratch[0]);
        Weights(y - Vector256.ConvertToSingle(j), ref scratch[4]);
        scratch[8] = z - Vector256.ConvertToSingle(k);
        scratch[9] = (i * NextX + j * NextY + k * NextZ).AsSingle();
    }

    // Cells are clamped, so no read leaves the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sum(ref float table, ref Scratch scratch, ref Float8 value)
    {
        for (nint lane = 0; lane < 8; lane++)
        {
            ref float own = ref Unsafe.Add(ref Unsafe.As<Scratch, float>(ref scratch), lane);
            ref float corner = ref Unsafe.Add(ref table, Unsafe.As<float, int>(ref Unsafe.Add(ref own, 9 * 8)));
            Vector256<float> y0 = Vector256.Create(Unsafe.Add(ref own, 4 * 8));
            Vector256<float> y1 = Vector256.Create(Unsafe.Add(ref own, 5 * 8));
            Vector256<float> y2 = Vector256.Create(Unsafe.Add(ref own, 6 * 8));
            Vector256<float> y3 = Vector256.Create(Unsafe.Add(ref own, 7 * 8));
            Vector256<float> near = TwoLines(ref corner, 0, y0, y1, y2, y3);
            Vector256<float> far = TwoLines(ref corner, 2 * NextX, y0, y1, y2, y3);
            Vector128<float> planes = Spread(ref own, 0) * near.GetLower();
            planes = FusedMultiplyAdd(Spread(ref own, 1), near.GetUpper(), planes);
            planes = FusedMultiplyAdd(Spread(ref own, 2), far.GetLower(), planes);
            planes = FusedMultiplyAdd(Spread(ref own, 3), far.GetUpper(), planes);

            // The four weights in z, as one polynomial with vector coefficients.
            Vector128<float> f = Spread(ref own, 8);
            Vector128<float> terms = FusedMultiplyAdd(
                Create(-1f / 6, 0.5f, -0.5f, 1f / 6),
                f,
                Create(0.5f, -1, 0.5f, 0)
            );
            terms = FusedMultiplyAdd(terms, f, Create(-0.5f, 0, 0.5f, 0));
            terms = FusedMultiplyAdd(terms, f, Create(1f / 6, 2f / 3, 1f / 6, 0)) * planes;
            terms += Shuffle(terms, Create(2, 3, 0, 1));
            Unsafe.Add(ref Unsafe.As<Float8, float>(ref value), lane) = terms[0] + terms[1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Cell(Vector256<float> x, int cells) =>
        Vector256.Min(
            Vector256.Max(Vector256.ConvertToInt32Native(x), Vector256<int>.Zero),
            Vector256.Create(cells - 1)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weights(Vector256<float> f, ref Vector256<float> weights)
    {
        Vector256<float> g = Vector256<float>.One - f;
        Vector256<float> f2 = f * f;
        Vector256<float> g2 = g * g;
        Vector256<float> half = Vector256.Create(0.5f);
        weights = 1f / 6 * g * g2;
        Unsafe.Add(ref weights, 1) = (half * f - Vector256<float>.One) * f2 + Vector256.Create(2f / 3);
        Unsafe.Add(ref weights, 2) = (half * g - Vector256<float>.One) * g2 + Vector256.Create(2f / 3);
        Unsafe.Add(ref weights, 3) = 1f / 6 * f * f2;
    }

    // One lane of a row of the scratch space, in all four places.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Spread(ref float lane, int row) => Create(Unsafe.Add(ref lane, 8 * row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> TwoLines(
        ref float corner,
        nuint at,
        Vector256<float> y0,
        Vector256<float> y1,
        Vector256<float> y2,
        Vector256<float> y3
    )
    {
        const nuint Next = NextY;
        Vector256<float> sum = y0 * Vector256.LoadUnsafe(ref corner, at);
        sum = Vector256.FusedMultiplyAdd(y1, Vector256.LoadUnsafe(ref corner, at + Next), sum);
        sum = Vector256.FusedMultiplyAdd(y2, Vector256.LoadUnsafe(ref corner, at + 2 * Next), sum);
        return Vector256.FusedMultiplyAdd(y3, Vector256.LoadUnsafe(ref corner, at + 3 * Next), sum);
    }

    // Rows 0 to 3 and 4 to 7: the weights in x and in y. Row 8: the fraction in z. Row 9: the corner.
    [InlineArray(WorkPerPoint)]
    private struct Scratch
    {
        private Vector256<float> row;
    }
}
