using FsCheck;
using FsCheck.Fluent;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// The inputs that a <see cref="LawAttribute"/> can take. Each shrinks, and prints as the C# that makes it: a failure
/// can be pasted into a call of the property.
/// </summary>
public static class Arbitraries
{
    public static Arbitrary<Unit> Units() => Arb.From(Unit.Generator, unit => unit.Simpler());

    public static Arbitrary<Numbers> NumberPools() => Arb.From(Numbers.Generator, numbers => numbers.Simpler());

    public static Arbitrary<Damage> Damages() => Arb.From(Damage.Generator, damage => damage.Simpler());

    public static Arbitrary<Position> Positions() => Arb.From(Position.Generator, position => position.Simpler());

    public static Arbitrary<Link> Links() => Arb.From(Link.Generator, link => link.Simpler());

    public static Arbitrary<LinkSet> LinkSets() => Arb.From(LinkSet.Generator, links => links.Simpler());

    public static Arbitrary<Slice> Slices() => Arb.From(Slice.Generator, slice => slice.Simpler());

    public static Arbitrary<ClosedPath> Paths() => Arb.From(ClosedPath.Generator, path => path.Simpler());

    public static Arbitrary<AnyWall> Walls() => Arb.From(AnyWall.Generator, wall => wall.Simpler());

    public static Arbitrary<Gauge> Gauges() => Arb.From(Gauge.Generator, gauge => gauge.Simpler());

    public static Arbitrary<QuickTerm> QuickTerms() => Arb.From(QuickTerm.Generator, term => term.Simpler());

    public static Arbitrary<SampledTerm> SampledTerms() => Arb.From(SampledTerm.Generator, term => term.Simpler());

    public static Arbitrary<ImprovedTerm> ImprovedTerms() => Arb.From(ImprovedTerm.Generator, term => term.Simpler());
}
