using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// Orthonormal radial functions r^parity p(r²), times π² - r² if they must vanish at the wall. One set serves every l
/// of a parity, so r² is diagonal on one grid for all of them.
/// </summary>
internal sealed class RadialPolynomials
{
    /// <summary>The most functions whose matrix elements the 64-point rule integrates exactly.</summary>
    public const int MaxSize = 29;

    private static readonly GaussLegendreRule Rule = new(0, Ball.Radius, 64);

    private readonly int parity;
    private readonly bool vanishes;
    private readonly double first;

    // r² R_k = upper[k-1] R_{k-1} + middle[k] R_k + upper[k] R_{k+1}.
    private readonly double[] middle;
    private readonly double[] upper;

    public RadialPolynomials(int parity, Sector sector, int size)
    {
        this.parity = parity;
        vanishes = sector == Sector.Antisymmetric;
        Size = size;

        // They are Jacobi polynomials in t = r²/π², with the weight (1 - t)^α t^β.
        double alpha = vanishes ? 2 : 0;
        double beta = parity + 0.5;
        double half = Ball.Radius * Ball.Radius / 2;
        middle = new double[size];
        upper = new double[size];
        for (int k = 0; k < size; k++)
        {
            double s = 2 * k + alpha + beta;
            double n = k + 1;
            middle[k] = half * (1 + (beta * beta - alpha * alpha) / (s * (s + 2)));
            upper[k] =
                half * 2 / (s + 2) * Math.Sqrt(n * (n + alpha) * (n + beta) * (n + alpha + beta) / ((s + 1) * (s + 3)));
        }

        first = 1 / Math.Sqrt(Rule.Abscissas.Zip(Rule.Weights, (r, w) => w * Math.Pow(r * Envelope(r).Value, 2)).Sum());
        Grid = SymmetricEigen.Of(
            Matrix<double>.Build.Dense(
                size,
                size,
                (i, j) =>
                    i == j ? middle[i]
                    : Math.Abs(i - j) == 1 ? upper[Math.Min(i, j)]
                    : 0
            )
        );

        double[] r = Rule.Abscissas;
        double[] roots = Array.ConvertAll(Rule.Weights, Math.Sqrt);
        var samples = Array.ConvertAll(r, At);
        var values = Matrix<double>.Build.Dense(r.Length, size, (q, k) => roots[q] * samples[q].Values[k]);
        var slopes = Matrix<double>.Build.Dense(r.Length, size, (q, k) => roots[q] * r[q] * samples[q].Slopes[k]);
        InverseSquare = values.TransposeThisAndMultiply(values);
        Stiffness = slopes.TransposeThisAndMultiply(slopes);
    }

    public int Size { get; }

    /// <summary>The eigenvalues and eigenvectors of r².</summary>
    public SymmetricEigen Grid { get; }

    private Matrix<double> InverseSquare { get; }

    private Matrix<double> Stiffness { get; }

    /// <summary>
    /// -∇²/2 in the weak form ½ ∫ (r² R'² + l(l+1) R²) dr - ½ π² (b - 1/π) R(π)², whose minimum obeys the wall
    /// condition by itself.
    /// </summary>
    public Matrix<double> Kinetic(int l, double b)
    {
        var wall = Vector<double>.Build.Dense(At(Ball.Radius).Values);
        return (Stiffness + l * (l + 1) * InverseSquare - Ball.Radius * (Ball.Radius * b - 1) * wall.OuterProduct(wall))
            / 2;
    }

    public (double[] Values, double[] Slopes) At(double r)
    {
        double[] values = new double[Size];
        double[] slopes = new double[Size];
        values[0] = first * Envelope(r).Value;
        slopes[0] = first * Envelope(r).Slope;
        for (int k = 0; k + 1 < Size; k++)
        {
            double factor = r * r - middle[k];
            values[k + 1] = (factor * values[k] - (k > 0 ? upper[k - 1] * values[k - 1] : 0)) / upper[k];
            slopes[k + 1] =
                (factor * slopes[k] + 2 * r * values[k] - (k > 0 ? upper[k - 1] * slopes[k - 1] : 0)) / upper[k];
        }

        return (values, slopes);
    }

    private (double Value, double Slope) Envelope(double r)
    {
        double power = parity == 0 ? 1 : r;
        double node = vanishes ? (Ball.Radius - r) * (Ball.Radius + r) : 1;
        return (power * node, parity * node - (vanishes ? 2 * r * power : 0));
    }
}
