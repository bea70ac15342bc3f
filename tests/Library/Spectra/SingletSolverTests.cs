using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra.Su2;
using static PatchMonteCarlo.Tests.Shared.GaugeModels;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>How one sector's basis grows, when it stops, and what error it then states.</summary>
public class SingletSolverTests
{
    // Twice the geometric tail, whose ratio is held between 0.1 and 0.8, from a fall of at least 1/20 of the one
    // before.
    [Theory]
    [InlineData(4, 1, 2.0 / 3)]
    [InlineData(4, -4, 32)]
    [InlineData(4, 0, 0.4 / 9)]
    [InlineData(0, 0, 0)]
    public void RemainderIsTheTailOfTheFalls(double earlier, double later, double remainder) =>
        Expect.Close(remainder, SingletSolver.Remainder(earlier, later), Tolerance.Rounding);

    [Fact]
    public void EveryLevelMeetsItsOwnTolerance()
    {
        // Without a potential the vacuum is three times the toy's, and the next level has one vector excited.
        SingletSolver solver = new(Free, FreeMotion.Exact(0), TimeStep.Continuum);
        Estimate[] levels = solver.Solve(QuantumNumbers.Vacuum, [new(1e-2), new(1e-6)]);
        Assert.All(levels, level => Assert.InRange(level.Error, 0, 1e-6));
        Expect.Close(0.375, levels[0].Value, levels[0].Error);
        Expect.Close(1.375, levels[1].Value, levels[1].Error);
    }

    [Fact]
    public void AnErrorIsTheTailOfThreeBasesPlusATenthOfTheTightestTolerance()
    {
        List<double> reported = [];
        SingletSolver solver = new(Free, FreeMotion.Exact(0), TimeStep.Continuum)
        {
            Progress = (_, error) => reported.Add(error),
        };
        double[][] bases = [.. solver.Refinements(QuantumNumbers.Vacuum, 2, accuracy: 0.05).Take(3)];
        double[] errors =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(k => 0.05 + SingletSolver.Remainder(bases[0][k] - bases[1][k], bases[1][k] - bases[2][k])),
        ];
        Estimate[] levels = solver.Solve(QuantumNumbers.Vacuum, [new(1), new(0.5)]);
        Assert.Equal(bases[2], levels.Select(level => level.Value));
        Assert.Equal(errors, levels.Select(level => level.Error));
        Assert.Equal([errors.Max()], reported);
    }

    [Fact]
    public void ABasisAtItsCapGivesWhatItReachedOrSaysSo()
    {
        // No basis beyond the third fits in these bytes. The free vacuum is three times the toy's.
        List<double> errors = [];
        SingletSolver Capped(bool bestEffort) =>
            new(Free, FreeMotion.Exact(0), TimeStep.Continuum)
            {
                BestEffort = bestEffort,
                Budget = new(sharedBytes: long.MaxValue, mostBytes: 700_000),
                Progress = (_, error) => errors.Add(error),
            };
        Estimate reached = Capped(bestEffort: true).Solve(QuantumNumbers.Vacuum, [new(1e-14)])[0];
        Assert.True(reached.Error > 1e-14);
        Assert.Equal(reached.Error, errors[^1]);
        Expect.Close(0.375, reached.Value, reached.Error);
        Assert.Equal(
            FormattableString.Invariant($"The basis of sector A1+ hit its cap with an error of {reached.Error:G2}: ")
                + "ask for a larger tolerance or fewer levels.",
            Assert.Throws<ComputationException>(() => Capped(false).Solve(QuantumNumbers.Vacuum, [new(1e-14)])).Message
        );
    }
}
