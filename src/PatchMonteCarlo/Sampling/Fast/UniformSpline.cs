using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Numerics;
using static System.MathF;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// A tricubic B-spline with knots at the integers, so that a coordinate's integer part is its cell. It stores one
/// single-precision number a node, and fits in the second-level cache.
/// </summary>
internal sealed class UniformSpline
{
    public const int Cells = 36;
    public const int DepthCells = 13;

    /// <summary>The strides of x and y in <see cref="Coefficients"/>; that of z is 1.</summary>
    public const int StrideY = DepthCells + 3;
    public const int StrideX = (Cells + 3) * StrideY;

    /// <param name="samples">The function at each x and y of Nodes(Cells) and z of Nodes(DepthCells).</param>
    public UniformSpline(double[,,] samples)
    {
        double[,,] fitted = FitAndRotate(FitAndRotate(FitAndRotate(samples)));
        Coefficients = [.. fitted.Cast<double>().Select(value => (float)value)];
        Tiles = SplineLanes.Tiles(Coefficients);
    }

    public float[] Coefficients { get; }

    /// <summary>The same numbers as <see cref="SplineLanes"/> reads them.</summary>
    public Table<float> Tiles { get; }

    /// <summary>Where the spline interpolates: at the knots, and in the middle of the first and last cell.</summary>
    public static double[] Nodes(int cells) =>
        [.. Enumerable.Range(0, cells + 1).Select(knot => (double)knot).Append(0.5).Append(cells - 0.5).Order()];

    /// <summary>The plain twin of <see cref="SplineLanes.Values"/>, with every operation in the same order.</summary>
    public float Value(float x, float y, float z)
    {
        int i = Cell(x, Cells);
        int j = Cell(y, Cells);
        int k = Cell(z, DepthCells);
        Four wx = Weights(x - i);
        Four wy = Weights(y - j);
        float f = z - k;
        ReadOnlySpan<float> c = Coefficients.AsSpan(i * StrideX + j * StrideY + k);
        float first = Plane(c, wx, wy) * Cubic(-1f / 6, 0.5f, -0.5f, 1f / 6, f);
        float second = Plane(c[1..], wx, wy) * Cubic(0.5f, -1, 0, 2f / 3, f);
        float third = Plane(c[2..], wx, wy) * Cubic(-0.5f, 0.5f, 0.5f, 1f / 6, f);
        float fourth = Plane(c[3..], wx, wy) * Cubic(1f / 6, 0, 0, 0, f);
        return first + third + (second + fourth);
    }

    private static int Cell(float x, int cells) => Math.Clamp(float.ConvertToIntegerNative<int>(x), 0, cells - 1);

    // The four B-splines that do not vanish in a cell, at the fraction f of it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Weights(float f)
    {
        float g = 1 - f;
        float f2 = f * f;
        float g2 = g * g;
        return new(1f / 6 * g * g2, (0.5f * f - 1) * f2 + 2f / 3, (0.5f * g - 1) * g2 + 2f / 3, 1f / 6 * f * f2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Plane(ReadOnlySpan<float> c, Four wx, Four wy)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        float Line(ReadOnlySpan<float> line) => wy.Dot(line[0], line[StrideY], line[2 * StrideY], line[3 * StrideY]);
        return wx.Dot(Line(c), Line(c[StrideX..]), Line(c[(2 * StrideX)..]), Line(c[(3 * StrideX)..]));
    }

    private static float Cubic(float a, float b, float c, float d, float f) =>
        FusedMultiplyAdd(FusedMultiplyAdd(FusedMultiplyAdd(a, f, b), f, c), f, d);

    // Solves for the coefficients along the first axis, and moves that axis to the end.
    private static double[,,] FitAndRotate(double[,,] data)
    {
        int n = data.GetLength(0);
        int depth = data.GetLength(2);
        double[] nodes = Nodes(n - 3);
        var collocation = Matrix<double>.Build.Dense(
            n,
            n,
            (node, spline) => BSpline(Math.Abs(nodes[node] + 1 - spline))
        );
        var solved = collocation.Solve(
            Matrix<double>.Build.Dense(n, data.Length / n, (i, jk) => data[i, jk / depth, jk % depth])
        );
        var fitted = new double[data.GetLength(1), depth, n];
        foreach (var (i, jk, value) in solved.EnumerateIndexed())
        {
            fitted[jk / depth, jk % depth, i] = value;
        }

        return fitted;
    }

    private static double BSpline(double distance) =>
        (Math.Pow(Math.Max(0, 2 - distance), 3) - 4 * Math.Pow(Math.Max(0, 1 - distance), 3)) / 6;

    private readonly record struct Four(float A, float B, float C, float D)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Dot(float a, float b, float c, float d) =>
            FusedMultiplyAdd(D, d, FusedMultiplyAdd(C, c, FusedMultiplyAdd(B, b, A * a)));
    }
}
