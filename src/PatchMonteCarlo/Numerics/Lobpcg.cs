using MathNet.Numerics.LinearAlgebra;

namespace PatchMonteCarlo.Numerics;

/// <summary>A symmetric operator whose lowest eigenvalues are wanted.</summary>
internal interface IEigenproblem
{
    void Apply(ReadOnlySpan<double> x, Span<double> result);

    /// <summary>Turns a residual into a direction to search in.</summary>
    void Precondition(ReadOnlySpan<double> residual, Span<double> direction);

    /// <summary>Whether an eigenvalue is good enough, given residual · direction.</summary>
    bool IsConverged(double value, double residual);
}

/// <summary>
/// Knyazev's locally optimal block preconditioned conjugate gradients: each step takes the best vectors in the span of
/// the current ones, their preconditioned residuals, and the previous step.
/// </summary>
internal static class Lobpcg
{
    private const int MaxSteps = 400;

    // Search directions this close to dependent are dropped.
    private const double Cutoff = 1e-11;

    /// <summary>Improves the vectors in place, and returns their eigenvalues, ascending.</summary>
    /// <param name="problem">The operator.</param>
    /// <param name="x">Independent starting vectors.</param>
    /// <param name="wanted">How many must converge. The others guard against a close level above.</param>
    public static double[] Lowest(IEigenproblem problem, double[][] x, int wanted)
    {
        int m = x.Length;
        int size = x[0].Length;
        double[][] Fresh() => [.. x.Select(_ => new double[size])];
        double[][] ax = Fresh();
        double[][] w = Fresh();
        double[][] aw = Fresh();
        double[][] p = Fresh();
        double[][] ap = Fresh();
        var residual = new double[size];
        for (int k = 0; k < m; k++)
        {
            problem.Apply(x[k], ax[k]);
        }

        int[] active = [];
        for (int step = 0; step < MaxSteps; step++)
        {
            double[][] basis = [.. x, .. active.Select(k => w[k]), .. step > 1 ? active.Select(k => p[k]) : []];
            double[][] images = [.. ax, .. active.Select(k => aw[k]), .. step > 1 ? active.Select(k => ap[k]) : []];
            var ritz = SymmetricEigen.Generalised(Gram(basis, images), Gram(basis, basis), Cutoff);
            if (ritz is null || ritz.Values.Length < m)
            {
                throw new ComputationException("The eigenvalue search lost the independence of its vectors.");
            }

            Update(basis, ritz.Vectors, x, p);
            Update(images, ritz.Vectors, ax, ap);
            active =
            [
                .. Enumerable
                    .Range(0, m)
                    .Where(k =>
                    {
                        ax[k].CopyTo(residual, 0);
                        Blas.AddScaled(residual, -ritz.Values[k], x[k]);
                        problem.Precondition(residual, w[k]);
                        return !problem.IsConverged(ritz.Values[k], Blas.Dot(residual, w[k]));
                    }),
            ];
            if (active.All(k => k >= wanted))
            {
                return ritz.Values[..m];
            }

            Array.ForEach(active, k => problem.Apply(w[k], aw[k]));
        }

        throw new ComputationException($"The eigenvalue search hit its cap of {MaxSteps} steps.");
    }

    private static Matrix<double> Gram(double[][] left, double[][] right)
    {
        var gram = Matrix<double>.Build.Dense(left.Length, left.Length);
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                gram[i, j] = gram[j, i] = Blas.Dot(left[i], right[j]);
            }
        }

        return gram;
    }

    // The step p is the part of each new vector outside the old ones. Both overwrite members of the basis, so the
    // work goes through a buffer, a stretch at a time.
    private static void Update(double[][] basis, Matrix<double> coefficients, double[][] x, double[][] p)
    {
        const int Stretch = 512;
        int m = x.Length;
        double[][] steps = [.. x.Select(_ => new double[Stretch])];
        double[][] news = [.. x.Select(_ => new double[Stretch])];
        Blas.Term[][] terms =
        [
            .. x.Select((_, k) => basis.Select((b, i) => new Blas.Term(b, 0, coefficients.At(i, k))).ToArray()),
        ];
        for (int from = 0; from < x[0].Length; from += Stretch)
        {
            int length = Math.Min(Stretch, x[0].Length - from);
            for (int k = 0; k < m; k++)
            {
                Blas.Combine(terms[k].AsSpan(..m), from, news[k].AsSpan(..length));
                Blas.Combine(terms[k].AsSpan(m..), from, steps[k].AsSpan(..length));
                Blas.AddScaled(news[k], 1, steps[k]);
            }

            for (int k = 0; k < m; k++)
            {
                news[k].AsSpan(..length).CopyTo(x[k].AsSpan(from));
                steps[k].AsSpan(..length).CopyTo(p[k].AsSpan(from));
            }
        }
    }
}
