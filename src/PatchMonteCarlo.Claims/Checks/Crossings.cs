using MathNet.Numerics;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using static System.Math;
using static PatchMonteCarlo.Claims.Formulas.Setting;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>What the paper says of links that cross the wall, with the naive and the geodesic term.</summary>
internal static class Crossings
{
    public static void AddTo(Checklist list)
    {
        Setting depths = new(@"$\varepsilon = 0.3$", Coincident)
        {
            Variable = "δ",
            Far = 3,
            Near = 0.1,
        };
        list.Formula(Text("coincident/naive"), new Agrees(depths));
        list.Formula(Text("coincident/geodesic"), new Agrees(depths with { Description = "any step" }));
        list.Statement(Text("cubic-term"), () => FallsLike(1, DifferenceOfExternalElements));
        list.Statement(Text("geodesic-quartic"), Quartic);

        Memo<double, TwoMinima> links = new(TwoMinima.Measure);
        list.Statement(Text("geodesic-multiple-roots"), () => FallsLike(0, step => links[step].TypicalWeight));
        list.Statement(Text("share-of-multiple-roots"), () => FallsLike(1, step => links[step].Share));
    }

    private static Comparison FallsLike(double power, Func<double, double> ofStep) =>
        Compare.Power(power, (FarStep, ofStep(FarStep)), (NearStep, ofStep(NearStep)));

    // The link between the two copies of one point.
    private static SymbolValues Coincident(double depth)
    {
        const double Step = 0.3;
        double r = PI - depth;
        return new()
        {
            ["eps"] = Step,
            ["delta"] = depth,
            ["T_kin"] = -Log(new NaiveKinetic(Step).Weight(r, r, 1, crossing: true)) / Step,
            ["d_g"] = Geodesic.Distance(r, r, 1),
        };
    }

    // T¹ of the naive term less that of the geodesic one, for u = 1 in the layer.
    private static double DifferenceOfExternalElements(double step)
    {
        NaiveKinetic naive = new(step);
        var first = naive.RadialKernel(l: 0, crossing: true, panels: 2);
        var second = new GeodesicKinetic(step).RadialKernel(l: 0, crossing: true, panels: 2);
        var layer = Quadrature.Uniform(PI - naive.Reach, PI, 2);
        return layer.Integrate(r1 => layer.Integrate(r2 => first(r1, r2) - second(r1, r2)));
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
        return Compare.AtMost(Abs(shortest - Geodesic.Distance(R1, R2, Cos(Angle))), Agrees.Rounding);
    }
}
