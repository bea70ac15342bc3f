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

    // R₀ over its envelope.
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
        (middle, upper) = JacobiRecurrence(alpha: vanishes ? 2 : 0, beta: parity + 0.5, size);
        first = 1 / Math.Sqrt(NormOfEnvelope());
        Grid = SymmetricEigen.OfTridiagonal(middle, upper);
        InverseSquare = Gram(r => At(r).Values);
        Stiffness = Gram(r => Array.ConvertAll(At(r).Slopes, slope => r * slope));
    }

    public int Size { get; }

    /// <summary>The eigenvalues and eigenvectors of r².</summary>
    public SymmetricEigen Grid { get; }

    // ∫ R_i R_j dr, the matrix of 1/r².
    private Matrix<double> InverseSquare { get; }

    // ∫ r² R_i' R_j' dr.
    private Matrix<double> Stiffness { get; }

    /// <summary>
    /// -∇²/2 in the weak form ½ ∫ (r² R'² + l(l+1) R²) dr - ½ π² (b - 1/π) R(π)², whose minimum obeys the wall
    /// condition by itself.
    /// </summary>
    public Matrix<double> Kinetic(int l, double b)
    {
        var atWall = Vector<double>.Build.Dense(At(Ball.Radius).Values);
        Matrix<double> centrifugal = l * (l + 1) * InverseSquare;
        Matrix<double> boundary = Ball.Radius * (Ball.Radius * b - 1) * atWall.OuterProduct(atWall);
        return (Stiffness + centrifugal - boundary) / 2;
    }

    /// <summary>R_k(r) and its slope, for each k.</summary>
    public (double[] Values, double[] Slopes) At(double r)
    {
        double[] values = new double[Size];
        double[] slopes = new double[Size];
        values[0] = first * Envelope(r).Value;
        slopes[0] = first * Envelope(r).Slope;
        for (int k = 0; k + 1 < Size; k++)
        {
            double factor = r * r - middle[k];
            double valueBelow = k > 0 ? upper[k - 1] * values[k - 1] : 0;
            double slopeBelow = k > 0 ? upper[k - 1] * slopes[k - 1] : 0;
            values[k + 1] = (factor * values[k] - valueBelow) / upper[k];
            slopes[k + 1] = (factor * slopes[k] + 2 * r * values[k] - slopeBelow) / upper[k];
        }

        return (values, slopes);
    }

    // The textbook coefficients for x from -1 to 1, carried over to r² = π² (1 + x)/2.
    private static (double[] Middle, double[] Upper) JacobiRecurrence(double alpha, double beta, int size)
    {
        const double Half = Ball.Radius * Ball.Radius / 2;
        var middle = new double[size];
        var upper = new double[size];
        for (int k = 0; k < size; k++)
        {
            double s = 2 * k + alpha + beta;
            double n = k + 1;
            double numerator = n * (n + alpha) * (n + beta) * (n + alpha + beta);
            middle[k] = Half * (1 + (beta * beta - alpha * alpha) / (s * (s + 2)));
            upper[k] = Half * 2 / (s + 2) * Math.Sqrt(numerator / ((s + 1) * (s + 3)));
        }

        return (middle, upper);
    }

    // ∫ f_i f_j dr.
    private static Matrix<double> Gram(Func<double, double[]> functions)
    {
        var samples = Matrix<double>.Build.DenseOfRowArrays(Rule.Abscissas.Select(functions));
        var weighted = samples.MapIndexed((node, _, value) => Math.Sqrt(Rule.GetWeight(node)) * value);
        return weighted.TransposeThisAndMultiply(weighted);
    }

    private double NormOfEnvelope()
    {
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            double r = Rule.GetAbscissa(node);
            sum += Rule.GetWeight(node) * Math.Pow(r * Envelope(r).Value, 2);
        }

        return sum;
    }

    private (double Value, double Slope) Envelope(double r)
    {
        double power = parity == 0 ? 1 : r;
        double node = vanishes ? (Ball.Radius - r) * (Ball.Radius + r) : 1;
        return (power * node, parity * node - (vanishes ? 2 * r * power : 0));
    }
}
