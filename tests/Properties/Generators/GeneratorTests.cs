using FsCheck;
using FsCheck.Fluent;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The search itself: that it looks where faults hide, and reports them simply.</summary>
public class GeneratorTests
{
    [Fact]
    public void AFaultInAThinLayerAtTheWallIsFoundAndShrinks()
    {
        static bool Holds(Link link) => !(link.R1 is > 3.14 and < Math.PI && link.Cos < 0.9);
        var config = Config.QuickThrowOnFailure.WithReplay(new Replay(new(12345, 67891), null));
        var failure = Assert.ThrowsAny<Exception>(() => Check.One(config, Prop.ForAll(Arbitraries.Links(), Holds)));
        Assert.Matches(@"Shrunk:\s*new Link\(3\.14\d{1,2}, 1, 0\)", failure.Message);
    }

    [Law]
    public void ShrinkingEnds(ClosedPath path, Gauge gauge, ImprovedTerm term)
    {
        // The last candidate is the smallest change, so this is the longest way down.
        static void Ends<T>(T input, Func<T, IEnumerable<T>> simpler)
        {
            for (int step = 0; simpler(input).ToArray() is [.., T last]; step++)
            {
                Assert.True(step < 1000, $"{input} is still shrinking");
                input = last;
            }
        }

        Ends(path.Centre.First, position => position.Simpler());
        Ends(gauge, model => model.Simpler());
        Ends(term, improved => improved.Simpler());
    }

    [Fact]
    public void AnyWholeNumberIsASeedAndAnyPositiveNumberAScale()
    {
        Assert.StartsWith("18446744073709551614,", LawAttribute.ReplayOf("-2"));
        Assert.StartsWith("1,", LawAttribute.ReplayOf("18446744073709551617"));
        Assert.Equal([8, 400, 1], new[] { null, "50", "0.01" }.Select(scale => LawAttribute.Cases(8, scale)));
        Assert.Throws<InvalidOperationException>(() => LawAttribute.ReplayOf("1.5"));
        Assert.Throws<InvalidOperationException>(() => LawAttribute.Cases(8, "0"));
    }
}
