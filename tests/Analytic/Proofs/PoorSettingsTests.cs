using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra.Proposals;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// With the usual settings every error term is far below what a test can see. Here each in turn is made the largest:
/// the centre of the ball is then wrong, and only that term keeps the true value within it.
/// </summary>
public class PoorSettingsTests
{
    private static readonly RealBall Step = RealBall.Parse("0.2");
    private static readonly RealBall NaiveGround = Proved.Beginning("0.0665519656430315");
    private static readonly Expression Quartic = ExpressionParser.Parse("(r/pi)^4", "potential");
    private static readonly RealBall QuarticLevel = Proved.Beginning("1.40546483280929");

    [Theory]
    [InlineData(16, 3)]
    [InlineData(16, 5)]
    [InlineData(12, 11)]
    public void ACoarseRuleOrANarrowBand(int nodes, int reach)
    {
        NaiveGroundState poor = new(nodes, reach);
        AssertWideAndTrue(NaiveGround, poor.Energy(Step, 0, true, GroundStateProposal.Of));
    }

    [Theory]
    [InlineData(4, 11, "the transfer matrix is lost in rounding")]
    [InlineData(2, 0, "the transfer matrix is lost in rounding")]
    [InlineData(1, 11, "the rule or the band is too small")]
    [InlineData(12, -5, "the rule or the band is too small")]
    public void ARuleTooCoarseToBoundProvesNothing(int nodes, int reach, string reason) =>
        Proved.Nothing(reason, () => new NaiveGroundState(nodes, reach).Energy(Step, 0, true, GroundStateProposal.Of));

    [Fact]
    public void ANodeThatIsOffOrProposedTwiceIsRefused()
    {
        // The roots of P₂ are ±1/√3.
        RealBall root = (1 / BallMath.Sqrt(3)).Middle;
        object Rule(params RealBall[] roots) => GaussRule.Proved(2, (_, i) => roots[i]);
        Assert.NotNull(Rule(-root, root));
        Proved.Nothing("a node of Gauss's rule", () => Rule(-root, root + RealBall.Parse("1e-50")));
        Proved.Nothing("a node of Gauss's rule", () => Rule(root, root));
    }

    [Fact]
    public void ASpoiltVector()
    {
        NaiveGroundState proof = new(NodesPerPanel: 14);
        RealBall With(Func<RealBall, int, RealBall> spoil) =>
            proof.Energy(Step, 0, true, band => [.. GroundStateProposal.Of(band).Select(spoil)]);
        AssertWideAndTrue(NaiveGround, With((entry, i) => (entry * (100 + i) / 100).Middle));
        AssertWideAndTrue(NaiveGround, With((_, _) => 1));
        Proved.Nothing("is not positive", () => With((entry, i) => i == 3 ? -entry : entry));
    }

    [Theory]
    [InlineData(0, "0.05")]
    [InlineData(2, "1e-3")]
    public void PolynomialsOfALowDegree(int degree, string error)
    {
        var levels = HamiltonianLevels.In(Quartic, l: 0, b: 0, degree, RealBall.Parse(error));
        AssertWideAndTrue(QuarticLevel, levels.Level(1, new(1, 1)));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(12)]
    [InlineData(18)]
    [InlineData(24)]
    public void AShortSeriesNeverMiscounts(int bits) => AssertNoMiscount(ShortSeries(bits), QuarticLevel, n: 1);

    // The bounds on the rests then hide a sign, even as far as ½ from the level.
    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void AStillShorterSeriesDecidesNothing(int bits) =>
        Assert.All(Miscounts(ShortSeries(bits), QuarticLevel, n: 1), miscount => Assert.Null(miscount));

    [Fact]
    public void ARestBelowOneUnitIsNeverReached() =>
        Proved.Nothing("a series of the wave function is lost", () => ShortSeries(2 * RealBall.Bits)(1));

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void ALateStartOfTheRatiosNeverMiscounts(int margin)
    {
        AssertNoMiscount(new FreeCount(l: 0, b: 0) { Margin = margin }.LevelsBelow, (RealBall)9 / 8, n: 1);
        AssertNoMiscount(new FreeCount(l: 0, b: null) { Margin = margin }.LevelsBelow, 2, n: 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void FewTermsOfZeta(int terms) =>
        AssertWideAndTrue(Proved.Beginning("-1.4603545088095868"), SeriesConstants.ZetaOfAHalf(terms));

    [Fact]
    public void CountsThatAreUndecidedNearALevelLeaveAWideBall()
    {
        RealBall level = RealBall.Parse("0.3");
        int Blurred(RealBall energy) => (level - energy).Widened(RealBall.Parse("1e-6")).IsNegative() ? 1 : 0;
        AssertWideAndTrue(level, LevelCount.Enclose(Blurred, 0, new(5, 1e-3), RealBall.Parse("1e-20")));
        Proved.Nothing("nowhere near", () => LevelCount.Enclose(_ => 0, 0, new(5, 1), 1));
    }

    private static Func<RealBall, int> ShortSeries(int bits)
    {
        PotentialCells cells = new(Quartic, l: 0, degree: 15, RealBall.Parse("1e-16"));
        return new PotentialCount(cells, l: 0, b: 0) { TailBits = bits }.LevelsBelow;
    }

    private static void AssertWideAndTrue(RealBall sharp, RealBall wide)
    {
        Assert.True(wide.Low.IsBelow(sharp) && sharp.IsBelow(wide.High), wide.ToDecimals(20).ToString());
        Assert.True(wide.Radius > 100 * sharp.Radius);
    }

    // Towards the level, a count must be right for as long as it is decided. That shows something only if some are
    // decided, and some are so close that they are not.
    private static void AssertNoMiscount(Func<RealBall, int> levelsBelow, RealBall level, int n)
    {
        List<int?> miscounts = Miscounts(levelsBelow, level, n);
        Assert.All(miscounts.OfType<int>(), miscount => Assert.Equal(0, miscount));
        Assert.Contains(0, miscounts);
        Assert.Contains(null, miscounts);
    }

    // By how much the counts are off, from both sides of level n; null where they are undecided.
    private static List<int?> Miscounts(Func<RealBall, int> levelsBelow, RealBall level, int n)
    {
        int? CountAt(RealBall energy)
        {
            try
            {
                return levelsBelow(energy);
            }
            catch (UndecidedException)
            {
                return null;
            }
        }

        List<int?> counts = [];
        for (int bits = 1; bits <= 44; bits++)
        {
            RealBall distance = ((RealBall)1).TimesTwoTo(-bits);
            counts.AddRange(CountAt(level - distance) - n, CountAt(level + distance) - (n + 1));
        }

        return counts;
    }
}
