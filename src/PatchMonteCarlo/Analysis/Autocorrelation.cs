namespace PatchMonteCarlo.Analysis;

/// <summary>
/// The mean of a correlated series and its error, by the Γ method with automatic windowing (U. Wolff,
/// hep-lat/0306017).
/// </summary>
/// <param name="Mean">The mean over all replicas.</param>
/// <param name="Error">Its standard deviation.</param>
/// <param name="Tau">The integrated autocorrelation time in entries of the series: ½ if they are independent.</param>
/// <param name="TauError">The standard deviation of that time.</param>
internal sealed record Autocorrelation(double Mean, double Error, double Tau, double TauError)
{
    // The assumed ratio of the slowest decay time to τ_int. The samplers have a fast and a slow mode, with
    // a ratio of about 2.
    private const double Slowness = 3;

    /// <summary>The degrees of freedom that the error is worth, for Student's distribution.</summary>
    public double Freedom => 2 * Math.Pow(Tau / TauError, 2);

    /// <summary>The width of Student's distribution: how much an error must grow for being only an estimate.</summary>
    public double StudentFactor => Math.Sqrt(1 + 2 / Math.Max(Freedom - 2, 1));

    /// <summary>The analysis of independent replicas. Null if one of them never changes: it is stuck.</summary>
    public static Autocorrelation? Of(IReadOnlyList<double[]> replicas)
    {
        if (replicas.Any(series => series.Length > 1 && series.Min() == series.Max()))
        {
            return null;
        }

        int n = replicas.Sum(series => series.Length);
        int widest = replicas.Max(series => series.Length) / 2;
        double mean = replicas.Sum(series => series.Sum()) / n;
        double variance = Covariance(replicas, mean, 0);
        double tau = 0.5;
        int window = 0;
        while (window < widest)
        {
            window++;
            tau += Covariance(replicas, mean, window) / variance;
            if (tau <= 0.5)
            {
                break;
            }

            // Stop where the tail that is left out falls below the noise of the sum.
            double slowest = Slowness / Math.Log((2 * tau + 1) / (2 * tau - 1));
            if (Math.Exp(-window / slowest) < slowest / Math.Sqrt((double)window * n))
            {
                break;
            }
        }

        // The factor undoes the bias from subtracting the estimated mean. Noise may not push τ below ½.
        tau = Math.Max(0.5, tau * (1 + (2.0 * window + 1) / n));
        double error = Math.Sqrt(2 * tau * variance / n);
        double tauError = tau * Math.Sqrt((4.0 * window + 2) / n);
        return new(mean, error, tau, tauError);
    }

    private static double Covariance(IReadOnlyList<double[]> replicas, double mean, int lag)
    {
        double sum = 0;
        int pairs = 0;
        foreach (double[] series in replicas)
        {
            for (int i = lag; i < series.Length; i++)
            {
                sum += (series[i] - mean) * (series[i - lag] - mean);
                pairs++;
            }
        }

        return sum / pairs;
    }
}
