using MathNet.Numerics;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The coefficients γ₁ … γ₆ from their definition: the Taylor series in C of the zero-point energy
/// 2 Σ |2πk + C| of all modes k ≠ 0. See docs/derivations/one-loop.md.
/// </summary>
public static class OneLoopSum
{
    // Each sum over k has fallen below 1e-30 by this term, on its own side of t = 1/4π.
    private const int Terms = 6;

    /// <summary>The published α's, with the six γ's computed.</summary>
    public static Su2Coefficients Derive() =>
        new()
        {
            Gamma1 = Coefficient(1, 0, 0),
            Gamma2 = Coefficient(2, 0, 0),
            Gamma3 = Coefficient(1, 1, 0),
            Gamma4 = Coefficient(3, 0, 0),
            Gamma5 = Coefficient(2, 1, 0),
            Gamma6 = Coefficient(1, 1, 1),
        };

    // The coefficient of C₁^2a C₂^2b C₃^2c, from |p| = -(1/2√π) ∫ dt t^(-3/2) exp(-t p²) with t = s².
    // At s = 1.4 the lowest mode has fallen to exp(-77).
    private static double Coefficient(int a, int b, int c) =>
        -2
        / Math.Sqrt(Math.PI)
        * Quadrature
            .Uniform(0, 1.4, 28)
            .Integrate(s =>
            {
                double t = s * s;
                return (
                        AllModes(a, t) * AllModes(b, t) * AllModes(c, t) - Mode(a, t, 0) * Mode(b, t, 0) * Mode(c, t, 0)
                    ) / t;
            });

    // The coefficient of C^2a in Σ_k exp(-t (2πk + C)²) = (4πt)^(-1/2) Σ_n exp(-n²/4t) cos nC.
    private static double AllModes(int a, double t) =>
        Enumerable
            .Range(-Terms, 2 * Terms + 1)
            .Sum(k =>
                4 * Math.PI * t > 1
                    ? Mode(a, t, k)
                    : Math.Exp(-k * k / (4 * t))
                        * Math.Pow(-k * k, a)
                        / SpecialFunctions.Factorial(2 * a)
                        / Math.Sqrt(4 * Math.PI * t)
            );

    // The coefficient of C^2a in exp(-t (p + C)²) = exp(-t p²) exp(-2tpC) exp(-tC²), with p = 2πk.
    private static double Mode(int a, double t, int k)
    {
        double p = 2 * Math.PI * k;
        return Math.Exp(-t * p * p)
            * Enumerable
                .Range(0, a + 1)
                .Sum(j =>
                    Math.Pow(2 * t * p, 2 * j)
                    / SpecialFunctions.Factorial(2 * j)
                    * Math.Pow(-t, a - j)
                    / SpecialFunctions.Factorial(a - j)
                );
    }
}
