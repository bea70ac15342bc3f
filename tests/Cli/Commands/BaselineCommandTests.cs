using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary><c>verify</c> as the gate of a refactor.</summary>
public sealed class BaselineCommandTests : IDisposable
{
    private const string Row = "verify --only table1/step=2.0e-1";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANumberThatMovedFailsAndTheReportSaysSo()
    {
        Tool.Succeed($"{Row} --out", scratch["old"]);
        Assert.Contains("Nothing has moved", Tool.Succeed($"{Row} --baseline", scratch["old/results.json"]).Output);

        string moved = scratch.Write(
            "moved.json",
            File.ReadAllText(scratch["old/results.json"]).Replace("0.06655196", "0.06655197")
        );
        Tool call = Tool.Run($"{Row} --baseline", moved, "--out", scratch["a&b"]);
        Assert.Equal(1, call.Status);
        Assert.Contains("table1/step=2.0e-1/E0 moved from 0.06655197", call.Output);
        Assert.Contains("has failed", call.Output.Split('\n')[^3]);
        Assert.Equal("1", XDocument.Load(scratch["a&b/junit.xml"]).Root!.Attribute("failures")!.Value);
        Assert.Contains("a&amp;b", File.ReadAllText(scratch["a&b/report.html"]));

        // A baseline of other claims is refused before the run starts, which it does by making its folder.
        Assert.Contains("must share", Tool.Refusal("verify --only table2 --baseline", moved, "--out", scratch["none"]));
        Assert.False(Directory.Exists(scratch["none"]));
    }

    [Fact]
    public void ABaselineThatLacksClaimsSaysHowManyWereCompared()
    {
        const string Line = "verify --level exact --only table3";
        string part = scratch.Write("part.json", Tool.Succeed($"{Line}/e --format json").Output);
        string text = Tool.Succeed($"{Line} --baseline", part, "--out", scratch["d"]).Output;
        Assert.DoesNotContain("Nothing has moved", text);
        Assert.All([text, File.ReadAllText(scratch["d/report.html"])], said => Assert.Contains("2 of 8 claims", said));
        Assert.Equal(2, (int)JsonNode.Parse(File.ReadAllText(scratch["d/results.json"]))!["compared"]!);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void StrictRepeatsTheSeedAndSeesASimulatedMassShiftByHalfAPerCent()
    {
        const string Line = "verify --only text/beyond/potential";
        JsonNode results = Tool.Succeed($"{Line} --seed 7 --format json").Json;
        string same = scratch.Write("same.json", results.ToJsonString());
        Tool.Succeed($"{Line} --threads 1 --strict --baseline", same);
        Assert.Contains("be the baseline's 7", Tool.Refusal($"{Line} --seed 8 --strict --baseline", same));
        Assert.Contains("be the baseline's quick", Tool.Refusal($"{Line} --level full --strict --baseline", same));

        JsonNode simulated = results["claims"]![1]!;
        simulated["value"] = 1.005 * (double)simulated["value"]!;
        string shifted = scratch.Write("shifted.json", results.ToJsonString());
        Tool.Succeed($"{Line} --seed 7 --baseline", shifted);
        Tool strict = Tool.Run($"{Line} --format json --strict --baseline", shifted);
        JsonNode moved = Assert.Single(strict.Json["moved"]!.AsArray())!;
        Assert.Equal(
            (1, "text/beyond/potential/simulated", "value"),
            (strict.Status, (string?)moved["id"], (string?)moved["field"])
        );
    }

    [Fact]
    public void StrictRepeatsTheLevelAndListsWhatCameWithinThePrefixes()
    {
        string results = Tool.Succeed("verify --level exact --only table3/e --format json").Output;
        string old = scratch.Write("old.json", results);
        Tool call = Tool.Run("verify --only table3/e --only table3/p/exact --format json --strict --baseline", old);
        Assert.Equal((1, "exact"), (call.Status, (string?)call.Json["level"]));
        Assert.Equal("table3/p/exact", (string?)Assert.Single(call.Json["moved"]!.AsArray())!["id"]);
    }

    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheResultsOfTheLongestTableAreABaseline()
    {
        string table = scratch.Write("t.csv", "state,value\n" + string.Concat(Enumerable.Repeat("e,0.375\n", 25_000)));
        string results = scratch.Write("r.json", Tool.Succeed("verify --format json --claims", table).Output);
        Assert.True(new FileInfo(results).Length > 8 << 20);
        Tool.Succeed("verify --format json --strict --claims", table, "--baseline", results);
    }

    // The attributes that Jenkins' junit-10.xsd requires or allows.
    [Fact]
    public void TheTestReportKeepsToJenkinsSchema()
    {
        Tool.Succeed($"{Row} --out", scratch["d"]);
        XElement suites = XDocument.Load(scratch["d/junit.xml"]).Root!;
        static string Names(XElement element) => string.Join(' ', element.Attributes().Select(a => a.Name));
        Assert.Equal("name tests failures errors time", Names(suites));
        Assert.Equal("name tests failures errors time skipped", Names(suites.Element("testsuite")!));
        Assert.All(suites.Descendants("testcase"), test => Assert.Equal("classname name time", Names(test)));
        Assert.Matches(@"^\d+\.\d{3}$", suites.Attribute("time")!.Value);
    }
}
