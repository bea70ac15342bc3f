using System.Numerics.Tensors;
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

    // Long vectors are gone through so many numbers at a time, so that each is fetched from memory only once.
    private const int Stretch = 512;

    /// <summary>Improves the vectors in place, and returns their eigenvalues, ascending.</summary>
    /// <param name="x">Independent starting vectors.</param>
    /// <param name="wanted">How many must converge. The others guard against a close level above.</param>
    public static double[] Lowest(IEigenproblem problem, double[][] x, int wanted, CancellationToken stop = default)
    {
        // Each set of vectors is kept beside its images under the operator, so that a step applies it only once.
        double[][] Fresh() => [.. x.Select(vector => GC.AllocateUninitializedArray<double>(vector.Length))];
        Block current = new(x, Fresh());
        Block directions = new(Fresh(), Fresh());
        Block lastSteps = new(Fresh(), Fresh());
        for (int k = 0; k < x.Length; k++)
        {
            problem.Apply(x[k], current.Images[k]);
        }

        List<int> unconverged = [];
        for (int step = 0; step < MaxSteps; step++)
        {
            stop.ThrowIfCancellationRequested();

            // Step 0 only orthonormalises the start, so there is a last step from step 2 on.
            Block span = current.With(directions, unconverged).With(lastSteps, step > 1 ? unconverged : []);
            SymmetricEigen ritz = Ritz(span, x.Length);
            Update(span.Vectors, ritz.Vectors, current.Vectors, lastSteps.Vectors);
            Update(span.Images, ritz.Vectors, current.Images, lastSteps.Images);

            unconverged.Clear();
            for (int k = 0; k < x.Length; k++)
            {
                // The last direction has been used up, so its image has room.
                double[] residual = directions.Images[k];
                TensorPrimitives.MultiplyAdd(x[k], -ritz.Values[k], current.Images[k], residual);
                problem.Precondition(residual, directions.Vectors[k]);
                if (!problem.IsConverged(ritz.Values[k], Blas.Dot(residual, directions.Vectors[k])))
                {
                    unconverged.Add(k);
                }
            }

            if (unconverged.All(k => k >= wanted))
            {
                return ritz.Values[..x.Length];
            }

            foreach (int k in unconverged)
            {
                problem.Apply(directions.Vectors[k], directions.Images[k]);
            }
        }

        throw new ComputationException($"The eigenvalue search hit its cap of {MaxSteps} steps.");
    }

    private static SymmetricEigen Ritz(Block span, int count)
    {
        var (elements, overlaps) = Gram(span);
        var ritz = SymmetricEigen.Generalised(elements, overlaps, Cutoff);
        if (ritz is null || ritz.Values.Length < count)
        {
            throw new ComputationException("The eigenvalue search lost the independence of its vectors.");
        }

        return ritz;
    }

    private static (Matrix<double> Elements, Matrix<double> Overlaps) Gram(Block span)
    {
        var (vectors, images) = span;
        var elements = Matrix<double>.Build.Dense(vectors.Length, vectors.Length);
        var overlaps = Matrix<double>.Build.Dense(vectors.Length, vectors.Length);
        for (int from = 0; from < vectors[0].Length; from += Stretch)
        {
            for (int i = 0; i < vectors.Length; i++)
            {
                ReadOnlySpan<double> left = vectors[i].AsSpan(from, Math.Min(Stretch, vectors[i].Length - from));
                for (int j = 0; j <= i; j++)
                {
                    elements[j, i] = elements[i, j] += Blas.Dot(left, images[j].AsSpan(from));
                    overlaps[j, i] = overlaps[i, j] += Blas.Dot(left, vectors[j].AsSpan(from));
                }
            }
        }

        return (elements, overlaps);
    }

    // The step p is the part of each new vector outside the old ones. Both overwrite members of the basis, so the
    // work goes through a buffer, a stretch at a time.
    private static void Update(double[][] basis, Matrix<double> coefficients, double[][] x, double[][] p)
    {
        int m = x.Length;
        Span<double> buffer = stackalloc double[2 * m * Stretch];
        for (int from = 0; from < x[0].Length; from += Stretch)
        {
            // The parts of the new vectors within the old ones, and then their steps.
            int length = Math.Min(Stretch, x[0].Length - from);
            buffer.Clear();
            for (int k = 0; k < m; k++)
            {
                for (int i = 0; i < basis.Length; i++)
                {
                    Span<double> part = buffer[((i < m ? k : m + k) * Stretch)..];
                    Blas.AddScaled(part, coefficients.At(i, k), basis[i].AsSpan(from, length));
                }
            }

            for (int k = 0; k < m; k++)
            {
                Span<double> step = buffer.Slice((m + k) * Stretch, length);
                TensorPrimitives.Add(buffer.Slice(k * Stretch, length), step, x[k].AsSpan(from));
                step.CopyTo(p[k].AsSpan(from));
            }
        }
    }

    private sealed record Block(double[][] Vectors, double[][] Images)
    {
        /// <summary>These vectors, then some of another block's.</summary>
        public Block With(Block other, List<int> some) =>
            new([.. Vectors, .. some.Select(k => other.Vectors[k])], [.. Images, .. some.Select(k => other.Images[k])]);
    }
}
