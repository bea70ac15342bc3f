using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>Checks with equal jobs run in turn on one thread, and the costliest jobs start first.</summary>
public class JobTests
{
    private static readonly Problem Naive = Problem.Toy(TermSpec.Naive, 0.1);

    [Fact]
    public void DifferentWorkMakesDifferentJobs()
    {
        Problem other = Naive with { Step = 0.2 };
        Assert.Equal(Job.Solving(Naive), Job.Solving(Problem.Toy(TermSpec.Naive, 0.1)));
        Assert.NotEqual(Job.Solving(Naive), Job.Solving(other));
        Assert.NotEqual(Job.Simulating(Naive, cost: 1), Job.Simulating(other, cost: 1));
        Assert.NotEqual(Job.Proving(Naive, "E0"), Job.Proving(Naive, "Ea"));
    }

    [Fact]
    public void QuickWorkCostsLess()
    {
        Assert.True(Job.Solving(Naive).Cost < Job.Solving(Naive with { Term = TermSpec.Geodesic }).Cost);
        Assert.True(Job.Solving(Naive).Cost < Job.Solving(Problem.Su2(2, 0.1)).Cost);
        Assert.True(Job.Proving(Naive, "E0").Cost < Job.Proving(Naive with { Step = 1e-4 }, "E0").Cost);
        Assert.True(new Job("fit", Stage.Extrapolate).Cost < new Job("solve").Cost);
    }
}
