using PatchMonteCarlo.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// The sums Z_s(n₁, n₂, n₃) = Σ p₁^2n₁ p₂^2n₂ p₃^2n₃ / |p|^s over p = 2πk ≠ 0, in d = 3 - 2e dimensions, from
/// 1/|p|^s = ∫ dt t^(s/2 - 1) exp(-t p²) / Γ(s/2). See docs/derivations/one-loop.md.
/// </summary>
internal static class LatticeSum
{
    // Below this t₀ a sum over k equals its integral, but for terms of order exp(-1/4t₀) = exp(-50).
    private const double ShortTime = 0.005;

    // At this t the lowest mode has fallen to exp(-59).
    private const double LongTime = 1.5;
    private const int Panels = 4;

    // At t₀ the last of these modes has fallen to exp(-57).
    private const int Modes = 17;

    /// <summary>
    /// Z_s(n₁, n₂, n₃), for s > 0. If every n is 0, the subtraction of p = 0 costs digits as s grows: nine are left at
    /// s = 15. The Hamiltonian needs that case only at s = 3 and 5.
    /// </summary>
    public static Laurent Of(int s, int n1 = 0, int n2 = 0, int n3 = 0)
    {
        // The products of θ's run over every k, and p = 0 adds to them only if no power of p stands in the numerator.
        int n = n1 + n2 + n3;
        double constantMode = n == 0 ? 1 : 0;

        double OverLogTime(double logT)
        {
            double t = Math.Exp(logT);
            return Math.Pow(t, s / 2.0) * (Theta(n1, t) * Theta(n2, t) * Theta(n3, t) - constantMode);
        }

        double longTimes = Quadrature.Uniform(Math.Log(ShortTime), Math.Log(LongTime), Panels).Integrate(OverLogTime);

        // Below t₀ the product is amplitude × (4π)^e t^(e - n - 3/2).
        double amplitude = GaussianMoment(n1) * GaussianMoment(n2) * GaussianMoment(n3);
        Laurent shortTimes = PowerIntegral(y: (s - 3) / 2.0 - n);
        double shortConstantMode = constantMode * Math.Pow(ShortTime, s / 2.0) / (s / 2.0);

        double residue = amplitude * shortTimes.Residue;
        double finitePart = amplitude * shortTimes.FinitePart - shortConstantMode + longTimes;
        return new(residue / Gamma(s / 2.0), finitePart / Gamma(s / 2.0));
    }

    // θ_n(t) = Σ_k p^2n exp(-t p²), along one axis.
    private static double Theta(int n, double t)
    {
        double positiveModes = 0;
        for (int k = Modes; k > 0; k--)
        {
            double p = 2 * Math.PI * k;
            positiveModes += Math.Pow(p, 2 * n) * Math.Exp(-t * p * p);
        }

        double constantMode = n == 0 ? 1 : 0;
        return constantMode + 2 * positiveModes;
    }

    // ∫ dp/2π p^2n exp(-p²), the limit of t^(n + 1/2) θ_n(t) at small t.
    private static double GaussianMoment(int n) => Gamma(n + 0.5) / (2 * Math.PI);

    // (4π)^e ∫ dt t^(y + e - 1) from 0 to t₀, which is (4π t₀)^e t₀^y / (y + e).
    private static Laurent PowerIntegral(double y)
    {
        if (y == 0)
        {
            return new(Residue: 1, FinitePart: Math.Log(4 * Math.PI * ShortTime));
        }

        return new(Residue: 0, FinitePart: Math.Pow(ShortTime, y) / y);
    }
}
