namespace PatchMonteCarlo.Tests.Golden;

/// <summary>How words become values.</summary>
public class ArgumentTests
{
    [Theory]
    [InlineData("verify --only table9 --out --all", "--out is missing before --all")]
    [InlineData("slurm run.toml --out --submit", "--out is missing before --submit")]
    [InlineData("slurm run.toml --account --sbumit", "--account is missing before --sbumit")]
    [InlineData("slurm run.toml --out= --submit", "--out is missing")]
    [InlineData("simulate toy --out --step 1", "--out is missing before --step")]
    [InlineData("analyze run --plot --format=json", "--plot is missing before --format=json")]
    [InlineData("export run --pyerrors -h", "--pyerrors is missing before -h")]
    [InlineData("spectrum toy --format", "--format is missing")]
    public void AFlagNeverTakesTheNextFlagForItsValue(string line, string complaint) =>
        Assert.Equal($"patchmc: the value of {complaint}", Tool.Refusal(line));

    [Theory]
    [InlineData("--b -0.5", "b", "-0.5")]
    [InlineData("--potential -r", "potential", "-r")]
    [InlineData("--potential=-r", "potential", "-r")]
    public void AValueMayBeginWithADash(string flags, string name, string value) =>
        Assert.Equal(value, $"{Tool.Succeed($"spectrum toy {flags} --format json").Json["parameters"]![name]}");
}
