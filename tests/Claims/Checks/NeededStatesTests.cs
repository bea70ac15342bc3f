using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Tables;

namespace PatchMonteCarlo.Tests.Claims;

public class NeededStatesTests
{
    [Fact]
    public void ATableGetsOnlyTheVacuumAndTheSectorsThatItNeeds()
    {
        List<string> progress = [];
        var file = Manuscripts.Read("g,state,mass\n4,e1,4.4\n4,E+*/e1,3.3\n");
        var list = OwnChecks.Of(file, new() { Threads = 1, Progress = progress.Add });
        Assert.Equal(2, Verification.Run(list, "", (_, _) => { }).Claims.Count);
        Assert.NotEmpty(progress);
        Assert.All(progress, words => Assert.Contains("of 3 sectors", words));
    }
}
