using MathNet.Numerics.Interpolation;

namespace PatchMonteCarlo.Numerics;

/// <summary>The limit of a smooth function at zero, from exact values near it.</summary>
internal static class Richardson
{
    /// <summary>
    /// The value at 0 of the polynomial through all the points, which ascend. The error is its change when the
    /// farthest point is dropped.
    /// </summary>
    public static Estimate AtZero(double[] x, double[] y)
    {
        double Through(int points) =>
            NevillePolynomialInterpolation.InterpolateSorted(x[..points], y[..points]).Interpolate(0);
        return new(Through(x.Length), Math.Abs(Through(x.Length) - Through(x.Length - 1)));
    }
}
