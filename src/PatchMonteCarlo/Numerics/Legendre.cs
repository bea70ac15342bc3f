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

    /// <summary>Σ_i weights[i] P_l(x[i]), for each l up to the highest.</summary>
    public static double[] Moments(double[] x, double[] weights, int highest)
    {
        var moments = new double[highest + 1];
        Span<double> p = stackalloc double[x.Length];
        Span<double> below = stackalloc double[x.Length];
        weights.CopyTo(p);
        for (int l = 0; l <= highest; l++)
        {
            double share = l / (l + 1.0);
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
            {
                sum += p[i];
                (below[i], p[i]) = (p[i], (1 + share) * x[i] * p[i] - share * below[i]);
            }

            moments[l] = sum;
        }

        return moments;
    }

    /// <summary>P_l'(x) at x = ±1.</summary>
    public static double EndSlope(int l, double end) => Math.Pow(end, l + 1) * l * (l + 1) / 2;
}
