using System.Text.Json.Nodes;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The tables for a paper. The end-to-end tests compile them too.</summary>
public class LatexTests
{
    public static TheoryData<string, int, string> Calls => LatexCalls.All;

    [Theory]
    [MemberData(nameof(Calls))]
    public void EachStatesItsProblemAndIsConfirmed(string line, int numbers, string last)
    {
        using ScratchFolder scratch = new();
        string paper = scratch.Write("paper.tex", LatexCalls.Paper(Tool.Succeed($"{line} --format latex").Output));
        JsonArray claims = Tool.Succeed("verify --format json --claims", paper).Json["claims"]!.AsArray();
        Assert.Equal(Enumerable.Repeat("confirmed", numbers), claims.Select(claim => (string)claim!["verdict"]!));
        Assert.EndsWith(last, (string)claims[^1]!["id"]!);
    }

    [Fact]
    public void AWithheldMassIsADashWithItsReasonInAComment()
    {
        var call = Tool.Succeed("simulate toy --step 1 --sweeps 10 --format latex");
        Assert.Contains("$A_2$ & -- \\\\", call.Output);
        Assert.Contains("\n% A2: too short", call.Output);
        Assert.Contains("comments below the tables", call.Errors);
    }
}
