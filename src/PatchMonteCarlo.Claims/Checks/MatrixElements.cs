using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 12 to 22: the transfer matrix at a small step, and the overlaps that follow from it.</summary>
internal static class MatrixElements
{
    private const string Page = "small-step-elements";

    // Any wall at which no term of these formulas vanishes.
    private const double GenericB = -0.4;

    private static double Natural => NaiveKinetic.LimitingB;

    public static void AddTo(Checklist list)
    {
        Elements(list);
        Overlaps(list);
        Sums(list);
    }

    /// <summary>Whether formula / numeric - 1 vanishes with ε, for a mode j with a_j²ε ≈ 2.</summary>
    public static Comparison ForHighMode(double b, Func<ModePair, double> ratio) =>
        Compare.Vanishing(ratio(Pair(Far, b, Index(Far, 2))) - 1, ratio(Pair(Near, b, Index(Near, 2))) - 1);

    /// <summary>The same for the mode j = 1.</summary>
    public static Comparison ForLowMode(double b, Func<ModePair, double> ratio) =>
        Compare.Vanishing(ratio(Pair(Far, b, 1)) - 1, ratio(Pair(Near, b, 1)) - 1);

    private static void Elements(Checklist list)
    {
        static Comparison Diagonal(Func<ModePair, double> first) =>
            ForHighMode(
                GenericB,
                p => p.X / (12 * PI * p.D(p.Aj)) * (first(p) - 6 * p.X - 12 * PI * p.B + 6) / (p.Tjj * Exp(p.X / 2) - 1)
            );
        list.Statement(
            "formula/12/diagonal",
            Page,
            "a⁴ε",
            () => Diagonal(p => p.X * p.Aj * p.Aj),
            () => Diagonal(p => p.X * p.X)
        );

        static Comparison OffDiagonal(int sign) =>
            ForHighMode(
                GenericB,
                p =>
                    -p.Norms
                    * p.Sign
                    * (2 * PI * p.B + 1 + sign * (p.X + 2 * PI * p.B + 1) * Exp(-p.X / 2))
                    / Pow(PI * p.Aj, 2)
                    / p.Tij
            );
        list.Statement("formula/13/off-diagonal", Page, "+ exp(-a²ε/2)", () => OffDiagonal(+1), () => OffDiagonal(-1));

        static double Leading(ModePair p) => -p.Sign * p.Norms * (2 * PI * p.B - 1) * p.Step / (2 * PI * PI);
        static Comparison LeadingOrder() => ForLowMode(GenericB, p => Leading(p) / p.Tij);
        list.Statement(
            "formula/14/normalisation",
            Page,
            "√(πa/D)",
            () => ForLowMode(GenericB, p => Leading(p) / Sqrt(p.Ai * p.Aj) / p.Tij),
            LeadingOrder
        );
        list.Statement("formula/15/leading-order", Page, "(2πb - 1)ε/2π²", LeadingOrder);

        static Comparison NextOrder(int sign) =>
            ForLowMode(
                GenericB,
                p =>
                    -p.Sign
                    * p.Norms
                    * sign
                    * Sqrt(8)
                    * Pow(PI * p.B - 1, 2)
                    * Pow(p.Step, 1.5)
                    / (3 * Pow(PI, 3.5))
                    / (p.Tij - Leading(p))
            );
        list.Statement("formula/15/next-order", Page, "+ ε^(3/2) term", () => NextOrder(+1), () => NextOrder(-1));

        // Against the element at a²ε = 1, the one just past the threshold must be negligible.
        static Comparison Beyond(Func<double, int> index)
        {
            double Relative(double step) =>
                Pair(step, -Natural, index(step)).Tij / Pair(step, -Natural, Index(step, 1)).Tij;
            return Compare.Vanishing(Relative(Far), Relative(Near));
        }

        list.Statement(
            "text/exponential-fall",
            Page,
            "a² > ε",
            () => Beyond(_ => 1),
            () => Beyond(step => Index(step, 40))
        );
    }

    private static void Overlaps(Checklist list)
    {
        double True(ModePair p) => list.Expansion.Overlap(p.Step, Mode(p.B, p.J));
        list.Statement(
            "formula/16/first-order",
            Page,
            "T_ji/(E_i - E_j)",
            () => ForHighMode(Natural, p => p.Tij / ((p.Ai * p.Ai - p.Aj * p.Aj) / 2) / True(p)),
            () => ForHighMode(Natural, p => p.FirstOrder / True(p))
        );

        Comparison VanishesAt(double b) =>
            Compare.Vanishing(list.Expansion.Overlap(Far, Mode(b, 1)), list.Expansion.Overlap(Near, Mode(b, 1)));
        list.Statement("formula/17/vanishing", Page, "2π - b", () => VanishesAt(2 * PI), () => VanishesAt(Natural));

        static double Shape(ModePair p) =>
            -p.Sign * ((2 * PI * p.B + 1) * (Exp(p.X / 2) - 1) - p.X) / (p.Aj * p.Aj * (Exp(p.X / 2) - 1));
        list.Statement(
            "formula/18/any-wall",
            Page,
            "overlap of a high mode",
            () => ForHighMode(GenericB, p => p.Ai / (Pow(PI, 1.5) * Sqrt(p.D(p.Ai))) * Shape(p) / p.FirstOrder)
        );

        static Comparison High(double factor) =>
            ForHighMode(Natural, p => 2 * p.Ai / (PI * Sqrt(4 * factor * p.Ai * p.Ai - 1)) * Shape(p) / p.FirstOrder);
        list.Statement("formula/19/large-overlap", Page, "√(4πa² - 1)", () => High(PI), () => High(PI * PI));

        static double Low(ModePair p) =>
            4
            * Sqrt(2)
            * p.Sign
            * p.Ai
            * p.Aj
            * Sqrt(p.Step)
            / (3 * Pow(PI, 1.5) * (p.Aj * p.Aj - p.Ai * p.Ai) * Sqrt(p.Qi * (4 * PI * PI * p.Aj * p.Aj - 1)));
        list.Statement(
            "formula/20/first-order",
            Page,
            "overlap of a low mode",
            () => ForLowMode(Natural, p => Low(p) / p.FirstOrder)
        );
        list.Statement(
            "formula/20/true-overlap",
            Page,
            "first order only",
            () => ForLowMode(Natural, p => Low(p) / True(p)),
            () => ForLowMode(Natural, p => SmallStepSeries.Coefficient / SmallStepSeries.FirstOrder * Low(p) / True(p))
        );
    }

    private static void Sums(Checklist list)
    {
        // Low modes lie below the paper's ε^(-1/4); high ones have a²ε from ¼ to 16.
        Comparison Sum(bool high, int power)
        {
            (double, double) At(double step) =>
                (
                    step,
                    BallMode
                        .Of(0, Wall.Robin(Natural))
                        .Take(high ? Index(step, 0.25)..Index(step, 16) : 1..(int)Pow(step, -0.25))
                        .Sum(mode => Pow(Abs(list.Expansion.Overlap(step, mode)), power))
                );

            // The next term is a third of a low overlap at the far step, so the power is measured close to the limit.
            return Compare.Power(high ? 1.5 : 1, At(4 * Near), At(Near));
        }

        list.Statement("formula/21/large-sum", Page, "Σ overlap", () => Sum(high: true, 1), () => Sum(high: true, 2));
        list.Statement("formula/22/small-sum", Page, "Σ overlap", () => Sum(high: false, 1), () => Sum(high: false, 2));
    }
}
