using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.ImprovedStatements;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equation 36 and Figures 3 to 5: a table of the improved term, built to the paper's recipe.</summary>
internal static class SplineTable
{
    /// <summary>The paper's "about 1e-8", to within a factor of two.</summary>
    public const double Bound = 2e-8;

    // A hundredth of the smallest error in Tables 3 and 4.
    private const double NegligibleShift = 3e-6;

    public static void AddTo(Checklist list)
    {
        Setting radii = new(@"$\varepsilon = 0.15$", r => Distribution(Smallest, r))
        {
            Variable = "r",
            Far = PI,
            Near = 2,
        };

        // Only at a large step does the formula's constant differ from 1.
        Setting atALargeStep = radii with { At = r => Distribution(2, r) };
        list.Formula(Formula(36, "distribution"), new Agrees(radii), new Agrees(atALargeStep));
        list.Statement(Formula(36, "knots"), () => Compare.All(BeatsEvenKnots(list), KnotsFollowTheFormula(list)));

        static double DepthOfMiddleKnot(double step) => PI - SplineGrid.For(step).Radius.Knots[25];
        list.Statement(Figure(3, "knots"), () => Compare.AtMost(DepthOfMiddleKnot(Smallest), DepthOfMiddleKnot(0.6)));

        int Numbers() => ((TabulatedKinetic)list.Improved(0.6).Tabulate()).Size;
        list.NumberInText(Text("spline-size"), () => new(Numbers() * sizeof(double) / 1e6, 0));

        double Largest(bool crossing) => Steps.Max(step => list.Splines[(step, crossing)].Largest);
        list.NumberInText(Text("spline-error"), () => new(Max(Largest(false), Largest(true)), 1e-14));

        Comparison IsNegligible(bool crossing) =>
            Compare.AtMost(Steps.Max(step => list.Splines[(step, crossing)].LevelShift), NegligibleShift);
        list.Statement(Figure(4, "same-patch"), () => IsNegligible(crossing: false));
        list.Statement(Figure(5, "across"), () => IsNegligible(crossing: true));
    }

    // The true F is the integral of a constant density, plus one that follows the wall's influence.
    private static SymbolValues Distribution(double step, double radius)
    {
        double beta = SplineGrid.For(step).Beta;
        double Density(double r) => beta + Sqrt(2 / (PI * step)) * Exp(-(PI - r) * (PI - r) / (2 * step));
        return new()
        {
            ["eps"] = step,
            ["beta"] = beta,
            ["r"] = radius,
            Functions = { ["F"] = (_, r) => Quadrature.Uniform(0, r, 4).Integrate(Density) },
        };
    }

    private static Comparison BeatsEvenKnots(Checklist list)
    {
        const double WorthWhileGain = 3;
        ImprovedKinetic term = list.Improved(Smallest);
        var grid = SplineGrid.For(Smallest);
        SplineGrid even = grid with { Radius = new(Quadrature.EvenlySpaced(0, PI, grid.Radius.Knots.Length - 1)) };
        double withEven = SplineErrors.Measure(term, new TabulatedKinetic(term, even), even, crossing: false).Largest;
        return Compare.AtLeast(withEven / list.Splines[(Smallest, false)].Largest, WorthWhileGain);
    }

    // That gain belongs to (36) only if the table's knots are those of the printed formula.
    private static Comparison KnotsFollowTheFormula(Checklist list)
    {
        var formula = Equation.Parse(list.Data.EquationOf("36").Printed);
        double[] f = Array.ConvertAll(SplineGrid.For(Smallest).Radius.Knots, r =>
            formula.Right.Evaluate(Distribution(Smallest, r))
        );
        return Compare.AtMost(f.Select((value, k) => Abs(value - f[^1] * k / (f.Length - 1))).Sum(), Agrees.Rounding);
    }
}
