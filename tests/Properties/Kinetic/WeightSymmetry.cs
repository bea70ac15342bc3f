using PatchMonteCarlo.Kinetic;
using static PatchMonteCarlo.Tests.Properties.KineticProperties;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>W(r₁, r₂, cos) = W(r₂, r₁, cos), for each term and for the spline table.</summary>
public class WeightSymmetry
{
    [Law(200)]
    public void WeightsAreSymmetric(QuickTerm quick, Link link, bool crossing) =>
        Expect.Close(
            quick.Term.Weight(link, crossing),
            quick.Term.Weight(link.R2, link.R1, link.Cos, crossing),
            Rounding(quick.Term)
        );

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
