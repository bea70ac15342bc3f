using PatchMonteCarlo.Cli.Input;

namespace PatchMonteCarlo.Tests.Cli;

public class SlurmTimeTests
{
    [Theory]
    [InlineData("90", 90)]
    [InlineData("90:01", 91)]
    [InlineData("02:00:00", 120)]
    [InlineData("1-2", 1560)]
    [InlineData("1-02:03", 1563)]
    [InlineData("1-02:03:04", 1564)]
    [InlineData("UNLIMITED", 0)]
    [InlineData("infinite", 0)]
    [InlineData("-1", 0)]
    [InlineData("0", 0)]
    [InlineData("00:00:00", 0)]
    public void SlurmsOwnFormsOfATimeAreRead(string text, int minutes) =>
        Assert.Equal(minutes, SlurmArguments.MinutesIn(text));
}
