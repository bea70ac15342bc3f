using MathNet.Numerics;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;
using static PatchMonteCarlo.Claims.Judging.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>
/// What happens at the wall: the modes, the boundary layer, the geodesic, and the b that each term selects.
/// </summary>
internal static class WallStatements
{
    // Two routes to a closed form in doubles agree to this.
    private const double Rounding = 1e-12;

    public static void AddTo(Checklist list)
    {
        Completeness(list);
        BoundaryLayer(list);
        Crossings(list);
        Limits(list);
    }

    private static void Completeness(Checklist list)
    {
        // What Parseval's sum lacks of ∫ r² dr, at a wall above 1/π.
        const double BindingWall = 0.6;
        static double Lack(int modes, Reading reading)
        {
            var rule = Quadrature.Uniform(0, PI, 20);
            double sum = 0;
            foreach (BallMode mode in BallMode.Of(0, Wall.Robin(BindingWall)).Take(modes))
            {
                bool counts = mode.AlphaSquared > 0 || reading == Reading.Corrected;
                sum += counts ? Pow(rule.Integrate(r => r * r * mode.Value(r)), 2) : 0;
            }

            return Pow(PI, 3) / 3 - sum;
        }

        list.Misprinted(
            Formula(4, "completeness"),
            "ball-modes",
            "real α only",
            reading => Compare.Vanishing(Lack(5, reading), Lack(50, reading))
        );
    }

    private static void BoundaryLayer(Checklist list)
    {
        const string Page = "boundary-layer";
        double Drop(double step, double depth) =>
            list.Expansion.Ground(step).Value(PI) - list.Expansion.Ground(step).Value(PI - depth);
        list.Statement(
            Formula(31, "profile"),
            Page,
            "the profile in the layer, at u = 1",
            () =>
                MatrixElements.ForLowMode(
                    NaiveKinetic.LimitingB,
                    formula: p => SmallStepFormulas.LayerProfile(p, u: 1),
                    numerical: p => Drop(p.Step, Sqrt(p.Step))
                )
        );

        // 2π times the logarithmic slope at a depth, plus 1. The one-sided difference is good to about 1e-6.
        double Excess(double step, double depth = 0)
        {
            double h = 1e-3 * Sqrt(step);
            double slope = (4 * Drop(step, depth + h) - Drop(step, depth + 2 * h) - 3 * Drop(step, depth)) / (2 * h);
            return 2 * PI * slope / list.Expansion.Ground(step).Value(PI - depth) + 1;
        }

        Comparison InTheLimit() => Compare.Vanishing(Excess(Far), Excess(Near));
        list.Statement(Formula(32, "slope"), Page, "-1/(2π) at the wall", InTheLimit);
        list.Statement(
            Text("boundary-slope"),
            Page,
            "-1/(2π) at any ε",
            () => Compare.AtMost(Abs(Excess(0.2)), 1e-5),
            InTheLimit
        );
        list.Statement(
            Text("boundary-layer"),
            Page,
            "+1/(2π) just outside the layer",
            () => Compare.Vanishing(Excess(Far, 5 * Sqrt(Far)) - 2, Excess(Near, 5 * Sqrt(Near)) - 2)
        );
    }

    private static void Crossings(Checklist list)
    {
        const string Page = "geodesic";
        const double Step = 0.3;
        const double TwoStepsSquared = 2 * Step * Step;
        static double Naive(double depth) => Pow(2 * depth * (1 - depth / (2 * PI)), 2);
        list.Misprinted(
            Text("coincident/naive"),
            Page,
            "T_kin = (2δ)²(1 - δ/2π)²",
            reading => Coincident(new NaiveKinetic(Step), reading == Reading.Printed ? 1 : TwoStepsSquared, Naive)
        );
        list.Statement(
            Text("coincident/geodesic"),
            Page,
            "d² = (2δ)²",
            () => Coincident(new GeodesicKinetic(Step), TwoStepsSquared, depth => 4 * depth * depth)
        );
        list.Statement(Text("geodesic-quartic"), Page, "the geodesic solves a quartic", Quartic);
        list.Statement(
            Text("geodesic-multiple-roots"),
            Page,
            "multiple roots keep their weight as ε → 0",
            MultipleRoots
        );
    }

