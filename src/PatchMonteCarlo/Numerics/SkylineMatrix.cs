namespace PatchMonteCarlo.Numerics;

/// <summary>
/// A symmetric matrix that stores, of each row, the stretch from its first non-zero entry to the diagonal.
/// </summary>
internal sealed class SkylineMatrix(double[][] rows)
{
    public int Size => rows.Length;

    public double[] Multiply(double[] x)
    {
        var y = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            y[i] += Blas.Dot(rows[i], x.AsSpan(First(i)));
            Blas.AddScaled(y.AsSpan(First(i)), x[i], rows[i].AsSpan(..^1));
        }

        return y;
    }

    /// <summary>D A D, for a diagonal matrix D.</summary>
    public SkylineMatrix Scaled(double[] diagonal)
    {
        double[] Row(double[] row, int i) =>
            [.. row.Select((entry, k) => diagonal[i] * entry * diagonal[First(i) + k])];
        return new([.. rows.Select(Row)]);
    }

    /// <summary>
    /// The map x ↦ (shift - A)⁻¹ x by Cholesky's method, or null if the shift does not lie above every eigenvalue.
    /// </summary>
    public Func<double[], double[]>? Resolvent(double shift)
    {
        var factor = new double[Size][];
        for (int i = 0; i < Size; i++)
        {
            double[] row = factor[i] = new double[rows[i].Length];
            for (int j = First(i); j < i; j++)
            {
                int from = Math.Max(First(i), First(j));
                double overlap = Blas.Dot(row.AsSpan(from - First(i), j - from), factor[j].AsSpan(from - First(j)));
                row[j - First(i)] = (-rows[i][j - First(i)] - overlap) / factor[j][^1];
            }

            double pivot = shift - rows[i][^1] - Blas.Dot(row.AsSpan(..^1), row);
            if (!(pivot > 0))
            {
                return null;
            }

            row[^1] = Math.Sqrt(pivot);
        }

        return x => Solve(factor, x);
    }

    private int First(int row) => row + 1 - rows[row].Length;

    private double[] Solve(double[][] factor, double[] x)
    {
        double[] y = [.. x];
        for (int i = 0; i < Size; i++)
        {
            y[i] = (y[i] - Blas.Dot(factor[i].AsSpan(..^1), y.AsSpan(First(i)))) / factor[i][^1];
        }

        for (int i = Size - 1; i >= 0; i--)
        {
            y[i] /= factor[i][^1];
            Blas.AddScaled(y.AsSpan(First(i)), -y[i], factor[i].AsSpan(..^1));
        }

        return y;
    }
}
