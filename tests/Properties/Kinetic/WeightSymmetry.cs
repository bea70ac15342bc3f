using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using static PatchMonteCarlo.Tests.Properties.KineticProperties;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>W(r₁, r₂, cos) = W(r₂, r₁, cos), for each term and for the spline table.</summary>
public class WeightSymmetry
{
    // Symmetric, though it is not written so.
    private static readonly KineticTerm Lopsided = TermSpec.Typed("4*(pi-r1)*(pi-r2)+0.1*(r1*(r1-r2)+r2^2)").Create(1);

    [Law(200)]
    public void WeightsAreSymmetric(QuickTerm quick, Link link, bool crossing) =>
        Expect.Close(
            quick.Term.Weight(link, crossing),
            quick.Term.Weight(link.R2, link.R1, link.Cos, crossing),
            Rounding(quick.Term)
        );

    // The next two terms sort their radii. That is right only if they equal their definitions in either order.
    [Law(100)]
    public void TheGeodesicIsTheShortestWayThroughTheWallFromEitherEnd(Link link)
    {
        const int Points = 20_000;
        double angle = Math.Acos(link.Cos);
        static double ToTheWall(double r, double by) => double.Hypot(r * Math.Sin(by), Math.PI - r * Math.Cos(by));
        double shortest = Enumerable
            .Range(0, Points + 1)
            .Select(point => angle * point / Points)
            .Min(turn => ToTheWall(link.R1, turn) + ToTheWall(link.R2, angle - turn));

        // The length has a slope of at most 2π in the turn, and the best point is at most half a spacing away.
        double spacing = Math.PI * angle / Points + Tolerance.LongSum;
        Expect.Close(shortest, Geodesic.Distance(link.R1, link.R2, link.Cos), spacing);
        Expect.Close(shortest, Geodesic.Distance(link.R2, link.R1, link.Cos), spacing);
    }

    [Law(100)]
    public void ATypedWeightIsItsFormulaInEitherOrder(Link link)
    {
        var (r1, r2, cos) = (link.R1, link.R2, link.Cos);
        double detour = 4 * (Math.PI - r1) * (Math.PI - r2) + 0.1 * (r1 * r1 - r1 * r2 + r2 * r2);
        double weight = Math.Exp(-(r1 * r1 + r2 * r2 - 2 * r1 * r2 * cos + detour) / (2 * Lopsided.Step));
        Expect.Close(weight, Lopsided.Weight(r1, r2, cos, crossing: true), Tolerance.LongSum * weight);
        Expect.Close(weight, Lopsided.Weight(r2, r1, cos, crossing: true), Tolerance.LongSum * weight);
    }

    [Law(4)]
    public void TheImprovedWeightIsSymmetricAndOnTheWallKnowsNoPatch(ImprovedTerm improved, Link link, bool crossing)
    {
        ImprovedKinetic term = improved.Create();
        Assert.Equal(term.Weight(link, crossing), term.Weight(link.R2, link.R1, link.Cos, crossing));

        // The antisymmetric modes vanish there.
        Link fromWall = link with { R1 = Math.PI };
        Expect.Close(
            term.Weight(fromWall, crossing: false),
            term.Weight(fromWall, crossing: true),
            ModeSumRounding * improved.Growth
        );
    }

    [Law(3)]
    [Trait(Tier.Name, Tier.Long)]
    public void TableIsSymmetricPositiveAndCloseForAnyStepAndWall(ImprovedTerm improved, LinkSet set, bool crossing)
    {
        // The bounds that docs/derivations/spline-table.md gives for the whole range.
        ImprovedKinetic exact = improved.Create();
        double[] radii = SplineGrid.For(improved.Step).Radius.Knots;
        double ofRepulsion = Math.Pow(2 * Math.Min(improved.B, 0) * (radii[^1] - radii[^2]), 4) / 32;
        foreach (Link link in set.Links)
        {
            double weight = exact.Tabulate().Weight(link, crossing);
            Assert.True(weight > 0);
            Assert.Equal(weight, exact.Tabulate().Weight(link.R2, link.R1, link.Cos, crossing));
            Expect.Close(exact.Weight(link, crossing), weight, 1e-5 * Math.Max(1, weight) + ofRepulsion * weight);
        }
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TableIsCloseAtTheMostRepulsiveWall() =>
        TableIsSymmetricPositiveAndCloseForAnyStepAndWall(
            new ImprovedTerm(2, -5),
            new LinkSet(new Link(3.12, 1, 1), new Link(3.12, 2, 1), new Link(3.12, 3.12, 1)),
            crossing: false
        );
}
