namespace PatchMonteCarlo.Numerics;

/// <summary>The knots of a clamped cubic spline, which is stored as a value and a second derivative at each.</summary>
internal sealed class SplineAxis(double[] knots)
{
    public double[] Knots => knots;

    /// <summary>The second derivatives at the knots.</summary>
    /// <param name="data">The value at each knot, then the slopes at the first and at the last.</param>
    public double[] SecondDerivatives(ReadOnlySpan<double> data)
    {
        // Continuity of the slope at each knot is a tridiagonal system; this is its elimination.
        int n = knots.Length;
        double[] upper = new double[n];
        double[] second = new double[n];
        for (int i = 0; i < n; i++)
        {
            double left = i > 0 ? knots[i] - knots[i - 1] : 0;
            double right = i < n - 1 ? knots[i + 1] - knots[i] : 0;
            double slopeLeft = i > 0 ? (data[i] - data[i - 1]) / left : data[n];
            double slopeRight = i < n - 1 ? (data[i + 1] - data[i]) / right : data[n + 1];
            double pivot = 2 * (left + right) - (i > 0 ? left * upper[i - 1] : 0);
            upper[i] = right / pivot;
            second[i] = (6 * (slopeRight - slopeLeft) - (i > 0 ? left * second[i - 1] : 0)) / pivot;
        }

        for (int i = n - 2; i >= 0; i--)
        {
            second[i] -= upper[i] * second[i + 1];
        }

        return second;
    }

    /// <summary>Finds the interval that holds x, and returns the index of its left knot.</summary>
    /// <param name="x">A point between the first knot and the last.</param>
    /// <param name="weights">
    /// Receives the factors of the left value, the left second derivative, the right value and the right second
    /// derivative.
    /// </param>
    public int Locate(double x, Span<double> weights)
    {
        // A binary search without a branch, which the processor could not foresee.
        int i = 0;
        for (int cells = knots.Length - 1; cells > 1; cells -= cells / 2)
        {
            i += cells / 2 * (x >= knots[i + cells / 2] ? 1 : 0);
        }

        double h = knots[i + 1] - knots[i];
        double b = (x - knots[i]) / h;
        double a = 1 - b;
        weights[0] = a;
        weights[1] = (a * a - 1) * a * h * h / 6;
        weights[2] = b;
        weights[3] = (b * b - 1) * b * h * h / 6;
        return i;
    }
}
