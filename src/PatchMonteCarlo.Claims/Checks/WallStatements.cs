using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Checks.MatrixElements;
using static PatchMonteCarlo.Claims.Formulas.Setting;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>What happens at the wall: the modes, the boundary layer, and the b that each term selects.</summary>
internal static class WallStatements
{
    // The error of a slope by a one-sided difference.
    private const double SlopeError = 1e-6;

    public static void AddTo(Checklist list)
    {
        Completeness(list);
        Profile(list);
        Slopes(list);
        Limits(list);
    }

    private static void Completeness(Checklist list)
    {
        // The share of the norm of ψ = 1 that some modes hold, by Parseval's sum.
        static double Share(IEnumerable<BallMode> modes)
        {
            var rule = Quadrature.Uniform(0, PI, 20);
            return modes.Sum(mode => Pow(rule.Integrate(r => r * r * mode.Value(r)), 2)) / (Pow(PI, 3) / 3);
        }

        static IEnumerable<BallMode> Modes(double b, int count) => BallMode.Of(0, Wall.Robin(b)).Take(count);
        static Comparison IsComplete(double b) => Compare.Tending(Share(Modes(b, 5)), Share(Modes(b, 50)), limit: 1);

        // The paper's three walls, and one above 1/π.
        const double BindingWall = 0.6;
        double[] walls = [0, Limiting.B, -Limiting.B, BindingWall];
        list.Statement(Formula(4, "completeness"), () => Compare.All(walls.Select(IsComplete)));
        list.Statement(Formula(4, "bound-mode"), () =>
            Compare.AtMost(Share(Modes(BindingWall, 50).Where(mode => mode.AlphaSquared > 0)), 0.5)
        );
    }

    private static void Profile(Checklist list)
    {
        SymbolValues AtDepth(double step, double u) => new(list.Expansion.Pair(step, Limiting.B, 0, 1)) { ["u"] = u };
        list.Formula(
            Formula(31, "profile"),
            new Converges(new("$u = 1$", step => AtDepth(step, 1))),
            new Converges(new("$u = 1/2$", step => AtDepth(step, 0.5)))
        );

        Setting towardsTheWall = new(@"$\varepsilon = 10^{-5}$", u => AtDepth(NearStep, u))
        {
            Variable = "u",
            Far = 0.4,
            Near = 0.02,
        };
        list.Formula(Formula(32, "slope"), new HasStatedRemainder(towardsTheWall));
    }

    private static void Slopes(Checklist list)
    {
        // The logarithmic slope of the ground state, so many √ε below the wall.
        double Slope(double step, double widths)
        {
            double h = 1e-3 * Sqrt(step);
            double U(int k) => list.Expansion.Ground(step).Value(PI - widths * Sqrt(step) - k * h);
            return (3 * U(0) - 4 * U(1) + U(2)) / (2 * h * U(0));
        }

        Comparison TendsTo(double b, double widths) =>
            Compare.Tending(Slope(FarStep, widths), Slope(NearStep, widths), b);
        list.Statement(Text("boundary-slope"), () => TendsTo(-Limiting.B, widths: 0));
        list.Statement(Text("boundary-layer"), () => TendsTo(Limiting.B, widths: 5));

        // Differentiating the kernel gives the slope -⟨x²⟩/2πε at any step.
        Comparison AtAFiniteStep()
        {
            const double Step = 0.2;
            double Moment(int power) =>
                list.Expansion.Ground(Step).Overlap(r => Pow(PI - r, power) * Exp(-Pow(PI - r, 2) / (2 * Step)));
            double predicted = -Moment(2) / (2 * PI * Step * Moment(0));
            return Compare.Limit(new(Slope(Step, widths: 0), SlopeError), new(predicted, 0));
        }

        list.Statement(Text("slope-at-finite-step"), AtAFiniteStep);
    }

    private static void Limits(Checklist list)
    {
        foreach (TermSpec term in new[] { TermSpec.Naive, TermSpec.Geodesic })
        {
            list.Statement(Text($"limiting-b/{term.Name}"), () =>
                Compare.Limit(LimitingBoundary.Measure(term.Create), new(term.RequireLimitingB(), 0))
            );
        }

        // A gap that closed like √ε, the slowest law here, would halve between these steps.
        double FluxMass(TermSpec term, double step) => list.Exact[Problem.Toy(term, step), "e"].Value;
        double Gap(double step) => FluxMass(TermSpec.Naive, step) - FluxMass(TermSpec.Geodesic, step);
        list.Statement(Figure(2, "no-common-limit"), () => Compare.AtLeast(Gap(0.05), 0.75 * Gap(0.2)));

        // A histogram of 1994 could show a difference of a per cent.
        static double AtWall(TermSpec term) => new GroundState(term.Create(0.05), refinement: 1).Value(PI);
        list.Statement(Text("wave-functions-differ"), () =>
            Compare.AtLeast(AtWall(TermSpec.Naive) / AtWall(TermSpec.Geodesic) - 1, 0.01)
        );
    }
}
