using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Cli;

public class UnseenWellTests
{
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void NothingIsCalibratedWithASpectrumThatMayLackLevels()
    {
        Problem problem = new(new Su2Model(0.6, new() { Gamma1 = 2.3, Gamma6 = -0.1 }), TermSpec.Improved, 0.05);
        ComputeOptions little = new() { MemoryBudget = 5_000_000 };
        var fault = Assert.Throws<ComputationException>(() => Calibration.Run(problem, new(), 9, 20, _ => { }, little));
        Assert.StartsWith("There are no exact masses to calibrate with: not converged", fault.Message);
    }
}
