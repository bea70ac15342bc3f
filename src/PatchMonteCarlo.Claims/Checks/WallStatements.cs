using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;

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
        static Comparison Parseval(bool realOnly)
        {
            var rule = Quadrature.Uniform(0, PI, 20);
            double Lack(int modes) =>
                Pow(PI, 3) / 3
                - BallMode
                    .Of(0, Wall.Robin(0.6))
                    .Take(modes)
                    .Where(m => !realOnly || m.AlphaSquared > 0)
                    .Sum(mode => Pow(rule.Integrate(r => r * r * mode.Value(r)), 2));
            return Compare.Vanishing(Lack(5), Lack(50));
        }

        list.Statement(
            "formula/4/completeness",
            "ball-modes",
            "real α only",
            () => Parseval(realOnly: true),
            () => Parseval(realOnly: false)
        );
    }

    private static void BoundaryLayer(Checklist list)
    {
        const string Page = "boundary-layer";
        double Drop(double step, double depth) =>
            list.Expansion.Ground(step).Value(PI) - list.Expansion.Ground(step).Value(PI - depth);
        list.Statement(
            "formula/31/profile",
            Page,
            "the profile in the layer, at u = 1",
            () =>
                MatrixElements.ForLowMode(
                    NaiveKinetic.LimitingB,
                    p =>
                    {
                        double integral = Quadrature
                            .Uniform(0, 10, 5)
                            .Integrate(a => (Cos(a) - 1) / (Exp(a * a / 2) - 1));
                        return Sqrt(8)
                            * p.Ai
                            * Sqrt(p.Step)
                            / (Pow(PI, 1.5) * Sqrt(p.Qi))
                            * (-PI / 2 - integral)
                            / Drop(p.Step, Sqrt(p.Step));
                    }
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
        list.Statement("formula/32/slope", Page, "-1/(2π) at the wall", InTheLimit);
        list.Statement(
            "text/boundary-slope",
            Page,
            "-1/(2π) at any ε",
            () => Compare.AtMost(Abs(Excess(0.2)), 1e-5),
            InTheLimit
        );
        list.Statement(
            "text/boundary-layer",
            Page,
            "+1/(2π) just outside the layer",
            () => Compare.Vanishing(Excess(Far, 5 * Sqrt(Far)) - 2, Excess(Near, 5 * Sqrt(Near)) - 2)
        );
    }

    private static void Crossings(Checklist list)
    {
        const string Page = "geodesic";
        const double Step = 0.3;
        static Comparison Coincident(KineticTerm term, double factor, Func<double, double> printed) =>
            Compare.AtMost(
                Quadrature
                    .EvenlySpaced(0.1, 3, 29)
                    .Max(depth =>
                        Abs(-factor * Log(term.Weight(PI - depth, PI - depth, 1, true)) / Step / printed(depth) - 1)
                    ),
                Rounding
            );
        static double Naive(double depth) => Pow(2 * depth * (1 - depth / (2 * PI)), 2);
        list.Statement(
            "text/coincident/naive",
            Page,
            "T_kin = (2δ)²(1 - δ/2π)²",
            () => Coincident(new NaiveKinetic(Step), 1, Naive),
            () => Coincident(new NaiveKinetic(Step), 2 * Step * Step, Naive)
        );
        list.Statement(
            "text/coincident/geodesic",
            Page,
            "d² = (2δ)²",
            () => Coincident(new GeodesicKinetic(Step), 2 * Step * Step, depth => 4 * depth * depth)
        );

        // The length of the way over the wall point at an angle ψ from the bisector.
        static double Way(double r1, double r2, double angle, double psi) =>
            Sqrt(Ball.ChordSquared(r1, PI, Cos(angle / 2 - psi)))
            + Sqrt(Ball.ChordSquared(r2, PI, Cos(angle / 2 + psi)));
        list.Statement(
            "text/geodesic-quartic",
            Page,
            "the geodesic solves a quartic",
            () =>
            {
                // (at - b)²(1 + t²) = c²t² for t = tan ψ, solved by a general root finder.
                const double R1 = 2.9;
                const double R2 = 2.5;
                const double Angle = 1.3;
                double a = (R1 + R2) * Cos(Angle / 2);
                double b = (R1 - R2) * Sin(Angle / 2);
                double c = 2 * R1 * R2 / PI;
                double shortest = MathNet
                    .Numerics.FindRoots.Polynomial([b * b, -2 * a * b, a * a + b * b - c * c, -2 * a * b, a * a])
                    .Min(root => Way(R1, R2, Angle, Atan(root.Real)));
                return Compare.AtMost(Abs(shortest - Geodesic.Distance(R1, R2, Cos(Angle))), Rounding);
            }
        );
        list.Statement(
            "text/geodesic-multiple-roots",
            Page,
            "multiple roots keep their weight as ε → 0",
            () =>
            {
                // If the symmetric way is not the shortest, there are two that are. The Gaussian alone gives exp(-½).
                double r = PI - Near / 100;
                double angle = Sqrt(Near) / PI;
                bool twoMinima = Geodesic.Distance(r, r, Cos(angle)) < Way(r, r, angle, 0) * (1 - 1e-9);
                return Compare.AtLeast(twoMinima ? new GeodesicKinetic(Near).Weight(r, r, Cos(angle), true) : 0, 0.5);
            }
        );
    }

    private static void Limits(Checklist list)
    {
        const string Page = "limiting-wall";
        foreach (
            var (kinetic, printed) in new[]
            {
                (KineticNames.Naive, "b = 1/(2π)"),
                (KineticNames.Geodesic, "b = -1/(3π)"),
            }
        )
        {
            list.Statement(
                $"text/limiting-b/{kinetic}",
                Page,
                printed,
                () =>
                    Compare.Limit(
                        LimitingBoundary.Measure(step => KineticNames.Create(kinetic, step, 0)),
                        new(Setup.Toy(kinetic, 0).LimitingB, 0)
                    )
            );
        }

        double Gap(double step) =>
            list.Exact[Setup.Toy(KineticNames.Naive, step), "e"].Value
            - list.Exact[Setup.Toy(KineticNames.Geodesic, step), "e"].Value;

        // A gap that closed like √ε, the slowest law here, would halve between these steps.
        list.Statement(
            "figure/2/no-common-limit",
            Page,
            "the two terms do not meet at ε = 0",
            () => Compare.AtLeast(Gap(0.05), 0.75 * Gap(0.2))
        );
        list.Statement(
            "text/wave-functions-differ",
            Page,
            "the two ground states differ",
            () =>
            {
                double AtWall(KineticTerm term) => new GroundState(term, 1).Value(PI);

                // A histogram of 1994 could show a difference of a per cent.
                return Compare.AtLeast(AtWall(new NaiveKinetic(0.05)) / AtWall(new GeodesicKinetic(0.05)) - 1, 0.01);
            }
        );
    }
}
