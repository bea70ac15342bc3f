using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Tables;

namespace PatchMonteCarlo.Tests.Claims;

public class UnseenWellTests
{
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ARowIsNotJudgedAgainstASpectrumThatMayLackLevels()
    {
        // The first value is the lowest level at the centre. The vacuum lies at the wall, near the second.
        var table = Manuscripts.Read(
            "g,gamma1,gamma6,state,value\n0.5,0.55,-0.04,vacuum,3.3587\n0.5,0.55,-0.04,vacuum,1.5"
        );
        var run = Verification.Run(OwnChecks.Of(table, new() { MemoryBudget = 10_000_000 }), "", (_, _) => { });
        Assert.Equal([Verdict.Inconclusive, Verdict.Inconclusive], run.Claims.Select(claim => claim.Verdict));
        Assert.All(run.Claims, claim => Assert.StartsWith("we have no exact value: not converged", claim.Note));
    }
}
