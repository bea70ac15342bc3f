using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PatchMonteCarlo.Numerics;

/// <summary>Legendre polynomials by Bonnet's recurrence.</summary>
internal static class Legendre
{
    public static double P(int l, double x)
    {
        double below = 0;
        double p = 1;
        for (int k = 0; k < l; k++)
        {
            double above = ((2 * k + 1) * x * p - k * below) / (k + 1);
            below = p;
            p = above;
        }

        return p;
    }

    /// <summary>Σ_i weights[i] P_l(x[i]), for each l up to the highest. The points are taken four at a time.</summary>
    public static double[] Moments(ReadOnlySpan<double> x, ReadOnlySpan<double> weights, int highest)
    {
        var moments = new double[highest + 1];
        ReadOnlySpan<Vector256<double>> points = MemoryMarshal.Cast<double, Vector256<double>>(x);
        Span<Vector256<double>> p = stackalloc Vector256<double>[points.Length];
        Span<Vector256<double>> below = stackalloc Vector256<double>[points.Length];
        weights.CopyTo(MemoryMarshal.Cast<Vector256<double>, double>(p));
        for (int l = 0; l <= highest; l++)
        {
            double share = l / (l + 1.0);
            Vector256<double> sum = default;
            for (int i = 0; i < points.Length; i++)
            {
                sum += p[i];
                (below[i], p[i]) = (p[i], (1 + share) * points[i] * p[i] - share * below[i]);
            }

            moments[l] = Vector256.Sum(sum);
        }

        return moments;
    }

    /// <summary>P_l'(x) at x = ±1.</summary>
    public static double EndSlope(int l, double end) => Math.Pow(end, l + 1) * l * (l + 1) / 2;
}
