using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>Checks with equal jobs run in turn on one thread.</summary>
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
}
