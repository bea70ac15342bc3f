using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What a solver or a proof says of its own precision.</summary>
public class SolverWarningsTests
{
    [Fact]
    public void AnErrorAboveTheToleranceNamesItsCause()
    {
        static string? Warning(Problem problem, double error) =>
            SolverWarnings.Of(problem, error, tolerance: 1e-6).SingleOrDefault();
        Problem typed = Problem.Su2(2, 0, TermSpec.Typed(Detours.Naive));
        Assert.Null(Warning(typed, 1e-6));
        Assert.EndsWith("at its limit with this detour, and errors of up to 2e-3 are left", Warning(typed, 2e-3));
        Assert.StartsWith("the basis hit its cap, ", Warning(Problem.Su2(2, 0), double.NaN));
        Assert.StartsWith("the solver is at its limit, ", Warning(Problem.Toy(TermSpec.Naive, 0), 1));
    }

    [Fact]
    public void WithoutBestEffortAnErrorAboveTheToleranceGivesNoLevels()
    {
        // The constant takes the digits that the tolerance asks for.
        Problem problem = new(new ToyModel(r => 1e7 + r * r), TermSpec.Improved, 0);
        SolverGoal goal = new() { Tolerance = 1e-9, States = [] };
        string warning = Assert.Single(Spectrum.Solve(problem, goal).Warnings);
        SolverGoal strict = goal with { BestEffort = false };
        var fault = Assert.Throws<ComputationException>(() => Spectrum.Solve(problem, strict));
        Assert.Equal($"The tolerance was not reached: {warning}.", fault.Message);
    }

    [Fact]
    public void AWellAndARoughDetourAreWarnedOfHoweverSmallTheErrors()
    {
        Assert.EndsWith(
            "down to about -1.5 that is too narrow for any affordable basis, so lower levels may be missing",
            Assert.Single(SolverWarnings.Of(Problem.Su2(2, 0), 0, tolerance: 1, unseenWell: -1.5))
        );

        var rough = Problem.Toy(Detours.MirrorPlus("eps*(1+tanh(1e4*(2*pi-r1-r2-1e-3)))"), 0.5);
        Assert.StartsWith("rough detour: near r1 = ", Assert.Single(SolverWarnings.Of(rough, 0, tolerance: 1)));
        Assert.Empty(SolverWarnings.Of(rough.Continuum, 0, tolerance: 1));
    }

    [Theory]
    [InlineData("1e-7", "0.499999899999")]
    [InlineData("1e-17", "0.49999999999999998999")]
    public void AnEnclosureShowsDigitsBeyondItsWidthButDoesNotPadIt(string radius, string low)
    {
        var enclosure = Enclosure.Of(() => RealBall.Parse("0.5").Widened(RealBall.Parse(radius)));
        Assert.Equal(low, enclosure.Ends?.Low);
        Assert.False(enclosure.Refutes(new(0.6, 0.1)));
        Assert.True(enclosure.Refutes(new(0.6, 0.099)) && enclosure.Refutes(new(0.4, 0.099)));

        // What a ball cannot hold is never refuted.
        Assert.False(enclosure.Refutes(new(1e300, 1)) || enclosure.Refutes(new(1, double.NaN)));
    }
}
