using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

public class KineticProperties
{
    // The mode sum has up to 1e4 terms of order 1.
    internal const double ModeSumRounding = 1e-12;

    [Law(400)]
    public void ACrossingWeighsNoMoreThanTheChordAndAsMuchAtTheWall(QuickTerm quick, Link link)
    {
        // No way over the wall is shorter than the straight one, and from a point on the wall they are the same.
        KineticTerm term = quick.Term;
        Link fromWall = link with { R1 = Math.PI };
        Assert.InRange(term.Weight(link, crossing: true), 0, term.Weight(link, crossing: false) + Rounding(term));
        Expect.Close(term.Weight(fromWall, crossing: false), term.Weight(fromWall, crossing: true), Rounding(term));
    }

    [Law(400)]
    public void WeightsAreTheGaussiansOfTheirDefinitions(QuickTerm quick, Link link)
    {
        // Equations (5) and (6). GeometryProperties holds the geodesic to a search.
        KineticTerm term = quick.Term;
        var (a, b) = link.Ends();
        double chord = Math.Pow((a - b).Length(), 2);
        double depths = (Math.PI * Math.PI - link.R1 * link.R1) * (Math.PI * Math.PI - link.R2 * link.R2);
        double across = quick.IsGeodesic
            ? Math.Pow(Geometry.Geodesic.Distance(link.R1, link.R2, link.Cos), 2)
            : chord + depths / (Math.PI * Math.PI);
        Expect.Close(Math.Exp(-chord / (2 * term.Step)), term.Weight(link, crossing: false), Rounding(term));
        Expect.Close(Math.Exp(-across / (2 * term.Step)), term.Weight(link, crossing: true), Rounding(term));
    }

    [Law(20)]
    [Trait(Tier.Name, Tier.Long)]
    public void ImprovedWeightIsPositiveForAnyWall(ImprovedTerm improved, Link link, bool crossing)
    {
        // From step 1 on, the smallest true weight stands far above the rounding that Weight clips.
        ImprovedKinetic term = (improved with { Step = 1 + improved.Step / 2 }).Create();
        Assert.True(term.Weight(link, crossing) > ModeSumRounding);
    }

    [Law(2)]
    [Trait(Tier.Name, Tier.Long)]
    public void ImprovedKernelIsASemigroup(ImprovedTerm improved, Unit split, Position end, bool crossing)
    {
        // From the centre to a point on the axis, so the middle point needs only a radius and a polar angle. One panel
        // resolves steps of about 1.
        double first = split.In(0.8, 1.2);
        ImprovedKinetic early = new(first, improved.B);
        ImprovedKinetic late = new(2 - first, improved.B);
        ImprovedKinetic whole = new(2, improved.B);
        static double K(KineticTerm term, double r1, double r2, double cos, bool across) =>
            term.Weight(r1, r2, cos, across) / Math.Pow(2 * Math.PI * term.Step, 1.5);
        double Through(bool acrossFirst)
        {
            double Onward(double s) =>
                Quadrature.Uniform(-1, 1, 1).Integrate(cos => K(late, s, end.R, cos, acrossFirst ^ crossing));
            double Shell(double s) => 2 * Math.PI * s * s * K(early, 0, s, 1, acrossFirst) * Onward(s);
            return Quadrature.Uniform(0, Math.PI, 1).Integrate(Shell);
        }

        Expect.Close(K(whole, 0, end.R, 1, crossing), Through(false) + Through(true), Tolerance.LongSum);
    }

    [Law(40)]
    public void RadialKernelsAreProjectionsOfTheWeight(QuickTerm quick, Unit order, Link link, bool crossing)
    {
        // The panels halve towards the angle zero, where a small step and a crease of the geodesic put all detail.
        double[] edges = [0, .. Enumerable.Range(0, 50).Reverse().Select(k => Math.PI * Math.Pow(2, -k / 2.0))];

        // An angle θ is known through its cosine to 1e-16/θ, and the solver's equal panels do not resolve a crease.
        double tolerance = quick.IsGeodesic && crossing ? 1e-4 : Tolerance.Amplified;
        IsProjection(quick.Term, order.Below(4), link, crossing, new(edges), tolerance);
    }

    [Law(3)]
    public void TheImprovedRadialKernelIsOneToo(ImprovedTerm improved, Unit order, Link link, bool crossing) =>
        IsProjection(
            new ImprovedKinetic(2, improved.B),
            order.Below(4),
            link,
            crossing,
            Quadrature.Uniform(0, Math.PI, 1),
            Tolerance.Amplified
        );

    // The exponent is a squared length, rounded to 1e-14, over the step.
    internal static double Rounding(KineticTerm term) => Tolerance.Rounding / term.Step;

    private static void IsProjection(KineticTerm term, int l, Link link, bool crossing, Quadrature angles, double share)
    {
        double Projected(double cos) => Legendre.P(l, cos) * term.Weight(link with { Cos = cos }, crossing);
        double Integrand(double angle) => Math.Sin(angle) * Projected(Math.Cos(angle));
        double normalisation = 2 * Math.PI * link.R1 * link.R2 / Math.Pow(2 * Math.PI * term.Step, 1.5);

        // A kernel is at most about 1/√ε.
        Expect.Close(
            normalisation * angles.Integrate(Integrand),
            term.RadialKernel(l, crossing, 3)(link.R1, link.R2),
            share / Math.Sqrt(term.Step)
        );
    }
}
