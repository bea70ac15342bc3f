using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra.Su2;
using static PatchMonteCarlo.Tests.Shared.GaugeModels;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>How one sector's basis grows, when it stops, and what error it then states.</summary>
public class SingletSolverTests
{
    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(1, 0.4)]
    [InlineData(1, 0.75)]
    [InlineData(1e-6, 0.75)]
    public void TheRemainderCoversAGeometricTailWithoutDwarfingIt(double fall, double ratio)
    {
        double tail = Enumerable.Range(2, 200).Sum(k => fall * Math.Pow(ratio, k));
        Assert.InRange(SingletSolver.Remainder(earlier: fall, later: fall * ratio), tail, 10 * tail);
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
        Estimate[] levels = Solve([1e-14, 1e-14], capped with { IsBestEffort = true }, errors.Add);
        Estimate reached = levels.MaxBy(level => level.Error);
        Assert.True(levels[0].Error > 1e-14);
        Assert.Equal(reached.Error, errors[^1]);
        Expect.Close(0.375, levels[0].Value, levels[0].Error);
        Assert.Equal(
            FormattableString.Invariant($"The basis of sector A1+ hit its cap with an error of {reached.Error:G2}: ")
                + "ask for a larger tolerance or fewer levels.",
            Assert.Throws<ComputationException>(() => Solve([1e-14, 1e-14], capped)).Message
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

    [Theory]
    [InlineData(4, 6.8, false)]
    [InlineData(5, 0, true)]
    [InlineData(4, 7, true)]
    public void TheSearchStartsAgainOnlyForAWellThatItsFirstBasisMisses(int edge, double momentum, bool startsAgain)
    {
        int refinements = 0;
        SingletSolver solver = new(Bases(BasisBudget.Default), [1e-3], false) { Progress = _ => refinements++ };
        solver.Solve([]);
        int withoutWells = refinements;

        solver.Solve([new(Floor: -1, edge, momentum), new(Floor: -1, Edge: 1, Momentum: 0)]);
        Assert.Equal(startsAgain, refinements > 2 * withoutWells);
    }

    [Fact]
    public void AWellIsLookedIntoJustIfThreeBasesThatSeeItFit()
    {
        // The search keeps two spare vectors.
        const int Edge = 6;
        double momentum = Bases(BasisBudget.Default).UsualRatio * (Edge + 2);
        int size = new SingletBasis(QuantumNumbers.Vacuum, FreeMotion.Exact(0), Edge + 2, momentum).Size;
        long bytes = new BasisCost(size, Levels: 1, Vectors: 3, ProductsByV: 1).Bytes;
        double? Unseen(long budget) =>
            new SingletSolver(Bases(new(budget, budget)), [1e-3], false).Solve([new(-1, Edge, 0)]).UnseenFloor;

        Assert.Equal([null, -1], new[] { bytes, bytes - 1 }.Select(Unseen));
    }

    [Theory]
    [InlineData(-100, true)]
    [InlineData(0.9, true)]
    [InlineData(1.1, false)]
    public void ASearchThatSeesAWellIsBelievedUnlessALevelRisesBeyondTheErrors(double inErrors, bool isBelieved)
    {
        Well[] wells = [new(Floor: -1, Edge: 9, Momentum: 0), new(Floor: 0, Edge: 9, Momentum: 0)];
        (Estimate[] Levels, double? UnseenFloor) Solve(double rise, Well[] wells)
        {
            // The larger bases shift the lowest free level of each vector, and so the vacuum most.
            (SymmetricEigen, double[]) Shifted(RadialPolynomials basis, int l, Sector _)
            {
                var levels = SymmetricEigen.Of(basis.Kinetic(l, b: 0));
                levels.Values[0] += basis.Size < 9 || l > 0 ? 0 : rise / 3;
                return (levels, [.. levels.Values.Select(_ => 1.0)]);
            }

            NestedBases bases = new(Free, new(Shifted, hasNodeAtTheWall: true), 0, QuantumNumbers.Vacuum);
            return new SingletSolver(bases, [1e-3, 1e-3], hasLayer: false).Solve(wells);
        }

        double rise = inErrors * (Solve(0, []).Levels[0].Error + Solve(0, wells).Levels[0].Error);
        var (levels, unseen) = Solve(rise, wells);
        Assert.Equal(isBelieved ? null : -1, unseen);
        Expect.Close(0.375 + (isBelieved ? rise : 0), levels[0].Value, 1e-5);
    }

    [Fact]
    public void WithALayerAtTheWallTheErrorCoversALastBurstOfTheLevel()
    {
        // Only three bases fit, and they leave the first excited level far from settled.
        NestedBases bases = Bases(new(SharedBytes: long.MaxValue, MostBytes: 700_000) { IsBestEffort = true });
        double[] levels = [.. bases.Levels(2, 1e-12, NestedBases.FirstEdge, bases.UsualRatio).Select(at => at[1])];
        double Error(bool hasLayer) => new SingletSolver(bases, [1e-11, 1e-11], hasLayer).Solve([]).Levels[1].Error;
        Assert.InRange((levels[^3] - levels[^1]) / 2, Error(hasLayer: false), Error(hasLayer: true));
        Assert.InRange(Error(hasLayer: true), 0, levels[^3] - levels[^1]);
    }

    private static NestedBases Bases(BasisBudget budget) =>
        new(Free, FreeMotion.Exact(0), 0, QuantumNumbers.Vacuum) { Budget = budget };

    private static Estimate[] Solve(double[] tolerances, BasisBudget budget, Action<double>? progress = null) =>
        new SingletSolver(Bases(budget), tolerances, hasLayer: false) { Progress = progress }.Solve([]).Levels;
}
