using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.MatrixElements;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 24 to 29 and 33, and Figure 1: the naive term's energies at a small step.</summary>
internal static class EnergySeries
{
    private const string Page = "small-step-energies";

    // The error of a constant that is a root or a smooth integral.
    private const double Rounding = 1e-13;

    public static void AddTo(Checklist list)
    {
        Perturbation(list);
        Constants(list);
    }

    private static double Energy(Checklist list, double step, string state) =>
        list.Exact[Setup.Toy(KineticNames.Naive, step), state].Value;

    private static void Perturbation(Checklist list)
    {
        double b = NaiveKinetic.LimitingB;
        list.Statement(
            "formula/24/second-order",
            Page,
            "ΔV_ij",
            () =>
                ForHighMode(
                    b,
                    p =>
                        Pow(2 * p.Ai * p.Step / PI, 2)
                        / p.Qi
                        * Pow((2 + p.X) * Exp(-p.X / 2) - 2, 2)
                        / (p.X * p.X * (1 - Exp(-p.X / 2)))
                        / (p.Tij * p.FirstOrder)
                )
        );

        static double SecondOrder(ModePair p) =>
            4 * p.Ai * p.Ai * Pow(p.Step, 1.5) / (PI * PI * p.Qi) * SmallStepSeries.Integral;
        list.Statement(
            "formula/25/second-order-sum",
            Page,
            "ΔV_i",
            () => ForLowMode(b, p => SecondOrder(p) / (list.Expansion.Ground(p.Step).Eigenvalue - p.Tii))
        );
        list.Statement(
            "formula/26/diagonal",
            Page,
            "T_ii at b = 1/(2π)",
            () =>
                ForLowMode(
                    b,
                    p =>
                        4
                        * p.Ai
                        * p.Ai
                        * Pow(p.Step, 1.5)
                        / (3 * Sqrt(2) * Pow(PI, 1.5) * p.Qi)
                        / (p.Tii - Exp(-p.Ai * p.Ai * p.Step / 2))
                )
        );

        Comparison FromLogarithm(Func<ModePair, double> eigenvalue) =>
            ForLowMode(
                b,
                p => (-Log(eigenvalue(p)) / p.Step - p.Ai * p.Ai / 2) / (Energy(list, p.Step, "E0") - p.Ai * p.Ai / 2)
            );
        list.Statement(
            "text/energy-from-diagonal",
            Page,
            "-log(T_ii)/ε",
            () => FromLogarithm(p => p.Tii),
            () => FromLogarithm(p => p.Tii + SecondOrder(p))
        );

        Comparison Series(Func<double, double> ratio) => Compare.Vanishing(ratio(Far) - 1, ratio(Near) - 1);
        Comparison Level(int level, Func<double, double> energy) =>
            Series(step =>
                SmallStepSeries.Symmetric(level).Slope
                * Sqrt(step)
                / (SmallStepSeries.Symmetric(level).Limit - energy(step))
            );
        list.Statement(
            "formula/27/excited-level",
            Page,
            "E_i to order √ε",
            () => Level(1, step => Energy(list, step, "E0") + Energy(list, step, "A1"))
        );
        list.Statement(
            "formula/28/ground-level",
            Page,
            "E₀ to order √ε",
            () => Level(0, step => Energy(list, step, "E0"))
        );
        list.Statement(
            "formula/29/antisymmetric",
            Page,
            "E_a = ½ + ε/2π²",
            () => Series(step => (SmallStepSeries.Antisymmetric(step) - 0.5) / (Energy(list, step, "Ea") - 0.5))
        );
    }

    private static void Constants(Checklist list)
    {
        void Constant(string id, Func<Estimate> value) => list.Number(id, Page, Page, list.Data.InText(id), value);
        Constant("formula/27/constant", () => new(SmallStepSeries.Coefficient, Rounding));
        Constant("text/a0", () => new(Sqrt(2 * SmallStepSeries.Symmetric(0).Limit), Rounding));
        Constant("formula/28/limit", () => new(SmallStepSeries.Symmetric(0).Limit, Rounding));
        Constant("formula/28/slope", () => new(SmallStepSeries.Symmetric(0).Slope, Rounding));

        double Remainder(double step) =>
            Energy(list, step, "E0")
            - SmallStepSeries.Symmetric(0).Limit
            + SmallStepSeries.Symmetric(0).Slope * Sqrt(step);
        double[] steps = [2e-4, 2e-3, 2e-2];
        Constant(
            "formula/33/linear-term",
            () => Richardson.AtZero([.. steps.Select(Sqrt)], [.. steps.Select(step => Remainder(step) / step)])
        );

        list.Statement(
            "figure/1/series",
            Page,
            "the linear term brings the series closer",
            () =>
                Compare.AtMost(
                    list.Data.Rows("table1.csv")
                        .Select(row => ReferenceData.Number(row["step"]))
                        .Max(step =>
                            Abs(
                                1
                                    - ReferenceData.Number(list.Data.InText("formula/33/linear-term"))
                                        * step
                                        / Remainder(step)
                            )
                        ),
                    1
                )
        );
    }
}
