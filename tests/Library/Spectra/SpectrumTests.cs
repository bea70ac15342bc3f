using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Which solver a problem reaches, what it is warned of, and what it refuses before it gets there.</summary>
public class SpectrumTests
{
    private static readonly SolverGoal RoughVacuum = new() { Tolerance = 1e-2, States = [] };

    [Fact]
    public void TheToyModelsMassesCountFromItsGroundState()
    {
        // The energies are from reference-data/independent/toy.csv.
        const double Ground = 0.06655196564;
        Problem problem = Problem.Toy(TermSpec.Naive, 0.2);
        var spectrum = Spectrum.Solve(problem);
        Expect.AllClose(
            [Ground, 0.51272721236 - Ground, 0.30890929920 - Ground],
            [spectrum.GroundEnergy.Value, spectrum["e"].Value, spectrum["p"].Value],
            1e-10
        );
        Estimate odd = ToySpectrum.Solve(problem, l: 0, Sector.Antisymmetric, count: 1).Energies[0];
        Assert.Equal(odd.Error + spectrum.GroundEnergy.Error, spectrum["e"].Error);
        Assert.Equal((problem, true), (spectrum.Problem, spectrum.IsConverged));
        Assert.Empty(spectrum.Warnings);
    }

    [Fact]
    public void WithTheImprovedTermTheFreeParticleHasItsContinuumLevelsAtAnyStep()
    {
        // At b = 0 the even levels at l = 0 are (n + ½)²/2, and the odd ones n²/2.
        var spectrum = Spectrum.Solve(Problem.Toy(TermSpec.Improved, 2), new() { Count = 2 });
        double[] Levels(string state) => [.. spectrum.Masses[state].Select(mass => mass.Value)];
        Expect.AllClose([1, 3, 3, 6, 0.375, 1.875], [.. Levels("A1"), .. Levels("A2"), .. Levels("e")], 1e-13);
    }

    [Fact]
    public void TheGaugeModelHasItsGroundEnergy()
    {
        // From reference-data/independent/su2.csv.
        Estimate vacuum = Spectrum.Solve(Problem.Su2(1.4, step: 0), RoughVacuum).GroundEnergy;
        Expect.Close(2.7764569, vacuum.Value, vacuum.Error);
    }

    [Fact]
    public void ATermOfYourOwnIsSolvedAtItsStepAndNotInTheContinuum()
    {
        Problem own = Problem.Su2(2, step: 1, TermSpec.Own("mine", step => new NaiveKinetic(step)));
        Assert.Equal(
            Spectrum.Solve(own with { Term = TermSpec.Naive }, RoughVacuum).GroundEnergy,
            Spectrum.Solve(own, RoughVacuum).GroundEnergy
        );
        Assert.StartsWith("step must be above 0 for a term of your own", Refusal(own.Continuum));
        Assert.StartsWith("step must be above 0", Refusal(own.Continuum with { Model = new ToyModel() }));
    }

    [Fact]
    public void ASteepPotentialIsWarnedOfAtAStepAlone()
    {
        Problem steep = new(ToyModel.Parse("8*r^2"), TermSpec.Improved, 0.5);
        Assert.StartsWith("steep potential", Assert.Single(Spectrum.Solve(steep, RoughVacuum).Warnings));
        Assert.StartsWith("steep potential", Assert.Single(ToySpectrum.Solve(steep, 0, default, 1).Warnings));
        Assert.Empty(Spectrum.Solve(steep.Continuum, RoughVacuum).Warnings);
    }

    [Fact]
    public void ASolverThatRunsOutOfItsBudgetSaysSoAndKeepsItsErrorsTrue()
    {
        Problem problem = Problem.Su2(1.4, step: 0);
        SolverGoal goal = new() { Tolerance = 1e-9, States = [] };
        ComputeOptions little = new() { MemoryBudget = 3_000_000 };
        var spectrum = Spectrum.Solve(problem, goal, little);
        Assert.False(spectrum.IsConverged);
        Assert.StartsWith("the basis hit its cap, and errors of up to ", Assert.Single(spectrum.Warnings));

        // From reference-data/independent/su2.csv, which has seven decimals.
        Expect.Close(2.7764569, spectrum.GroundEnergy.Value, spectrum.GroundEnergy.Error + 1e-7);
        Assert.Throws<ComputationException>(() => Spectrum.Solve(problem, goal with { BestEffort = false }, little));
    }

    [Fact]
    public void ASolverTellsItsProgressAndCanBeStopped()
    {
        foreach (Problem problem in new[] { Problem.Toy(TermSpec.Naive, 1), Problem.Su2(2, 0) })
        {
            using CancellationTokenSource stop = new();
            ComputeOptions stopAtFirstNews = new() { Progress = _ => stop.Cancel(), Cancellation = stop.Token };
            Assert.Throws<OperationCanceledException>(() => Spectrum.Solve(problem, compute: stopAtFirstNews));
        }
    }

