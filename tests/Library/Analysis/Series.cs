using MathNet.Numerics.Distributions;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Synthetic Monte Carlo histories.</summary>
internal static class Series
{
    /// <summary>An AR(1) process of unit variance, whose τ_int is (1 + ρ)/(2 - 2ρ).</summary>
    public static double[] Autoregressive(double rho, int count, int seed)
    {
        Normal normal = new(0, 1, new MathNet.Numerics.Random.MersenneTwister(seed));
        double x = normal.Sample();
        return [.. Enumerable.Range(0, count).Select(_ => x = rho * x + Math.Sqrt(1 - rho * rho) * normal.Sample())];
    }
}
