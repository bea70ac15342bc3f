using PatchMonteCarlo.Cli.Input;

namespace PatchMonteCarlo.Tests.Cli;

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

    [Theory]
    [InlineData("1.4,1.8", 1.4, 1.8)]
    [InlineData("2,1.4", 2.0, 1.4)]
    [InlineData("1, 4", 1.0, 4.0)]
    [InlineData("1e-1,2e-1", 0.1, 0.2)]
    [InlineData("1:2:0.5,3", 1.0, 1.5, 2.0, 3.0)]
    public void AListIsAScan(string text, params double[] values)
    {
        Arguments given = new();
        given.Set("g", [text], "--g");
        Assert.Equal(values, given.Numbers("g"));
        Assert.True(given.IsRange("g"));
    }

    [Theory]
    [InlineData(
        "spectrum su2 --g 1,4",
        "--g is ambiguous (the decimal mark is a point): write 1.4 for one number, or 1.0,4.0 for two; got 1,4"
    )]
    [InlineData("simulate toy --step 0,3:0.6:0.3", "--step is ambiguous (the decimal mark is a point): write 0.3")]
    [InlineData("simulate toy --step 0.3,", "--step must list only numbers and ranges; got ''")]
    [InlineData("simulate toy --step 0.3,O.6", "--step must list only numbers and ranges; got 'O.6'")]
    [InlineData("simulate toy --step 0.3,7.5", "--step must be from 0.05 to 2 for the improved term; got 7.5")]
    [InlineData("spectrum toy --b 0:1:0.5", "--b takes one number here, not a range or a list; got 0:1:0.5")]
    [InlineData("spectrum toy --b 0.5,1.5", "--b takes one number here, not a range or a list; got 0.5,1.5")]
    [InlineData("spectrum toy --l 0:2:1", "--l takes one number here, not a range or a list; got 0:2:1")]
    public void WhatIsNoScanIsToldWhy(string line, string complaint) =>
        Assert.StartsWith($"patchmc: {complaint}", Tool.Refusal(line));
}
