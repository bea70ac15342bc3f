using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The wall that a kinetic term selects as its step goes to zero.</summary>
public class LimitingBoundaryTests
{
    [Fact]
    public void FlatMirrorSelectsTheWallBEqualsZero()
    {
        // Its l = 0 kernel is the Gaussian with its first images. The others are below exp(-π²/2ε) = 2e-11 up to ε =
        // 0.2.
        Estimate b = LimitingBoundary.Measure(step => new Mirror(step), 0.0125);
        Expect.Close(0, b.Value, Tolerance.Amplified);
        GroundState ground = new(new Mirror(0.15));
        Expect.Close(Math.Exp(-0.15 / 8), ground.Eigenvalue, Tolerance.LongSum);
        Assert.All(
            [0, 1.1, Math.PI],
            r => Expect.Close(Math.Sqrt(2 / Math.PI) * Math.Sin(r / 2), ground.Value(r), Tolerance.LongSum)
        );
    }

    [Fact]
    public void LimitingWallOfTheNaiveTermLiesWithinItsError()
    {
        Estimate b = LimitingBoundary.Measure(step => new NaiveKinetic(step), 0.02);
        Expect.Close(1 / (2 * Math.PI), b.Value, b.Error);
        Assert.InRange(b.Error, 0, 1e-3);
    }

    [Theory]
    [InlineData(0.9, 0.002, "too little")]
    [InlineData(0.999, 0.002, "too little")]
    [InlineData(0.999, 0.125, "too little")]
    [InlineData(1.0001, 0.002, "too much")]
    [InlineData(3, 0.02, "too much")]
    public void AnotherShareOfCrossingSelectsNoWall(double share, double smallestStep, string way)
    {
        TermSpec scaled = TermSpec.Typed(Invariant($"{Detours.Naive} - 2*eps*log({share})"));
        var refusal = Assert.Throws<ComputationException>(() => LimitingBoundary.Measure(scaled.Create, smallestStep));
        Assert.Contains(way, refusal.Message);
    }

    [Fact]
    public void AnAsymmetricTermHasNoWall() =>
        Assert.Contains(
            "not symmetric",
            Assert.Throws<ComputationException>(() => LimitingBoundary.Measure(step => new Lopsided(step))).Message
        );

    [Fact]
    public void ATermThatRefusesSmallStepsIsMeasuredAtItsOwn()
    {
        KineticTerm Coarse(double step) => step < 0.01 ? throw new ArgumentException("small") : new NaiveKinetic(step);
        Estimate b = LimitingBoundary.Measure(Coarse, 0.01);
        Expect.Close(1 / (2 * Math.PI), b.Value, b.Error);
    }

    // The series of docs/derivations/small-step-energies.md. The ε of the ground energy is from an independent fit.
    [Fact]
    public void TheNaiveTermApproachesItsWallAsThePapersSeriesSay()
    {
        SelectedWall wall = LimitingBoundary.Of(TermSpec.Typed(Detours.Naive));
        Covers(1 / (2 * Math.PI), wall.B, largestError: 1e-7);
        Covers(0.0688240795, wall.Symmetric.Limit, 1e-7);
        Covers(-0.0085092361, wall.Symmetric.RootCoefficient, 1e-6);
        Covers(0.00657761, wall.Symmetric.LinearCoefficient, 1e-4);
        Covers(0, wall.Antisymmetric.RootCoefficient, 1e-6);
        Covers(1 / (2 * Math.PI * Math.PI), wall.Antisymmetric.LinearCoefficient, 1e-4);
    }

    // Each b is the layer integral of the added term, by hand.
    [Theory]
    [InlineData("0.2*((pi-r1)^3+(pi-r2)^3)", -0.15, 1e-7)]
    [InlineData("0.15*(2*pi-r1-r2)*2*pi^2*(1-c)", -0.15, 1e-7)]
    [InlineData("-0.5*eps*(2*pi-r1-r2)", 0.25, 1e-7)]
    [InlineData("abs(r1-r2)^3", -0.375, 1e-6)]
    [InlineData("eps^1.5", -0.3989422804014327, 1e-7)]
    [InlineData("-0.3*((pi-r1)^3+(pi-r2)^3)", 0.225, 1e-5)] // The larger steps refuse it.
    [InlineData("10*((pi-r1)^3+(pi-r2)^3)", -7.5, 0.05)]
    [InlineData("0.1*(2*pi-r1-r2)^3.5", 0, 0.05)]
    public void TheErrorOfAWallCoversItsClosedForm(string added, double b, double largestError) =>
        Covers(b, LimitingBoundary.Of(Detours.MirrorPlus(added)).B, largestError);

    [Theory]
    [InlineData("1e9", "too little")]
    [InlineData("1e-6*eps", "too little")]
    [InlineData("-0.001*(2*pi-r1-r2)^2.5", "too much")]
    [InlineData("-4*(pi-r1)*(pi-r2)", "too much")]
    [InlineData("0.3*eps*(2*pi-r1-r2)*cos(2*pi*log(eps)/log(2))", "does not settle")]
    [InlineData("0.003*eps*(2*pi-r1-r2)*cos(log(eps))", "does not settle")]
    public void WithoutAFiniteWallThereIsNoNumberAndNoContinuum(string added, string way) =>
        HasNoWall(Detours.MirrorPlus(added), way);

