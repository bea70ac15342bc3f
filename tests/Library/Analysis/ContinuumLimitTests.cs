using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The warnings that go with a limit, and the runs that have none in common.</summary>
public class ContinuumLimitTests
{
    private static readonly Problem Free = Problem.Toy(TermSpec.Improved, 0);

    [Fact]
    public void AWarningOfOneRunMakesTheLimitDoubtful()
    {
        MassAnalysis[] runs = [Made(Free with { Step = 0.3 }), Made(Free with { Step = 0.06 })];
        const string Doubtful = "doubtful: the mass at step 0.06 carries a warning";
        ContinuumLimit limit = Extrapolation.ToZeroStep(runs);
        Assert.Equal((Free, Doubtful), (limit.Problem, limit.WarningOf("e")));
        Assert.Contains($"e: {Doubtful}", limit.Warnings);
    }

    [Fact]
    public void MassesThatDisagreeWhereTheStepHasNoEffectAreAPoorFit()
    {
        static (double, IReadOnlyList<StateMass>) Run(double step, double mass) =>
            (step, [new("e") { Mass = new(mass, 0.001) }]);
        static string? Warning(double other) =>
            Extrapolation.ToZeroStep(new StepLaw(Free), [Run(0.6, 0.375), Run(0.3, other)])["e"].Warning;
        Assert.Null(Warning(0.377));
        Assert.StartsWith("poor fit", Warning(0.385));
    }

    [Fact]
    public void TwoStepsAreAdvisedAThirdIfThereIsAStepError()
    {
        static ContinuumLimit Limit(TermSpec term, params double[] steps) =>
            Extrapolation.ToZeroStep([.. steps.Select(step => Made(Problem.Toy(term, step)))]);
        Assert.EndsWith("add a third, smaller step", Limit(TermSpec.Naive, 0.6, 0.3).Warnings[^1]);
        Assert.Null(Limit(TermSpec.Naive, 0.6, 0.3, 0.15).Advice);
        Assert.Null(Limit(TermSpec.Improved, 0.6, 0.3).Advice);
    }

    [Fact]
    public void AStateWithoutALimitSaysWhy()
    {
        MassAnalysis empty = MassAnalysis.Of(new SimulationPlan(Free with { Step = 0.6 }), []);
        ContinuumLimit limit = Extrapolation.ToZeroStep([Made(Free with { Step = 0.3 }), empty]);
        Assert.Empty(limit.Masses);
        Assert.Equal(Free.Model.States.Select(state => $"{state}: measured at fewer than two steps"), limit.Warnings);
    }

    [Fact]
    public void RunsOfDifferentModelsAreRefused()
    {
        MassAnalysis[] runs = [Made(Free with { Step = 0.3 }), Made(new(ToyModel.Parse("r"), Free.Term, 0.6))];
        Expect.Refusal("runs must all have the same model", () => Extrapolation.ToZeroStep(runs));
    }

    // The same made-up bins stand for any problem. With their 600 slices, a path is too short below step 0.067.
    private static MassAnalysis Made(Problem problem) => (MadeRun.Bins(200) with { Problem = problem }).Analysis();
}
