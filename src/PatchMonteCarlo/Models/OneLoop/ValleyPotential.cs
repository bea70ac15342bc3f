using PatchMonteCarlo.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// The Taylor series in C of 2 Σ |2πk + C|, the zero-point energy of all modes k ≠ 0 when the three vectors are
/// parallel. See docs/derivations/one-loop.md.
/// </summary>
internal static class ValleyPotential
{
    // Each sum over k has fallen below 1e-30 by this term, on its own side of t = 1/4π.
    private const int Terms = 6;

    // At this s = √t the lowest mode has fallen to exp(-77).
    private const double LargestS = 1.4;
    private const int Panels = 28;

    /// <summary>The coefficient of C₁^2a C₂^2b C₃^2c, for any term but the constant.</summary>
    public static double Coefficient(int a, int b, int c)
    {
        // |p| = -(1/2√π) ∫ dt t^(-3/2) exp(-t p²), with t = s².
        double Integrand(double s)
        {
            double t = s * s;
            double allModes = AllModes(a, t) * AllModes(b, t) * AllModes(c, t);
            double constantMode = Mode(a, t, 0) * Mode(b, t, 0) * Mode(c, t, 0);
            return (allModes - constantMode) / t;
        }

        return -2 / Math.Sqrt(Math.PI) * Quadrature.Uniform(0, LargestS, Panels).Integrate(Integrand);
    }

    // The coefficient of C^2a in θ(t, C) = Σ_k exp(-t (2πk + C)²), in whichever form converges faster.
    private static double AllModes(int a, double t)
    {
        bool useModes = 4 * Math.PI * t > 1;
        double sum = 0;
        for (int k = -Terms; k <= Terms; k++)
        {
            sum += useModes ? Mode(a, t, k) : Winding(a, t, k);
        }

        return sum;
    }

    // The coefficient of C^2a in exp(-t (p + C)²) = exp(-t p²) exp(-2tpC) exp(-tC²), with p = 2πk.
    private static double Mode(int a, double t, int k)
    {
        double p = 2 * Math.PI * k;
        double sum = 0;
        for (int j = 0; j <= a; j++)
        {
            double fromLinear = Math.Pow(2 * t * p, 2 * j) / Factorial(2 * j);
            double fromSquare = Math.Pow(-t, a - j) / Factorial(a - j);
            sum += fromLinear * fromSquare;
        }

        return Math.Exp(-t * p * p) * sum;
    }

    // The coefficient of C^2a in (4πt)^(-1/2) exp(-n²/4t) cos nC, a term of Poisson's form of θ.
    private static double Winding(int a, double t, int n)
    {
        double heatKernel = Math.Exp(-n * n / (4 * t)) / Math.Sqrt(4 * Math.PI * t);
        double fromCosine = Math.Pow(-n * n, a) / Factorial(2 * a);
        return heatKernel * fromCosine;
    }
}
