using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// The fast sampler's table against its term. The bounds are those of docs/derivations/sampling.md: twice the largest
/// error found over the range.
/// </summary>
public class LinkTableProperties
{
    private const double Smooth = 6e-5;
    private const double Creased = 2e-3;
    private const double Improved = 2e-4;

    [Law(6)]
    public void LinkTableHoldsTheSummedWeightAndTheFluxFactor(SampledTerm sampled, LinkSet set) =>
        Holds(sampled.Term, set, sampled.Quick.IsGeodesic ? Creased : Smooth);

    [Law(2)]
    [Trait(Tier.Name, Tier.Long)]
    public void LinkTableHoldsTheImprovedTerm(ImprovedTerm improved, LinkSet set) =>
        Holds(improved.Create().Tabulate(), set, Improved * improved.Growth);

    [Law(20)]
    public void LinkTableFollowsACrossingThatDependsOnTheAngle(LinkSet set) => Holds(Turning.Term, set, Turning.Bound);

    [Fact]
    public void LinkTableHoldsAtTheCentreWhichHasNoAngle() =>
        Holds(Turning.Term, new(new Link(0, Math.PI, 0.5), new Link(0, 2.5, -1)), Turning.Bound);

    private static void Holds(KineticTerm term, LinkSet set, double bound)
    {
        var table = LinkTable.Of(term);
        foreach (Link link in set.Links)
        {
            var (first, second) = link.Ends();
            var a = first.InLanes<Float8>();
            var b = second.InLanes<Float8>();
            double inside = term.Weight(link, crossing: false);
            double across = term.Weight(link, crossing: true);
            double gaussian = Math.Exp(-Math.Pow((first - second).Length(), 2) / (2 * term.Step));
            double sum = gaussian * Math.Exp(table.LogExcess(a, b)[3]);
            double allowed = bound * Math.Max(1, inside + across);
            Expect.Close(inside + across, sum, allowed, "W₀ + W₁");
            Expect.Close(inside - across, sum * table.FluxFactor(a, b)[5], allowed, "W₀ - W₁");
        }
    }
}

/// <summary>
/// Smooth like the improved term, quick like the naive one, and with a crossing that depends on the angle. It does so
/// through r₁r₂ cos: the centre has no angle, so a weight that depended on it there would be no function of two points.
/// </summary>
internal sealed class Turning() : KineticTerm(0.7)
{
    public const double Bound = 2 * Tolerance.Single;

    public static Turning Term { get; } = new();

    protected override double Evaluate(double r1, double r2, double cos, bool crossing)
    {
        double exponent = -(Math.PI - r1) * (Math.PI - r2) + 0.02 * r1 * r2 * (cos - 1);
        return FreeWeight(r1, r2, cos) * (crossing ? Math.Exp(exponent) : 1);
    }
}
