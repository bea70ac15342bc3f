using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.SmallStepFormulas;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;
using static PatchMonteCarlo.Claims.Judging.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 12 to 22: the transfer matrix at a small step, and the overlaps that follow from it.</summary>
internal static class MatrixElements
{
    private const string Page = "small-step-elements";

    // Any wall at which no term of these formulas vanishes.
    private const double GenericB = -0.4;

    private static double LimitingB => NaiveKinetic.LimitingB;

    public static void AddTo(Checklist list)
    {
        Elements(list);
        ExponentialFall(list);
        Overlaps(list);
        Sums(list);
    }

    /// <summary>Whether a formula tends to the numerical value as ε falls, for a mode j with a_j²ε ≈ 2.</summary>
    public static Comparison ForHighMode(double b, Func<ModePair, double> formula, Func<ModePair, double> numerical) =>
        Approaches(step => Pair(step, b, Index(step, 2)), formula, numerical);

    /// <summary>The same for the mode j = 1.</summary>
    public static Comparison ForLowMode(double b, Func<ModePair, double> formula, Func<ModePair, double> numerical) =>
        Approaches(step => Pair(step, b, 1), formula, numerical);

    private static Comparison Approaches(
        Func<double, ModePair> pairAt,
        Func<ModePair, double> formula,
        Func<ModePair, double> numerical
    )
    {
        double Deviation(ModePair p) => formula(p) / numerical(p) - 1;
        return Compare.Vanishing(Deviation(pairAt(Far)), Deviation(pairAt(Near)));
    }

    private static void Elements(Checklist list)
    {
        static double Element(ModePair p) => p.Tij;
        static double BeyondFree(ModePair p) => p.Tjj * Exp(p.Exponent / 2) - 1;
        static double BeyondLeading(ModePair p) => p.Tij - LowLeading(p, Reading.Corrected);
        list.Misprinted(
            Formula(12, "diagonal"),
            Page,
            "a⁴ε",
            reading => ForHighMode(GenericB, p => DiagonalCorrection(p, reading), BeyondFree)
        );
        list.Misprinted(
            Formula(13, "off-diagonal"),
            Page,
            "+ exp(-a²ε/2)",
            reading => ForHighMode(GenericB, p => OffDiagonal(p, reading), Element)
        );
        list.Misprinted(
            Formula(14, "normalisation"),
            Page,
            "√(πa/D)",
            reading => ForLowMode(GenericB, p => LowLeading(p, ofNorms: reading), Element)
        );
        list.Statement(
            Formula(15, "leading-order"),
            Page,
            "(2πb - 1)ε/2π²",
            () => ForLowMode(GenericB, p => LowLeading(p, ofNorms: Reading.Corrected), Element)
        );
        list.Misprinted(
            Formula(15, "next-order"),
            Page,
            "+ ε^(3/2) term",
            reading => ForLowMode(GenericB, p => LowNext(p, reading), BeyondLeading)
        );
    }

    // Against the element at a²ε = 1, one that lies past the threshold must be negligible.
    private static void ExponentialFall(Checklist list)
    {
        const double FarPastThreshold = 40;
        static double Relative(double step, Reading reading)
        {
            int past = reading == Reading.Printed ? 1 : Index(step, FarPastThreshold);
            return Pair(step, -LimitingB, past).Tij / Pair(step, -LimitingB, Index(step, 1)).Tij;
        }

        list.Misprinted(
            Text("exponential-fall"),
            Page,
            "a² > ε",
            reading => Compare.Vanishing(Relative(Far, reading), Relative(Near, reading))
        );
    }

    private static void Overlaps(Checklist list)
    {
        static double FirstOrder(ModePair p) => FirstOrderOverlap(p, Reading.Corrected);
        double True(ModePair p) => list.Expansion.Overlap(p.Step, Mode(p.B, p.J));
        list.Misprinted(
            Formula(16, "first-order"),
            Page,
            "T_ji/(E_i - E_j)",
            reading => ForHighMode(LimitingB, p => FirstOrderOverlap(p, reading), True)
        );

        Comparison VanishesAt(double b) =>
            Compare.Vanishing(list.Expansion.Overlap(Far, Mode(b, 1)), list.Expansion.Overlap(Near, Mode(b, 1)));
        list.Statement(Formula(17, "vanishing"), Page, "2π - b", () => VanishesAt(2 * PI), () => VanishesAt(LimitingB));

        list.Statement(
            Formula(18, "any-wall"),
            Page,
            "overlap of a high mode",
            () => ForHighMode(GenericB, HighOverlap, FirstOrder)
        );
        list.Misprinted(
            Formula(19, "large-overlap"),
            Page,
            "√(4πa² - 1)",
            reading => ForHighMode(LimitingB, p => HighOverlapAtLimit(p, reading), FirstOrder)
        );
        list.Statement(
            Formula(20, "first-order"),
            Page,
            "overlap of a low mode",
            () => ForLowMode(LimitingB, LowOverlap, FirstOrder)
        );

        static double ToAllOrders(ModePair p) =>
            SmallStepSeries.Coefficient / SmallStepSeries.FirstOrder * LowOverlap(p);
        list.Statement(
            Formula(20, "true-overlap"),
            Page,
            "first order only",
            () => ForLowMode(LimitingB, LowOverlap, True),
            () => ForLowMode(LimitingB, ToAllOrders, True)
        );
    }

    private static void Sums(Checklist list)
    {
        // High modes have a²ε from ¼ to 16. Low ones lie below the paper's ε^(-1/4).
        static Range High(double step) => Index(step, 0.25)..Index(step, 16);
        static Range Low(double step) => 1..(int)Pow(step, -0.25);

        Comparison FallsLike(double claimedPower, Func<double, Range> modes, Reading reading)
        {
            (double Step, double Sum) At(double step)
            {
                double sum = 0;
                foreach (BallMode mode in BallMode.Of(0, Wall.Robin(LimitingB)).Take(modes(step)))
                {
                    double overlap = Abs(list.Expansion.Overlap(step, mode));
                    sum += reading == Reading.Printed ? overlap : overlap * overlap;
                }

                return (step, sum);
            }

            // The next term is a third of a low overlap at the far step, so the power is measured close to the limit.
            return Compare.Power(claimedPower, At(4 * Near), At(Near));
        }

        list.Misprinted(Formula(21, "large-sum"), Page, "Σ overlap", reading => FallsLike(1.5, High, reading));
        list.Misprinted(Formula(22, "small-sum"), Page, "Σ overlap", reading => FallsLike(1, Low, reading));
    }
}
