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

    /// <summary>sums[l] += factor P_l(x), for each l.</summary>
    public static void AddEach(Span<double> sums, double factor, double x)
    {
        double below = 0;
        double p = 1;
        for (int l = 0; l < sums.Length; l++)
        {
            sums[l] += factor * p;
            double share = l / (l + 1.0);
            double above = (1 + share) * x * p - share * below;
            below = p;
            p = above;
        }
    }

    /// <summary>P_l'(x) at x = ±1.</summary>
    public static double EndSlope(int l, double end) => Math.Pow(end, l + 1) * l * (l + 1) / 2;
}