    [Fact]
    public void AStateThatWasNotSolvedIsRefused()
    {
        Problem toy = Problem.Toy(TermSpec.Improved, 0);
        SolverGoal Of(string state) => new() { States = [state] };
        Expect.Refusal("state must be one of A1, A2, e, p; got e1", () => Spectrum.Solve(toy, Of("e1")));
        Expect.Refusal("state must be one of e; got p", () => Spectrum.Solve(toy, Of("e"))["p"]);
        Expect.Refusal("denominator must differ from the numerator; got e twice", () =>
            Spectrum.Solve(toy, Of("e")).Ratio("e", "e")
        );
        Expect.Refusal("model must be the toy model", () => ToySpectrum.Solve(Problem.Su2(2, 0), 0, default, 1));
    }

    [Fact]
    public void AStepThatCannotBeSolvedIsRefusedAtOnce()
    {
        Assert.Equal(
            [
                "step must be from 0.05 to 2 for the improved term; got 0.01",
                "step must be from 0.05 to 0.655 for the exact spectrum at g = 0.8, or 0 for the continuum; got 1",
                "step must be from 0.01 to 2 for the exact spectrum, or 0 for the continuum; got 3",
            ],
            new[] { Problem.Toy(TermSpec.Improved, 0.01), Problem.Su2(0.8, 1), Problem.Su2(1, 3, TermSpec.Naive) }
                .Select(Refusal)
        );
        Assert.Equal((2, 0.655), (Spectrum.LargestStep(new ToyModel()), Spectrum.LargestStep(new Su2Model(0.8))));
    }

    [Fact]
    public void WhatDoublesCannotEvaluateIsRefusedAtOnce()
    {
        TermSpec lossy = TermSpec.Typed("(1e11 + 4*(pi-r1)*(pi-r2)) - 1e11");
        Problem[] problems =
        [
            Problem.Toy(lossy, 0.5),
            Problem.Su2(2, 0.5, lossy),
            new(ToyModel.Parse("(1e11 + 1e-7*r^2) - 1e11"), TermSpec.Improved, 0),
        ];
        Assert.All(problems, problem => Assert.Contains("cannot be evaluated in doubles", Refusal(problem)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("r^2")]
    public void OneLadderOfATermThatDoublesCannotEvaluateIsRefusedToo(string? potential)
    {
        TermSpec lossy = TermSpec.Typed("(1e11 + 4*(pi-r1)*(pi-r2)) - 1e11");
        Problem problem = new(potential is null ? new ToyModel() : ToyModel.Parse(potential), lossy, 0.5);
        var fault = Assert.Throws<InputException>(() => ToySpectrum.Solve(problem, l: 0, Sector.Symmetric, count: 1));
        Assert.Contains("cannot be evaluated in doubles", fault.Message);
    }

    [Fact]
    public void TheSolverAimsAtTheErrorsThatTheManualPromises()
    {
        static double? Aim(Problem problem) => new SolverGoal().Filled(problem).Tolerance;
        Problem[] problems = [Problem.Su2(2, 0), Problem.Su2(2, 0.5), Problem.Toy(TermSpec.Naive, 0.5)];
        Assert.Equal([1e-6, 1e-5, 1e-6], problems.Select(Aim));
    }

    [Fact]
    public void OnlyWhatTheToyModelsSolverNeedsOfAWallIsAsked()
    {
        Problem free = Problem.Toy(TermSpec.ImprovedWith(20), 0.5);
        Problem bound = free with { Model = ToyModel.Parse("r^2") };
        Spectrum.Check(free);
        Spectrum.Check(free.Continuum);
        Assert.StartsWith("b must be from -5 to 2 ", Refusal(bound));
        Assert.StartsWith("b must be from -1000000 to 10 ", Refusal(bound.Continuum));
        Assert.StartsWith("action must", Refusal(free with { Term = TermSpec.Naive, Action = ActionKind.Corrected }));
        Expect.Refusal("count must be from 1 to 18; got 19", () => Spectrum.Solve(free, new() { Count = 19 }));
    }

    [Fact]
    public void ASpectrumHasConvergedJustIfItsLargestErrorIsWithinTheTolerance()
    {
        // The constant takes some digits of each level, and a mass has the errors of two.
        Problem problem = new(new ToyModel(r => 1e7 + r * r), TermSpec.Improved, 0);
        Spectrum Within(double tolerance) => Spectrum.Solve(problem, new() { Tolerance = tolerance, States = ["e"] });
        double largest = Within(1e-6)["e"].Error;
        Assert.True(Within(largest).IsConverged);
        Assert.False(Within(0.9 * largest).IsConverged);
    }

    private static string Refusal(Problem problem) =>
        Assert.Throws<InputException>(() => Spectrum.Check(problem)).Message;
}
