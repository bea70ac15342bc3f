using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Tests.Display;

public class SpellingTests
{
    [Theory]
    [InlineData("Sweep", "sweeps", 1)]
    [InlineData("stpe", "step", 2)]
    [InlineData("seeed", "seed", 1)]
    [InlineData("xxg", "g", 2)]
    public void SpellingFindsTheNearestName(string typed, string name, int edits) =>
        Assert.Equal((name, edits), Spelling.Nearest(typed, ["g", "step", "sweeps", "seed"]));

    [Fact]
    public void SpellingOrdersNamesByTheirEditsWhateverTheCase() =>
        Assert.Equal(["STEP", "stop", "seed", "g"], Spelling.ByNearness("Step", ["g", "seed", "stop", "STEP"]));
}
