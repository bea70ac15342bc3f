using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Cli;

public class UnseenWellTests
{
    private static readonly Su2Model WithAWell = new(0.6, new() { Gamma1 = 2.3, Gamma6 = -0.1 });

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void NothingIsCalibratedWithASpectrumThatMayLackLevels()
    {
        Problem problem = new(WithAWell, TermSpec.Improved, 0.05);
        ComputeOptions little = new() { MemoryBudget = 5_000_000 };
        var fault = Assert.Throws<NoExactValueException>(() =>
            Calibration.Run(problem, new(), 9, 20, _ => { }, little)
        );
        Assert.StartsWith("we have no exact value: not converged", fault.Message);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ARandomPointHasAPullOnlyIfNoLevelMayBeLacking()
    {
        // So rough a mass would get a pull from any exact value.
        static Reading Compared(Su2Model model)
        {
            RandomPoint point = new(new(model, TermSpec.Improved, 0.05), Sweeps: 100, Seed: 1);
            StateMass rough = new("A1+") { Mass = new(1, 1e6) };
            return Assert.Single(Trial.Of(point, [rough], new() { MemoryBudget = 5_000_000 }).States);
        }

        Assert.NotNull(Trial.PullOf(Compared(new(2))));
        Assert.Null(Trial.PullOf(Compared(WithAWell)));
    }
}
