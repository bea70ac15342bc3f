using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.MatrixElements;
using static PatchMonteCarlo.Claims.Checks.SmallStepFormulas;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;
using static PatchMonteCarlo.Claims.Judging.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 24 to 29 and 33, and Figure 1: the naive term's energies at a small step.</summary>
internal static class EnergySeries
{
    private const string Page = "small-step-energies";

    // The error of a constant that is a root or a smooth integral.
    private const double Rounding = 1e-13;

    public static ClaimId LinearTerm { get; } = Formula(33, "linear-term");

    private static double LimitingB => NaiveKinetic.LimitingB;

    public static void AddTo(Checklist list)
    {
        Perturbation(list);
        Levels(list);
        Constants(list);
        list.Statement(Figure(1, "series"), Page, "the linear term brings the series closer", () => Closer(list));
    }

    private static double Energy(Checklist list, double step, string state) =>
        list.Exact[Problem.Toy(TermSpec.Naive, step), state].Value;

    // What the series to order √ε leaves of the ground energy.
    private static double Remainder(Checklist list, double step)
    {
        var (limit, slope) = SmallStepSeries.Symmetric(0);
        return Energy(list, step, "E0") - limit + slope * Sqrt(step);
    }

    private static void Perturbation(Checklist list)
    {
        static double ShiftByOneMode(ModePair p) => p.Tij * p.Tij / (p.Tii - p.Tjj); // Equation (23).
        double ShiftByAll(ModePair p) => list.Expansion.Ground(p.Step).Eigenvalue - p.Tii;
        static double BeyondFree(ModePair p) => p.Tii - Exp(-p.Ai * p.Ai * p.Step / 2);
        list.Statement(
            Formula(24, "second-order"),
            Page,
            "ΔV_ij",
            () => ForHighMode(LimitingB, SecondOrderTerm, ShiftByOneMode)
        );
        list.Statement(
            Formula(25, "second-order-sum"),
            Page,
            "ΔV_i",
            () => ForLowMode(LimitingB, SecondOrder, ShiftByAll)
        );
        list.Statement(
            Formula(26, "diagonal"),
            Page,
            "T_ii at b = 1/(2π)",
            () => ForLowMode(LimitingB, DiagonalAtLimit, BeyondFree)
        );

        // Both energies are taken less their common limit.
        double TrueShift(ModePair p) => Energy(list, p.Step, "E0") - p.Ai * p.Ai / 2;
        static double ShiftFromDiagonal(ModePair p, Reading reading)
        {
            double eigenvalue = reading == Reading.Printed ? p.Tii : p.Tii + SecondOrder(p);
            return -Log(eigenvalue) / p.Step - p.Ai * p.Ai / 2;
        }

        list.Misprinted(
            Text("energy-from-diagonal"),
            Page,
            "-log(T_ii)/ε",
            reading => ForLowMode(LimitingB, p => ShiftFromDiagonal(p, reading), TrueShift)
        );
    }

    private static void Levels(Checklist list)
    {
        // Whether a series tends to the true level faster than either tends to its limit.
        static Comparison Approaches(double limit, Func<double, double> series, Func<double, double> level)
        {
            double Deviation(double step) => (series(step) - limit) / (level(step) - limit) - 1;
            return Compare.Vanishing(Deviation(Far), Deviation(Near));
        }

        static Comparison Symmetric(int index, Func<double, double> level)
        {
            var (limit, slope) = SmallStepSeries.Symmetric(index);
            return Approaches(limit, step => limit - slope * Sqrt(step), level);
        }

        double Ground(double step) => Energy(list, step, "E0");
        double Excited(double step) => Ground(step) + Energy(list, step, "A1");
        list.Statement(Formula(27, "excited-level"), Page, "E_i to order √ε", () => Symmetric(1, Excited));
        list.Statement(Formula(28, "ground-level"), Page, "E₀ to order √ε", () => Symmetric(0, Ground));
        list.Statement(
            Formula(29, "antisymmetric"),
            Page,
            "E_a = ½ + ε/2π²",
            () => Approaches(0.5, SmallStepSeries.Antisymmetric, step => Energy(list, step, "Ea"))
        );
    }

    private static void Constants(Checklist list)
    {
        list.NumberInText(Formula(27, "constant"), Page, () => new(SmallStepSeries.Coefficient, Rounding));
        list.NumberInText(Text("a0"), Page, () => new(Sqrt(2 * SmallStepSeries.Symmetric(0).Limit), Rounding));
        list.NumberInText(Formula(28, "limit"), Page, () => new(SmallStepSeries.Symmetric(0).Limit, Rounding));
        list.NumberInText(Formula(28, "slope"), Page, () => new(SmallStepSeries.Symmetric(0).Slope, Rounding));

        double[] steps = [2e-4, 2e-3, 2e-2];
        double[] Quotients() => Array.ConvertAll(steps, step => Remainder(list, step) / step);
        list.NumberInText(LinearTerm, Page, () => Richardson.AtZero(Array.ConvertAll(steps, Sqrt), Quotients()));
    }

    // At each step of Table 1, the linear term must leave less than the remainder that it is added for.
    private static Comparison Closer(Checklist list)
    {
        double linear = ReferenceData.Number(list.Data.InText(LinearTerm));
        double ShareLeft(double step) => Abs(1 - linear * step / Remainder(list, step));
        return Compare.AtMost(list.Data.Rows("table1.csv").Max(row => ShareLeft(ReferenceData.Number(row["step"]))), 1);
    }
}
