using MathNet.Numerics.LinearAlgebra;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// Ascending eigenvalues of a small dense symmetric matrix, with orthonormal eigenvectors as columns.
/// </summary>
internal sealed record SymmetricEigen(double[] Values, Matrix<double> Vectors)
{
    public static SymmetricEigen Of(Matrix<double> matrix)
    {
        // Unless told that the matrix is symmetric, MathNet takes one ulp of asymmetry for a general matrix.
        var evd = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return new([.. evd.EigenValues.Select(value => value.Real)], evd.EigenVectors);
    }

    /// <summary>That of a tridiagonal matrix. Entries of the off-diagonal beyond the matrix are not used.</summary>
    public static SymmetricEigen OfTridiagonal(IReadOnlyList<double> diagonal, IReadOnlyList<double> offDiagonal)
    {
        var matrix = Matrix<double>.Build.DenseOfDiagonalArray([.. diagonal]);
        for (int i = 0; i + 1 < diagonal.Count; i++)
        {
            matrix[i, i + 1] = offDiagonal[i];
            matrix[i + 1, i] = offDiagonal[i];
        }

        return Of(matrix);
    }

    /// <summary>
    /// Solves A v = λ B v with vᵀBv = 1. Directions in which B, scaled to a unit diagonal, has an eigenvalue below
    /// <paramref name="cutoff"/> are left out, so there may be fewer solutions than rows. Null if none is left.
    /// </summary>
    public static SymmetricEigen? Generalised(Matrix<double> a, Matrix<double> b, double cutoff)
    {
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(b.Diagonal().Map(d => d > 0 ? 1 / Math.Sqrt(d) : 0));
        var metric = Of(scale * b * scale);
        var kept = Enumerable.Range(0, b.RowCount).Where(i => metric.Values[i] > cutoff).ToArray();
        if (kept.Length == 0)
        {
            return null;
        }

        var whitening =
            scale
            * Matrix<double>.Build.DenseOfColumnVectors(
                kept.Select(i => metric.Vectors.Column(i) / Math.Sqrt(metric.Values[i]))
            );
        var reduced = Of(whitening.TransposeThisAndMultiply(a) * whitening);
        return new(reduced.Values, whitening * reduced.Vectors);
    }
}
