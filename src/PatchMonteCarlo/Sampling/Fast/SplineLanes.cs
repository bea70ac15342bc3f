using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector128;
using static PatchMonteCarlo.Sampling.Fast.UniformSpline;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// <see cref="UniformSpline.Value"/> for eight points. Cells and weights are found for all lanes at once. Each lane
/// then reads its 64 coefficients as sixteen runs of four along z, which is much quicker than gathering them.
/// </summary>
internal static class SplineLanes
{
    public static Vector256<float> Value(
        UniformSpline spline,
        Vector256<float> x,
        Vector256<float> y,
        Vector256<float> z
    )
    {
        Scratch scratch = default;
        Vector256<int> i = Cell(x, Cells);
        Vector256<int> j = Cell(y, Cells);
        Vector256<int> k = Cell(z, DepthCells);
        Weights(x - Vector256.ConvertToSingle(i), ref scratch[0]);
        Weights(y - Vector256.ConvertToSingle(j), ref scratch[4]);
        scratch[8] = z - Vector256.ConvertToSingle(k);
        scratch[9] = (i * StrideX + j * StrideY + k).AsSingle();

        // Cells are clamped, so no read leaves the table.
        ref float table = ref MemoryMarshal.GetArrayDataReference(spline.Coefficients);
        for (int lane = 0; lane < 8; lane++)
        {
            ref float own = ref Unsafe.Add(ref Unsafe.As<Scratch, float>(ref scratch), lane);
            ref float corner = ref Unsafe.Add(ref table, Unsafe.As<float, int>(ref Unsafe.Add(ref own, 9 * 8)));
            Vector128<float> y0 = Spread(ref own, 4);
            Vector128<float> y1 = Spread(ref own, 5);
            Vector128<float> y2 = Spread(ref own, 6);
            Vector128<float> y3 = Spread(ref own, 7);
            Vector128<float> planes = Spread(ref own, 0) * Line(ref corner, 0, y0, y1, y2, y3);
            planes = FusedMultiplyAdd(Spread(ref own, 1), Line(ref corner, StrideX, y0, y1, y2, y3), planes);
            planes = FusedMultiplyAdd(Spread(ref own, 2), Line(ref corner, 2 * StrideX, y0, y1, y2, y3), planes);
            planes = FusedMultiplyAdd(Spread(ref own, 3), Line(ref corner, 3 * StrideX, y0, y1, y2, y3), planes);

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
            Unsafe.Add(ref own, 10 * 8) = terms[0] + terms[1];
        }

        return scratch[10];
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
    private static Vector128<float> Line(
        ref float corner,
        nuint at,
        Vector128<float> y0,
        Vector128<float> y1,
        Vector128<float> y2,
        Vector128<float> y3
    )
    {
        const nuint Next = StrideY;
        Vector128<float> sum = y0 * LoadUnsafe(ref corner, at);
        sum = FusedMultiplyAdd(y1, LoadUnsafe(ref corner, at + Next), sum);
        sum = FusedMultiplyAdd(y2, LoadUnsafe(ref corner, at + 2 * Next), sum);
        return FusedMultiplyAdd(y3, LoadUnsafe(ref corner, at + 3 * Next), sum);
    }

    // Rows 0 to 3 and 4 to 7: the weights in x and in y. Row 8: the fraction in z. Row 9: the corner. Row 10: the
    // result.
    [InlineArray(11)]
    private struct Scratch
    {
        private Vector256<float> row;
    }
}
