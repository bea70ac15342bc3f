using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.MatrixElements;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 24 to 29 and 33, and Figure 1: the naive term's energies at a small step.</summary>
internal static class EnergySeries
{
    // The error of a constant that is a root or a smooth integral.
    private const double Rounding = 1e-13;

    // The one digit of 0.007 allows 8%, and the next order adds as much at the largest step.
    private const double ShareLeftByLinearTerm = 0.2;

    public static void AddTo(Checklist list)
    {
        Perturbation(list);
        Levels(list);
        Constants(list);
        list.Statement(Figure(1, "series"), () => Closer(list));
    }

    /// <summary>The ground energy by one of the paper's two series, (28) and (33).</summary>
    public static Func<double, double> Series(Checklist list, string equation)
    {
        var series = Equation.Parse(list.Data.EquationOf(equation).Printed);
        return step => series.Right.Evaluate(new SymbolValues { ["eps"] = step });
    }

    private static double Energy(Checklist list, double step, string state) =>
        list.Exact[Problem.Toy(TermSpec.Naive, step), state].Value;

    // The series to order √ε, with its exact constants.
    private static double ToRootOrder(double step)
    {
        var (limit, slope) = SmallStepSeries.Symmetric(0);
        return limit - slope * Sqrt(step);
    }

    private static void Perturbation(Checklist list)
    {
        Setting low = Limiting.LowMode(list.Expansion);
        list.Formula(Formula(24, "second-order"), new Converges(Limiting.HighMode(list.Expansion)));
        list.Formula(Formula(25, "second-order-sum"), new Converges(low));
        list.Formula(Formula(26, "diagonal"), new HasStatedRemainder(low));

        SymbolValues WithSecondOrder(double step)
        {
            SymbolValues modes = low.At(step);
            double secondOrder = Equation.Parse(list.Data.EquationOf("25").Printed).Right.Evaluate(modes);
            return new(modes) { ["T_ii"] = modes["T_ii"] + secondOrder, ["E_i"] = Energy(list, step, "E0") };
        }

        list.Formula(Text("energy-from-diagonal"), new Converges(Level("the ground state", WithSecondOrder)));
    }

    // A series must tend to the true level faster than either tends to its limit.
    private static Setting Level(string which, Func<double, SymbolValues> at) =>
        new(which, at) { Known = level => level["a_i"] * level["a_i"] / 2 };

    private static void Levels(Checklist list)
    {
        static SymbolValues Named(double step, string name, double energy, double limit) =>
            new()
            {
                ["eps"] = step,
                [name] = energy,
                ["a_i"] = Sqrt(2 * limit),
            };
        SymbolValues Ground(double step, string name) =>
            Named(step, name, Energy(list, step, "E0"), SmallStepSeries.Symmetric(0).Limit);
        SymbolValues Excited(double step) =>
            Named(step, "E_i", Energy(list, step, "E0") + Energy(list, step, "A1"), SmallStepSeries.Symmetric(1).Limit);
        SymbolValues Antisymmetric(double step) => Named(step, "E_a", Energy(list, step, "Ea"), limit: 0.5);

        Setting ground = Level("the ground state", step => Ground(step, "E_0"));
        list.Formula(
            Formula(27, "excited-level"),
            new Converges(Level("the level $i = 1$", Excited)),
            new Converges(ground with { At = step => Ground(step, "E_i") })
        );
        list.Formula(Formula(28, "ground-level"), new Converges(ground));
        list.Formula(Formula(29, "antisymmetric"), new Converges(Level("the lowest level", Antisymmetric)));

        Setting beyondRootOrder = ground with
        {
            Far = 0.02,
            Near = 2e-3,
            Known = level => ToRootOrder(level["eps"]),
        };
        list.Formula(Formula(33, "series"), new Agrees(beyondRootOrder, ShareLeftByLinearTerm));
    }

    private static void Constants(Checklist list)
    {
        var (limit, slope) = SmallStepSeries.Symmetric(0);
        Estimate coefficient = new(SmallStepSeries.Coefficient, Rounding);
        RealBall ProvedLimit() => list.Proved[Problem.Toy(TermSpec.Naive, step: 0), "E0"];
        RealBall ProvedSlope() => SeriesConstants.Slope(ProvedLimit());
        list.NumberInEquation(Formula(27, "constant"), 0, () => coefficient, SeriesConstants.Coefficient);
        list.NumberInText(Text("a0"), () => new(Sqrt(2 * limit), Rounding), () => BallMath.Sqrt(2 * ProvedLimit()));
        list.NumberInEquation(Formula(28, "limit"), 0, () => new(limit, Rounding), ProvedLimit);
        list.NumberInEquation(Formula(28, "slope"), 1, () => new(slope, Rounding), ProvedSlope);
        list.Statement(
            Text("closed-form"),
            () => Compare.Limit(new(SeriesConstants.Coefficient().Roughly(), 0), coefficient)
        );

        double[] steps = [2e-4, 2e-3, 2e-2];
        double Quotient(double step) => (Energy(list, step, "E0") - ToRootOrder(step)) / step;
        Estimate Linear() => Richardson.AtZero(Array.ConvertAll(steps, Sqrt), Array.ConvertAll(steps, Quotient));
        list.NumberInEquation(Formula(33, "linear-term"), 2, Linear);
    }

    // At each step of Table 1, the series with the linear term must be the closer of the two.
    private static Comparison Closer(Checklist list)
    {
        var withLinear = Series(list, "33");
        var without = Series(list, "28");
        double ShareLeft(double step) =>
            Abs((withLinear(step) - Energy(list, step, "E0")) / (without(step) - Energy(list, step, "E0")));
        return Compare.AtMost(list.Data.Rows("table1.csv").Max(row => ShareLeft(ReferenceData.Number(row["step"]))), 1);
    }
}
