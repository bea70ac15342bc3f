using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>The naive term's energies at a small step. See docs/derivations/small-step-energies.md.</summary>
internal static class SmallStepSeries
{
    // Beyond this the integrand of I is 4/a⁴ to rounding.
    private const double Tail = 10;
    private const int Panels = 5;

    /// <summary>The integral I in (25), from 0 to ∞.</summary>
    public static double Integral { get; } =
        4 / (3 * Tail * Tail * Tail) + Quadrature.Uniform(0, Tail, Panels).Integrate(Integrand);

    /// <summary>The part of <see cref="Coefficient"/> that comes from the diagonal element, (26).</summary>
    public static double FirstOrder => 4 / (3 * Math.Sqrt(2) * Math.Pow(Math.PI, 1.5));

    /// <summary>The paper's 0.274112 in (27).</summary>
    public static double Coefficient => FirstOrder + 4 * Integral / (Math.PI * Math.PI);

    /// <summary>Equation (27): E_i = Limit - Slope √ε + O(ε), for the symmetric l = 0 level i.</summary>
    public static (double Limit, double Slope) Symmetric(int level)
    {
        double a2 = BallMode.Of(0, Wall.Robin(NaiveKinetic.LimitingB)).ElementAt(level).AlphaSquared;
        return (a2 / 2, Coefficient * a2 / (4 * Math.PI * Math.PI * a2 - 1));
    }

    private static double Integrand(double a)
    {
        double decay = Math.Exp(-a * a / 2);
        return Math.Pow((2 + a * a) * decay - 2, 2) / (Math.Pow(a, 4) * (1 - decay));
    }

    /// <summary>
    /// The coefficient of ε^(3/2) in the mirror's lowest symmetric level: l(l + 1) u(π)² / (3π⁴√(2π)). See
    /// docs/derivations/limiting-wall.md.
    /// </summary>
    public static double OfMirror(int l)
    {
        double atWall = Ball.Radius * BallMode.Of(l, Wall.Robin(0)).First().Value(Ball.Radius);
        return l * (l + 1) * atWall * atWall / (3 * Math.Pow(Math.PI, 4) * Math.Sqrt(2 * Math.PI));
    }
}