    // A factor times T_kin against a formula in the depth, for one point in the two patches.
    private static Comparison Coincident(KineticTerm term, double factor, Func<double, double> printed)
    {
        double Kinetic(double depth) => -Log(term.Weight(PI - depth, PI - depth, 1, crossing: true)) / term.Step;
        double Deviation(double depth) => Abs(factor * Kinetic(depth) / printed(depth) - 1);
        return Compare.AtMost(Quadrature.EvenlySpaced(0.1, 3, 29).Max(Deviation), Rounding);
    }

    // The length of the way over the wall point at an angle ψ from the bisector.
    private static double Way(double r1, double r2, double angle, double psi) =>
        Sqrt(Ball.ChordSquared(r1, PI, Cos(angle / 2 - psi))) + Sqrt(Ball.ChordSquared(r2, PI, Cos(angle / 2 + psi)));

    // (at - b)²(1 + t²) = c²t² for t = tan ψ, solved by a general root finder.
    private static Comparison Quartic()
    {
        const double R1 = 2.9;
        const double R2 = 2.5;
        const double Angle = 1.3;
        double a = (R1 + R2) * Cos(Angle / 2);
        double b = (R1 - R2) * Sin(Angle / 2);
        double c = 2 * R1 * R2 / PI;
        double[] byRisingPower = [b * b, -2 * a * b, a * a + b * b - c * c, -2 * a * b, a * a];
        double shortest = FindRoots.Polynomial(byRisingPower).Min(root => Way(R1, R2, Angle, Atan(root.Real)));
        return Compare.AtMost(Abs(shortest - Geodesic.Distance(R1, R2, Cos(Angle))), Rounding);
    }

    // If the symmetric way is not the shortest, there are two that are. The Gaussian alone gives exp(-½).
    private static Comparison MultipleRoots()
    {
        double r = PI - Near / 100;
        double angle = Sqrt(Near) / PI;
        bool twoMinima = Geodesic.Distance(r, r, Cos(angle)) < Way(r, r, angle, 0) * (1 - 1e-9);
        return Compare.AtLeast(twoMinima ? new GeodesicKinetic(Near).Weight(r, r, Cos(angle), true) : 0, 0.5);
    }

    private static void Limits(Checklist list)
    {
        const string Page = "limiting-wall";
        void Selects(TermSpec term, string printed) =>
            list.Statement(
                Text($"limiting-b/{term.Name}"),
                Page,
                printed,
                () => Compare.Limit(LimitingBoundary.Measure(term.Create), new(term.LimitingB, 0))
            );
        Selects(TermSpec.Naive, "b = 1/(2π)");
        Selects(TermSpec.Geodesic, "b = -1/(3π)");

        // A gap that closed like √ε, the slowest law here, would halve between these steps.
        double FluxMass(TermSpec term, double step) => list.Exact[Problem.Toy(term, step), "e"].Value;
        double Gap(double step) => FluxMass(TermSpec.Naive, step) - FluxMass(TermSpec.Geodesic, step);
        list.Statement(
            Figure(2, "no-common-limit"),
            Page,
            "the two terms do not meet at ε = 0",
            () => Compare.AtLeast(Gap(0.05), 0.75 * Gap(0.2))
        );

        // A histogram of 1994 could show a difference of a per cent.
        static double AtWall(TermSpec term) => GroundState.Of(term.Create(0.05), refinement: 1).Value(PI);
        list.Statement(
            Text("wave-functions-differ"),
            Page,
            "the two ground states differ",
            () => Compare.AtLeast(AtWall(TermSpec.Naive) / AtWall(TermSpec.Geodesic) - 1, 0.01)
        );
    }
}
