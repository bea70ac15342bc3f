using PatchMonteCarlo.Spectra.Su2;
using static PatchMonteCarlo.Tests.Shared.GaugeModels;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>How one sector's basis grows, when it stops, and what error it then states.</summary>
public class SingletSolverTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.4)]
    [InlineData(0.75)]
    public void TheRemainderCoversAGeometricTailWithoutDwarfingIt(double ratio)
    {
        double tail = Enumerable.Range(2, 200).Sum(k => Math.Pow(ratio, k));
        Assert.InRange(SingletSolver.Remainder(earlier: 1, later: ratio), tail, 10 * tail);
    }

    [Fact]
    public void OnlyALevelThatHasTwiceStoodStillHasNothingLeftToFall()
    {
        Assert.Equal(0, SingletSolver.Remainder(earlier: 0, later: 0));
        Assert.True(SingletSolver.Remainder(earlier: 1, later: 0) > 0);

        // A level that rises as far as it fell has not begun to settle.
        Assert.InRange(SingletSolver.Remainder(earlier: 1, later: -1), 1, double.MaxValue);
    }

    [Fact]
    public void EveryLevelMeetsItsOwnTolerance()
    {
        // Without a potential the vacuum is three times the toy's, and the next level has one vector excited.
        Estimate[] levels = Solve([1e-2, 1e-6], BasisBudget.Default);
        Assert.All(levels, level => Assert.InRange(level.Error, 0, 1e-6));
        Expect.Close(0.375, levels[0].Value, levels[0].Error);
        Expect.Close(1.375, levels[1].Value, levels[1].Error);
    }

    [Fact]
    public void ProgressTellsTheLargestErrorAndTheSearchEndsAsSoonAsThatWillDo()
    {
        const double Wanted = 1e-7;
        List<double> reported = [];
        Estimate[] levels = Solve([Wanted, Wanted], BasisBudget.Default, reported.Add);
        Assert.Equal(levels.Max(level => level.Error), reported[^1]);
        Assert.Equal(reported[^1], Assert.Single(reported, error => error <= Wanted));
    }

    [Fact]
    public void ABasisAtItsCapGivesWhatItReachedOrSaysSo()
    {
        // No basis beyond the third fits in these bytes. The free vacuum is three times the toy's.
        List<double> errors = [];
        BasisBudget capped = new(SharedBytes: long.MaxValue, MostBytes: 700_000);
        Estimate reached = Solve([1e-14], capped with { IsBestEffort = true }, errors.Add)[0];
        Assert.True(reached.Error > 1e-14);
        Assert.Equal(reached.Error, errors[^1]);
        Expect.Close(0.375, reached.Value, reached.Error);
        Assert.Equal(
            FormattableString.Invariant($"The basis of sector A1+ hit its cap with an error of {reached.Error:G2}: ")
                + "ask for a larger tolerance or fewer levels.",
            Assert.Throws<ComputationException>(() => Solve([1e-14], capped)).Message
        );
    }

    [Theory]
    [InlineData(-1, 6, 10, false)]
    [InlineData(-1, 4, 12, false)]
    [InlineData(-1, 30, 10, true)]
    [InlineData(-1, 4, 150, true)]
    [InlineData(1, 30, 150, false)]
    public void AWellIsLookedIntoIfItIsLowAndTheBudgetAllows(double floor, int edge, double momentum, bool isUnseen)
    {
        BasisBudget budget = new(SharedBytes: long.MaxValue, MostBytes: 20_000_000);
        Well[] wells = [new(floor, edge, momentum), new(Floor: 0, NestedBases.FirstEdge, Momentum: 0)];
        var (levels, unseen) = new SingletSolver(Bases(budget), [1e-3], hasLayer: false).Solve(wells);
        Assert.Equal(isUnseen ? floor : null, unseen);
        Expect.Close(0.375, levels[0].Value, 1e-3);
        Assert.InRange(levels[0].Error, isUnseen ? 0.375 - floor : 0, isUnseen ? 0.376 - floor : 1e-3);
    }

    [Fact]
    public void WithALayerAtTheWallTheErrorCoversALastBurstOfTheLevel()
    {
        // Only three bases fit, and they leave the first excited level far from settled.
        NestedBases bases = Bases(new(SharedBytes: long.MaxValue, MostBytes: 700_000) { IsBestEffort = true });
        double[] levels = [.. bases.Levels(2, 1e-12, NestedBases.FirstEdge, bases.UsualRatio).Select(at => at[1])];
        double Error(bool hasLayer) => new SingletSolver(bases, [1e-11, 1e-11], hasLayer).Solve([]).Levels[1].Error;
        Assert.InRange((levels[^3] - levels[^1]) / 2, Error(hasLayer: false), Error(hasLayer: true));
    }

    private static NestedBases Bases(BasisBudget budget) =>
        new(Free, FreeMotion.Exact(0), 0, QuantumNumbers.Vacuum) { Budget = budget };

    private static Estimate[] Solve(double[] tolerances, BasisBudget budget, Action<double>? progress = null) =>
        new SingletSolver(Bases(budget), tolerances, hasLayer: false) { Progress = progress }.Solve([]).Levels;
}
