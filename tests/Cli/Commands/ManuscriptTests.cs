using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>What <c>verify --claims</c> says of a whole file. The free particle's masses are 1, 3 and 0.375.</summary>
public sealed class ManuscriptTests : IDisposable
{
    private const string Right = "| state | mass |\n|---|---|\n| A1 | 1.001(2) |\n| e | 0.375 |\n\n";
    private const string Wrong = "| A1 | A2 |\n|---|---|\n| 1.0 | 3.1(0.01) |\n\n";
    private const string Unknown = "| state | mass |\n|---|---|\n| A3 | 6.0 |\n| A2 | 3.0 |\n\n";
    private const string Foreign = "| host | cores |\n|---|---|\n| laptop | 4 |\n\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Right + Foreign, "", 2, 2)]
    [InlineData(Right + Foreign, "--table 1", 0, 2)]
    [InlineData(Right + Foreign, "--assume host=note --assume cores=note", 0, 2)]
    [InlineData(Right + "In words.", "", 2, 0)]
    [InlineData(Right + "We find 9.9(1).", "--assume defaults=paper --assume a=0", 0, 2)]
    [InlineData(Right + Wrong, "", 1, 4)]
    [InlineData(Right + Unknown, "", 2, 3)]
    [InlineData(Wrong + Unknown, "", 1, 3)]
    [InlineData(Foreign, "", 2, 0)]
    [InlineData(Right + Wrong + Unknown + Right, "--table 1 --table 4", 0, 4)]
    [InlineData(Right + Foreign, "--table 2", 2, 0)]
    public void TheStatusAccountsForEveryTable(string text, string flags, int status, int claims)
    {
        Tool call = Verify(text, $"{flags} --format json");
        Assert.Equal((status, claims), (call.Status, call.Json["claims"]!.AsArray().Count));
        Assert.Equal(claims, call.Json["tables"]!.AsArray().Sum(table => (int)table!["judged"]!));
        Assert.Equal(Regex.Count(text, @"\|---\|\n"), call.Json["tables"]!.AsArray().Count);
    }

    [Fact]
    public void EachNumberIsFoundAgainByItsPlace()
    {
        JsonNode json = Verify(Foreign + Unknown, "--format json").Json;
        JsonNode claim = json["claims"]![0]!;
        JsonNode unjudged = json["tables"]![1]!["notJudged"]![0]!;
        Assert.Equal((2, 8, 2), ((int)claim["table"]!, (int)claim["line"]!, (int)claim["column"]!));
        Assert.Equal((7, 2, "6.0"), ((int)unjudged["line"]!, (int)unjudged["column"]!, (string?)unjudged["printed"]));
    }

    [Fact]
    public void ALoneTableThatIsRefusedIsListedToo() =>
        Assert.StartsWith("Table 1, line 1", Verify("| state | mass |\n|---|---|\n| A1+ | 3.1(1) |", "").Output);

    [Fact]
    public void PickingATableKeepsItsIds() =>
        Assert.Equal(
            "text/row-3/toy/improved/step=0/A1",
            (string?)Verify(Right + Wrong, "--table 2 --format json").Json["claims"]![0]!["id"]
        );

    [Fact]
    public void ABiasedTableFailsThoughEveryRowPasses()
    {
        // With the improved term, the free particle has the same masses at every step.
        string rows = string.Concat(Enumerable.Range(1, 4).Select(n => Invariant($"0.{n},1.028(10),3.028(10)\n")));
        Tool call = Verify($"a,A1,A2\n{rows}", $"--out {scratch["report"]}", "t.csv");
        Assert.Equal(1, call.Status);
        Assert.EndsWith("8 confirmed, 0 corrected, 0 inconclusive, 0 failed\n", call.Output);
        Assert.Contains("χ² = 62.7 for 8 numbers with errors, mean distance +2.80 σ", call.Output);
        Assert.Contains("biased", XDocument.Load(scratch["report/junit.xml"]).Descendants("failure").Single().Value);
        string report = File.ReadAllText(scratch["report/report.html"]);
        string opening = report[..report.IndexOf("<h2>Each table", StringComparison.Ordinal)];
        Assert.Contains("1 table failed as a whole", opening);
        Assert.Contains("it is biased: its numbers lie 2.8 σ high on average", opening);
        Assert.Contains("+2.8 σ; line 5, column 3", report);
    }

    [Fact]
    public void ARatioAndALoweredEnergyHaveTheirExactValues() =>
        Assert.Equal(0, Verify("A2/e,Ea-0.4\n8.000000,0.100000", "", "t.csv").Status);

    [Theory]
    [InlineData("--table 2", "--table must be")]
    [InlineData("--table one", "whole number")]
    [InlineData("--assume naive", "NAME=VALUE")]
    [InlineData("--assume beta=2", "must name one of")]
    [InlineData("--assume kinetic=best", "a value that it can have")]
    [InlineData("--assume state=p", "contradicts the table on line 3")]
    [InlineData("--assume a=1 --assume step=2", "one value")]
    public void ABadFlagIsRefused(string flags, string cause) =>
        Assert.Contains(cause, Tool.Refusal($"verify {flags} --claims", scratch.Write("t.md", Right)));

    [Fact]
    public void TheFlagsOfAFileNeedOne() => Assert.Contains("needs --claims", Tool.Refusal("verify --table 4"));

    [Fact]
    public void TheManualShowsTheExamples()
    {
        string manual = File.ReadAllText(Repository.At("docs/tables.md"));
        Assert.Contains(File.ReadAllText(Repository.At("examples/manuscript.tex")), manual);
        Assert.Contains(File.ReadAllText(Repository.At("examples/manuscript.toml")), manual);
    }

    [Fact]
    public void TheReportOpensWithTheFileAndAllThatIsWrongOrOpen()
    {
        string text = $"<script>\u001b</script>We find 9.9(1) \u001b[31m.\n\n{Wrong}{Unknown}";
        Verify(text, $"--assume defaults=paper --assume step=0 --out {scratch["report"]}", "a&b.md");
        string report = File.ReadAllText(scratch["report/report.html"]);
        string opening = Regex.Match(report, "(?s)<h1.*?<h2>Each table").Value;
        Assert.Contains(">a&amp;b.md, checked</h1>", opening);
        Assert.Matches(@"A2 = 3.10\(1\)</b>, where the exact value is 3.*\+10.0 σ.*Table 1, line 5, column 2", opening);
        Assert.Matches("Not judged.*line 9: state &#39;A3&#39; must be", opening);
        Assert.Contains("9.9(1), line 1", opening);
        Assert.DoesNotMatch("<script|\u001b|Derivations", report);
    }

    private Tool Verify(string text, string flags, string name = "t.md") =>
        Tool.Run($"verify {flags} --claims", scratch.Write(name, text));
}