    // Each crosses for free somewhere inside. The last well is far too narrow for the solver's grid.
    [Theory]
    [InlineData("(r1*r2/pi^2)^2", "too much")]
    [InlineData("((r1+r2)/(2*pi))^4", "too much")]
    [InlineData("(1-4*(2*pi-r1-r2))^2", "too much")]
    [InlineData("(1-exp(-1e9*(r1+r2-2)^2))", "does not settle")]
    public void AWellAwayFromTheWallIsNotOverlooked(string factor, string way) =>
        HasNoWall(TermSpec.Typed($"4*(pi-r1)*(pi-r2)*{factor}"), way);

    // These have the walls 0, 0, -75 and -7500, but are still far from them at the smallest step that can be solved.
    [Theory]
    [InlineData("0.1*eps^1.51")]
    [InlineData("(2*pi-r1-r2)^3.5")]
    [InlineData("100*((pi-r1)^3+(pi-r2)^3)")]
    [InlineData("1e4*((pi-r1)^3+(pi-r2)^3)")]
    public void WhatTheLevelsDoNotShowIsNeitherAWallNorADivergence(string added) =>
        HasNoWall(Detours.MirrorPlus(added), "does not settle");

    // No formula is known of these, so their levels alone must show the fault. The last is a mere shift of energy.
    [Theory]
    [InlineData("well", "too much")]
    [InlineData("swing", "does not settle")]
    [InlineData("shift", "does not settle")]
    public void ATermInCSharpIsHeldToTheSameRule(string fault, string way)
    {
        KineticTerm At(double step) =>
            fault switch
            {
                "well" => new Hidden(TermSpec.Typed("4*(pi-r1)*(pi-r2)*(r1+r2-3)^2/(2*pi-3)^2").Create(step)),
                "swing" => new Hidden(
                    Detours.MirrorPlus("0.3*eps*(2*pi-r1-r2)*cos(2*pi*log(eps)/log(2))").Create(step)
                ),
                _ => new Mirror(step, weight: Math.Exp(-0.01 * step)),
            };
        Assert.Contains(way, Assert.Throws<ComputationException>(() => LimitingBoundary.Measure(At)).Message);
    }

    [Fact]
    public void MeasureFromTheSameStepIsTheSameAsOf()
    {
        SelectedWall wall = LimitingBoundary.Of(TermSpec.Mirror);
        Assert.Equal(wall.B, LimitingBoundary.Measure(TermSpec.Mirror.Create, wall.Symmetric.Energies[0].Step));
    }

    [Fact]
    public void AStoppedSearchCanBeRepeated()
    {
        TermSpec term = Detours.MirrorPlus("0");
        using CancellationTokenSource stop = new();
        ComputeOptions compute = new() { Progress = _ => stop.Cancel(), Cancellation = stop.Token };
        Assert.Throws<OperationCanceledException>(() => LimitingBoundary.Of(term, compute));
        Covers(0, LimitingBoundary.Of(term).B, largestError: 1e-7);
    }

    // This term nears b = 0 so slowly that the error of its wall is far above the solvers' own.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheErrorOfAWallIsCarriedIntoTheMasses(bool isSu2)
    {
        Problem problem = new(isSu2 ? new Su2Model(4) : new ToyModel(), Detours.MirrorPlus("0.1*eps^1.75"), Step: 0);
        string state = problem.Model.States[^1];
        SolverGoal goal = new() { States = [state] };
        double exact = Spectrum.Solve(problem with { Term = TermSpec.Improved }, goal)[state].Value;
        Covers(exact, Spectrum.Solve(problem, goal)[state], largestError: 0.05);
    }

    [Fact]
    public void TheImprovedTermHasItsWallAndItsLevelsAtEveryStep()
    {
        // u = r obeys the wall b = 1/π, and has no energy.
        SelectedWall wall = LimitingBoundary.Of(TermSpec.ImprovedWith(1 / Math.PI));
        Assert.Equal(new Estimate(1 / Math.PI, 0), wall.B);
        foreach (var (approach, energy) in new[] { (wall.Symmetric, 0), (wall.Antisymmetric, 0.5) })
        {
            Estimate[] all = [approach.Limit!.Value, .. approach.Energies.Select(at => at.Energy)];
            Assert.All(all, level => Expect.Close(energy, level.Value, level.Error));
            Assert.Equal((0, 0), (approach.RootCoefficient?.Value, approach.LinearCoefficient?.Value));
            Assert.InRange(approach.Energies[0].Step, Inputs.ImprovedStep.Min, approach.Energies[^1].Step);
        }

        Assert.Throws<InputException>(() => LimitingBoundary.Of(TermSpec.ImprovedWith(3)));
    }

    private static void HasNoWall(TermSpec term, string way)
    {
        SelectedWall wall = LimitingBoundary.Of(term);
        Assert.Equal((null, null), (wall.B, wall.Symmetric.Limit));
        Assert.Contains(way, wall.Reason);
        Assert.Contains(way, Assert.Throws<InputException>(() => Spectrum.Solve(Problem.Toy(term, 0))).Message);
        Assert.Contains(way, new StepLaw(Problem.Toy(term, 0)).Obstacle);
    }

    private static void Covers(double exact, Estimate? found, double largestError)
    {
        Expect.Close(exact, found!.Value.Value, found.Value.Error);
        Assert.InRange(found.Value.Error, 0, largestError);
    }

    /// <summary>A typed term that does not show its formula.</summary>
    private sealed class Hidden(KineticTerm typed) : KineticTerm(typed.Step)
    {
        internal override bool HasCreases => false;

        internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
            typed.RadialKernel(l, crossing, panels);

        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            typed.Weight(r1, r2, cos, crossing);
    }

    private sealed class Lopsided(double step) : KineticTerm(step)
    {
        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            new NaiveKinetic(Step).Weight(r1, r2, cos, crossing) * (crossing ? 1 + 0.01 * (r1 - r2) : 1);
    }
}
