using System.Text.Json.Nodes;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>What a user gets from <c>--prove</c> for SU(2).</summary>
public class ProveSu2Tests
{
    [Fact]
    public void EachMassAndTheVacuumHaveAnIntervalButNoExcitedLevel()
    {
        JsonNode json = Tool.Succeed("spectrum su2 --g 5 --count 2 --prove --format json").Json;
        static void Holds(JsonNode? value, JsonNode? ends) =>
            Assert.All(ends!.AsArray(), end => Expect.Close((double)value!, Repository.Number((string)end!), 1e-5));
        Holds(json["groundEnergy"], json["groundEnergyEnclosure"]);
        foreach (JsonNode? mass in json["masses"]!.AsObject().Select(state => state.Value))
        {
            Holds(mass!["value"], mass["enclosure"]);
            Assert.Null(mass["excited"]![0]!["enclosure"]);
            Assert.Contains("only the lowest level", (string?)mass["excited"]![0]!["enclosureReason"]);
        }
    }

    [Theory]
    [InlineData("--step 1", "only in the continuum")]
    [InlineData("--b 0.5", "exactly b = 0")]
    [InlineData("--kinetic naive --step 0", "exactly b = 0")]
    public void ElsewhereTheIntervalIsNullWithItsReason(string flags, string reason)
    {
        var run = Tool.Succeed($"spectrum su2 --g 5 {flags} --prove --format json");
        Assert.Null(run.Json["groundEnergyEnclosure"] ?? run.Json["masses"]!["e1"]!["enclosure"]);
        Assert.Contains(reason, (string?)run.Json["masses"]!["e1"]!["enclosureReason"]);
        Assert.Contains(reason, run.Errors);
    }

    [ThoroughFact]
    public void ExplainProvesAMassOfTable4OnlyIfItIsAsked()
    {
        const string Line = "explain table4/g=2.0/cont/e1 --format json";
        Assert.Null(Tool.Succeed(Line).Json["enclosure"]);
        Assert.NotNull(Tool.Succeed($"{Line} --prove").Json["enclosure"]);
    }

    [Fact]
    public void AUsersContinuumMassesAreProvedAndThoseAtAStepAreNot()
    {
        // The float solver gives 6.19627 for e1, and 12.5234 for e2.
        using ScratchFolder scratch = new();
        string[] rows = ["0,e1,6.196", "0,e1,6.198", "0,e1,6.3", "0,e2/e1,2.021", "1,e1,6.2(1)"];
        string file = scratch.Write("mine.csv", "g,step,state,mass\n" + string.Concat(rows.Select(r => $"5,{r}\n")));
        var run = Tool.Run("verify --prove --format json --claims", file);
        JsonArray claims = run.Json["claims"]!.AsArray();
        Assert.Equal(
            [("confirmed", true), ("confirmed", true), ("failed", true), ("confirmed", true), ("confirmed", false)],
            claims.Select(claim => ((string)claim!["verdict"]!, claim["enclosure"] is not null))
        );
        Assert.Equal((string?)claims[1]!["id"], (string?)Assert.Single(run.Json["notRounded"]!.AsArray()));
        Assert.Contains("Confirmed but misrounded: 1 in table 1.", Tool.Run("verify --claims", file).Output);
    }
}
