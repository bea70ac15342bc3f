using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// The squared frequencies of the modes of momentum p in a constant field: the matrix p² + Σ p_i A_i + B. The A_i are
/// of first order in the field, and B is of second. See docs/derivations/one-loop.md.
/// </summary>
internal sealed class FluctuationOperator
{
    // A₁, A₂, A₃ and B.
    private readonly Matrix<Complex>[] letters;

    private FluctuationOperator(Matrix<Complex>[] letters) => this.letters = letters;

    /// <summary>P² = Σ (p_i + C_i)², which acts on three colours.</summary>
    public static FluctuationOperator Scalar(Point<Real>[] field)
    {
        Matrix<Complex>[] c = [.. field.Select(Adjoint)];
        return new([2 * c[0], 2 * c[1], 2 * c[2], c[0] * c[0] + c[1] * c[1] + c[2] * c[2]]);
    }

    /// <summary>W_ij = P² δ_ij + 2 [C_i, C_j], which acts on three directions times three colours.</summary>
    public static FluctuationOperator Vector(Point<Real>[] field)
    {
        Matrix<Complex>[] c = [.. field.Select(Adjoint)];
        Matrix<Complex> spin = CreateMatrix.Dense<Complex>(9, 9);
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j < 3; j++)
            {
                spin.SetSubMatrix(3 * i, 3 * j, 2 * (c[i] * c[j] - c[j] * c[i]));
            }
        }

        Matrix<Complex> delta = CreateMatrix.DenseIdentity<Complex>(3);
        Matrix<Complex>[] scalar = [.. Scalar(field).letters.Select(delta.KroneckerProduct)];
        return new([scalar[0], scalar[1], scalar[2], scalar[3] + spin]);
    }

    /// <summary>The traces, summed, of all the words that hold A₁, A₂, A₃ and B so many times each.</summary>
    public double TraceOfWords(int[] counts) => SumOfWords(counts).Trace().Real;

    // C = Σ c^a T^a with (T^a)_bc = -i ε_abc, so that C v = i c × v.
    private static Matrix<Complex> Adjoint(Point<Real> c)
    {
        Complex[,] cross =
        {
            { 0, -c.Z.Value, c.Y.Value },
            { c.Z.Value, 0, -c.X.Value },
            { -c.Y.Value, c.X.Value, 0 },
        };
        return Complex.ImaginaryOne * CreateMatrix.DenseOfArray(cross);
    }

    // A word is one of the letters, followed by a word of those that are left.
    private Matrix<Complex> SumOfWords(int[] counts)
    {
        int size = letters[0].RowCount;
        if (counts.Sum() == 0)
        {
            return CreateMatrix.DenseIdentity<Complex>(size);
        }

        Matrix<Complex> sum = CreateMatrix.Dense<Complex>(size, size);
        for (int first = 0; first < letters.Length; first++)
        {
            if (counts[first] > 0)
            {
                int[] left = [.. counts];
                left[first]--;
                sum += letters[first] * SumOfWords(left);
            }
        }

        return sum;
    }
}
