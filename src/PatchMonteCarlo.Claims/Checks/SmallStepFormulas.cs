using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Whether a formula is taken as the paper prints it, or as docs/errata.md corrects it.</summary>
internal enum Reading
{
    Printed,
    Corrected,
}

/// <summary>
/// The paper's formulas for the naive term at a small step, under its equation numbers. A reading switches only that
/// formula's own misprint; the norms (14) are otherwise taken as corrected. From (19) on, the wall is b = 1/(2π). They
/// are derived in small-step-elements.md, small-step-energies.md and boundary-layer.md.
/// </summary>
internal static class SmallStepFormulas
{
    /// <summary>Equation (12), for the mode j: what its bracket adds to 1.</summary>
    public static double DiagonalCorrection(ModePair p, Reading reading)
    {
        double a2 = p.Aj * p.Aj;
        double first = a2 * a2 * (reading == Reading.Printed ? p.Step : p.Step * p.Step);
        double prefactor = a2 * p.Step / (12 * PI * p.D(p.Aj));
        return prefactor * (first - 6 * a2 * p.Step - 12 * PI * p.B + 6);
    }

    /// <summary>Equation (13): T_ij for a low mode i and any j.</summary>
    public static double OffDiagonal(ModePair p, Reading reading)
    {
        double constant = 2 * PI * p.B + 1;
        double decaying = (p.Exponent + constant) * Exp(-p.Exponent / 2);
        double bracket = reading == Reading.Printed ? constant + decaying : constant - decaying;
        return -Norms(p, Reading.Corrected) * p.Sign * bracket / Pow(PI * p.Aj, 2);
    }

    /// <summary>Equation (14): N_i N_j.</summary>
    public static double Norms(ModePair p, Reading reading)
    {
        double Norm(double a) => Sqrt(PI * (reading == Reading.Printed ? a : a * a) / p.D(a));
        return Norm(p.Ai) * Norm(p.Aj);
    }

    /// <summary>Equation (15): the term of order ε in T_ij between low modes, with a reading of (14).</summary>
    public static double LowLeading(ModePair p, Reading ofNorms) =>
        -p.Sign * Norms(p, ofNorms) * (2 * PI * p.B - 1) * p.Step / (2 * PI * PI);

    /// <summary>Equation (15): the term of order ε^(3/2).</summary>
    public static double LowNext(ModePair p, Reading reading)
    {
        double size = Sqrt(8) * Pow(PI * p.B - 1, 2) * Pow(p.Step, 1.5) / (3 * Pow(PI, 3.5));
        return -p.Sign * Norms(p, Reading.Corrected) * (reading == Reading.Printed ? size : -size);
    }

    /// <summary>Equation (16): the overlap with the mode j, to first order.</summary>
    public static double FirstOrderOverlap(ModePair p, Reading reading)
    {
        double energies = (p.Ai * p.Ai - p.Aj * p.Aj) / 2;
        return p.Tij / (reading == Reading.Printed ? energies : p.Tii - p.Tjj);
    }

    /// <summary>Equation (18): the overlap of a high mode, at any wall.</summary>
    public static double HighOverlap(ModePair p) => p.Ai / (Pow(PI, 1.5) * Sqrt(p.D(p.Ai))) * HighShape(p);

    /// <summary>Equation (19): the same at b = 1/(2π).</summary>
    public static double HighOverlapAtLimit(ModePair p, Reading reading)
    {
        double underRoot = 4 * (reading == Reading.Printed ? PI : PI * PI) * p.Ai * p.Ai - 1;
        return 2 * p.Ai / (PI * Sqrt(underRoot)) * HighShape(p);
    }

    /// <summary>Equation (20): the first-order overlap of a low mode j.</summary>
    public static double LowOverlap(ModePair p)
    {
        double prefactor = 4 * Sqrt(2) / (3 * Pow(PI, 1.5));
        double gap = p.Aj * p.Aj - p.Ai * p.Ai;
        return p.Sign * prefactor * Sqrt(p.Step) * p.Ai * p.Aj / (gap * Sqrt(p.Qi * p.Qj));
    }

    /// <summary>Equation (24): ΔV_ij, the second-order shift by one mode.</summary>
    public static double SecondOrderTerm(ModePair p)
    {
        double x = p.Exponent;
        double prefactor = 4 * p.Ai * p.Ai * p.Step * p.Step / (PI * PI * p.Qi);
        double numerator = Pow((2 + x) * Exp(-x / 2) - 2, 2);
        return prefactor * numerator / (x * x * (1 - Exp(-x / 2)));
    }

    /// <summary>Equation (25): ΔV_i, their sum.</summary>
    public static double SecondOrder(ModePair p) =>
        4 * p.Ai * p.Ai * Pow(p.Step, 1.5) / (PI * PI * p.Qi) * SmallStepSeries.Integral;

    /// <summary>Equation (26): what T_ii has beyond exp(-a²ε/2), at b = 1/(2π).</summary>
    public static double DiagonalAtLimit(ModePair p) =>
        4 * p.Ai * p.Ai * Pow(p.Step, 1.5) / (3 * Sqrt(2) * Pow(PI, 1.5) * p.Qi);

    /// <summary>Equation (31): Φ(π) - Φ(π - u√ε).</summary>
    public static double LayerProfile(ModePair p, double u)
    {
        // At the upper end the integrand has fallen to exp(-50).
        double integral = Quadrature.Uniform(0, 10, 5).Integrate(a => (Cos(a * u) - 1) / (Exp(a * a / 2) - 1));
        double prefactor = Sqrt(8) * p.Ai * Sqrt(p.Step) / (Pow(PI, 1.5) * Sqrt(p.Qi));
        return prefactor * (-u * PI / 2 - integral);
    }

    // The part of (18) and (19) that depends on the mode j.
    private static double HighShape(ModePair p)
    {
        double growth = Exp(p.Exponent / 2) - 1;
        return -p.Sign * ((2 * PI * p.B + 1) * growth - p.Exponent) / (p.Aj * p.Aj * growth);
    }
}
