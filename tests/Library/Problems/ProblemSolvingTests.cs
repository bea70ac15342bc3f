using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Which solver a problem reaches, and what it refuses before it gets there.</summary>
public class ProblemSolvingTests
{
    [Fact]
    public void TheToyModelNamesTheEnergiesOfTable1()
    {
        // From reference-data/independent/toy.csv.
        Problem problem = Problem.Toy(TermSpec.Naive, 0.2);
        Func<string, Estimate> exact = problem.Solve(new(1e-8));
        double[] energies = [.. problem.Model.Energies.Select(name => exact(name).Value)];
        Expect.AllClose([0.06655196564, 0.51272721236, 0.30890929920], energies, 1e-10);
        Assert.Equal(exact("Ea").Error + exact("E0").Error, exact("e").Error);
    }

    [Fact]
    public void TheGaugeModelNamesItsGroundEnergy()
    {
        // From reference-data/independent/su2.csv.
        Problem problem = Problem.Su2(1.4, step: 0);
        Estimate vacuum = problem.Solve(new(1e-2, States: []))(Assert.Single(problem.Model.Energies));
        Expect.Close(2.7764569, vacuum.Value, vacuum.Error);
    }

    [Fact]
    public void AnInexactTermReachesTheGaugeSolverAsItIsAtItsStep()
    {
        Su2SpectrumOptions rough = new() { Tolerance = 1e-2, States = [] };
        Assert.Equal(
            Su2Spectrum.SolveWith(new(2), new NaiveKinetic(1), rough).GroundEnergy,
            Problem.Su2(2, step: 1, TermSpec.Naive).Solve(new(rough.Tolerance, rough.States))("vacuum")
        );
    }

    [Fact]
    public void WithTheImprovedTermTheFreeParticleHasItsContinuumLevelsAtAnyStep()
    {
        Problem problem = Problem.Toy(new ImprovedSpec(0.5), 2);
        Assert.Equal("toy/improved/step=2/b=0.5", problem.Id);
        Assert.Equal("toy/improved/step=0/b=0.5", problem.Continuum.Id);
        Assert.Equal(problem.Continuum.Solve(new(1e-8))("E0"), problem.Solve(new(1e-8))("E0"));

        // sin(r)/r vanishes at the wall.
        Problem naive = Problem.Toy(TermSpec.Naive, 2).Continuum;
        Expect.Close(0.5, naive.Solve(new(1e-8))("Ea").Value, Tolerance.Rounding);
    }

    [Fact]
    public void AStepThatCannotBeSolvedIsRefusedAtOnce()
    {
        static string Demand(Problem problem) => Assert.Throws<InputException>(problem.CheckSolvable).Message;
        Assert.Equal(
            [
                "step must be from 0.05 to 2 for the improved term; got 0.01",
                "step must be from 0.05 to 0.655 for the exact spectrum at g = 0.8, or 0 for the continuum; got 1",
                "step must be from 0.01 to 2 for the exact spectrum, or 0 for the continuum; got 3",
                "g must be from 0.5 to 5; got 6",
            ],
            new[]
            {
                Problem.Toy(TermSpec.Improved, 0.01),
                Problem.Su2(0.8, 1),
                Problem.Su2(1, 3, TermSpec.Naive),
                Problem.Su2(6, 1),
            }.Select(Demand)
        );
        Problem.Toy(TermSpec.Improved, 0).CheckSolvable();
        Assert.Equal((2, 0.655), (new ToySpec().LargestSolvedStep, new Su2Spec(0.8).LargestSolvedStep));
    }

    [Fact]
    public void APlanRefusesWhatTheTermWould() =>
        Expect.Refusal(
            "step must be from 0.05 to 2 for the improved term; got 0.02",
            () => Problem.Toy(TermSpec.Improved, 0.02).Plan(new())
        );

    [Fact]
    public void AModelIsNamedByItsCouplingsAndByWhatDiffersFromItsDefaults()
    {
        Su2Spec changed = new(1.5, new Su2Coefficients { Gamma2 = 0.25 });
        Assert.Equal(["g: 1.5", "gamma2: 0.25"], changed.Couplings(": ").Concat(changed.Overrides(": ")));
        Assert.Empty(new ToySpec().Overridden);
        Assert.Null(changed.ValueOf(Inputs.Step) ?? new ToySpec().ValueOf(Inputs.Coupling));
    }
}
