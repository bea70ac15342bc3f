using System.Runtime.CompilerServices;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// A clamped tricubic spline of a function S(x, y, z) = S(y, x, z). Only the nodes with x ≥ y are stored, each with
/// eight numbers: S differentiated twice, or not at all, along each axis.
/// </summary>
internal sealed class SymmetricSpline
{
    private const int NumbersPerNode = 8;

    private readonly SplineAxis xy;
    private readonly SplineAxis z;
    private readonly double[] table;

    /// <param name="data">Along each axis, the values at the knots and then the two end slopes.</param>
    public SymmetricSpline(SplineAxis xy, SplineAxis z, double[,,] data)
    {
        this.xy = xy;
        this.z = z;
        double[,,] planes = FitAndRotate(FitAndRotate(data, xy), xy);
        int n = xy.Knots.Length;
        table = new double[Node(n, 0, 0)];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int d = 0; d < NumbersPerNode; d += 2)
                {
                    double[] line = Line(planes, 2 * i + d / 4, 2 * j + d / 2 % 2);
                    double[] second = z.SecondDerivatives(line);
                    for (int k = 0; k < second.Length; k++)
                    {
                        table[Node(i, j, k) + d] = line[k];
                        table[Node(i, j, k) + d + 1] = second[k];
                    }
                }
            }
        }
    }

    /// <summary>How many numbers the table holds.</summary>
    public int Size => table.Length;

    public double Value(double x, double y, double zValue)
    {
        Span<double> wx = stackalloc double[4];
        Span<double> wy = stackalloc double[4];
        Span<double> wz = stackalloc double[4];
        int i = xy.Locate(Math.Max(x, y), wx);
        int j = xy.Locate(Math.Min(x, y), wy);
        int k = z.Locate(zValue, wz);

        // Along each axis, weight w belongs to the knot w / 2 of the cell, and to the derivative of order 2 (w % 2).
        double sum = 0;
        for (int a = 0; a < 4; a++)
        {
            for (int b = 0; b < 4; b++)
            {
                int at = Entry(i + (a >> 1), j + (b >> 1), k, inX: a & 1, inY: b & 1);
                ReadOnlySpan<double> t = table.AsSpan(at, NumbersPerNode + 2);
                double line = wz[0] * t[0] + wz[1] * t[1] + wz[2] * t[NumbersPerNode] + wz[3] * t[NumbersPerNode + 1];
                sum += wx[a] * wy[b] * line;
            }
        }

        return sum;
    }

    // A cell on the diagonal has one corner with x < y, which is stored mirrored.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Entry(int i, int j, int k, int inX, int inY) =>
        i >= j ? Node(i, j, k) + 4 * inX + 2 * inY : Node(j, i, k) + 4 * inY + 2 * inX;

    private int Node(int i, int j, int k) => NumbersPerNode * ((i * (i + 1) / 2 + j) * z.Knots.Length + k);

    // Fits splines along the first axis, and moves that axis to the end. It then holds value and second derivative
    // by turns.
    private static double[,,] FitAndRotate(double[,,] data, SplineAxis axis)
    {
        int n = axis.Knots.Length;
        var fitted = new double[data.GetLength(1), data.GetLength(2), 2 * n];
        for (int j = 0; j < data.GetLength(1); j++)
        {
            for (int k = 0; k < data.GetLength(2); k++)
            {
                double[] line = Line(data, j, k);
                double[] second = axis.SecondDerivatives(line);
                for (int i = 0; i < n; i++)
                {
                    fitted[j, k, 2 * i] = line[i];
                    fitted[j, k, 2 * i + 1] = second[i];
                }
            }
        }

        return fitted;
    }

    private static double[] Line(double[,,] data, int j, int k)
    {
        var line = new double[data.GetLength(0)];
        for (int i = 0; i < line.Length; i++)
        {
            line[i] = data[i, j, k];
        }

        return line;
    }
}
