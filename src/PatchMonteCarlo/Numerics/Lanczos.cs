namespace PatchMonteCarlo.Numerics;

/// <summary>Lanczos' method with full reorthogonalisation, for the top of a spectrum.</summary>
internal static class Lanczos
{
    private const int MaxSteps = 400;

    // Solving the tridiagonal matrix costs more than a step.
    private const int StepsPerLook = 8;

    // An eigenvalue's error is the square of its residual, over the gap.
    private const double Residual = 1e-13;

    /// <summary>
    /// The <paramref name="count"/> largest eigenvalues of a positive operator without degeneracy, with unit vectors.
    /// </summary>
    public static (double Value, double[] Vector)[] Top(Func<double[], double[]> apply, int size, int count) =>
        Top(apply, size, count, start: 1);

    /// <summary>The same for any positive operator, with each eigenvalue as often as it occurs.</summary>
    /// <remarks>
    /// One start finds only one vector of an eigenvalue. So further starts search what is orthogonal to all that has
    /// been found, until that holds nothing larger. The largest is never missing, which caps their number.
    /// </remarks>
    public static (double Value, double[] Vector)[] TopWithRepeats(Func<double[], double[]> apply, int size, int count)
    {
        List<(double Value, double[] Vector)> found = [.. Top(apply, size, count)];
        double[] Beside(double[] x)
        {
            double[] rest = [.. x];
            Orthogonalise(rest, [.. found.Select(pair => pair.Vector)]);
            return rest;
        }

        for (int start = 2; start <= count; start++)
        {
            var next = Top(x => Beside(apply(Beside(x))), size, count: 1, start)[0];
            if (!(next.Value > found[count - 1].Value))
            {
                break;
            }

            found = [.. found.Append(next).OrderByDescending(pair => pair.Value)];
        }

        return [.. found.Take(count)];
    }

    private static (double Value, double[] Vector)[] Top(Func<double[], double[]> apply, int size, int count, int start)
    {
        // An irregular start overlaps every eigenvector.
        double[] next = [.. Enumerable.Range(1, size).Select(i => 1 + Math.Sin((double)start * i * i))];
        Blas.Normalise(next);
        List<double[]> basis = [];
        List<double> diagonal = [];
        List<double> offDiagonal = [];
        while (basis.Count < MaxSteps)
        {
            basis.Add(next);
            next = apply(next);
            diagonal.Add(Blas.Dot(next, basis[^1]));
            Orthogonalise(next, basis);
            offDiagonal.Add(Blas.Normalise(next));

            int n = basis.Count;
            if (n < count || (n % StepsPerLook != 0 && n < size))
            {
                continue;
            }

            var ritz = SymmetricEigen.OfTridiagonal(diagonal, offDiagonal);
            int[] top = [.. Enumerable.Range(n - count, count).Reverse()];
            double worst = top.Max(k => Math.Abs(offDiagonal[^1] * ritz.Vectors[n - 1, k]));
            if (n == size || worst < Residual * ritz.Values[^1])
            {
                return [.. top.Select(k => (ritz.Values[k], Blas.Combine([.. basis], ritz.Vectors.Column(k))))];
            }
        }

        throw new ComputationException($"Lanczos' method hit its cap of {MaxSteps} steps.");
    }

    // The second pass removes the rounding of the first.
    private static void Orthogonalise(double[] x, List<double[]> basis)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] b in basis)
            {
                Blas.AddScaled(x, -Blas.Dot(x, b), b);
            }
        }
    }
}
