using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The flags of <c>spectrum</c> that choose states, or ask for the wave function.</summary>
public sealed class ChosenResultTests : IDisposable
{
    private const string Su2 = "spectrum su2 --g 4 --tolerance 1e-4";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AStarIsOneLevelUpInStatesAndInRatios()
    {
        JsonNode ladders = Tool.Succeed($"{Su2} --states A1+,e1 --count 3 --format json").Json["masses"]!;
        JsonNode json = Tool.Succeed($"{Su2} --states e1*,A1+** --ratio A1+*/e1 --format json").Json;
        double Excited(string state, int level) => (double)ladders[state]!["excited"]![level - 1]!["value"]!;
        Assert.Equal(["e1*", "A1+**"], json["masses"]!.AsObject().Select(state => state.Key));
        Expect.Close(Excited("e1", 1), (double)json["masses"]!["e1*"]!["value"]!, 2e-4);
        Expect.Close(Excited("A1+", 2), (double)json["masses"]!["A1+**"]!["value"]!, 2e-4);
        double ratio = Excited("A1+", 1) / (double)ladders["e1"]!["value"]!;
        Expect.Close(ratio, (double)json["ratios"]!["A1+*/e1"]!["value"]!, 2e-4);
        Assert.Null(json["z"]);
    }

    [Theory]
    [InlineData($"{Su2} --states e1,A2+", "--states must be one of e1,")]
    [InlineData($"{Su2} --states a1-", "got a1-")]
    [InlineData($"{Su2} --states e1************", "fewer than 12 stars")]
    [InlineData($"{Su2} --ratio vacuum*/e1", "--ratio must be one of")]
    [InlineData("simulate su2 --g 2 --step 1 --ratio A1+*/e1", "got A1+*")]
    [InlineData("spectrum toy --wave-function --format latex", "too long for a table")]
    [InlineData("explain table1 --format latex", "must be one of text, json, csv; got latex")]
    public void WhatCannotBeHadIsRefused(string line, string cause) => Assert.Contains(cause, Tool.Refusal(line));

    [Theory]
    [InlineData("--states e1,A1+* --ratios", "e1 A1+*")]
    [InlineData("--states E+ --count 3", "E+ E+* E+**")]
    public void TheLegendNamesEachLine(string flags, string names)
    {
        Tool.Succeed($"spectrum su2 --g 4:5:1 --tolerance 1e-2 {flags} --plot", scratch["scan.svg"]);
        var texts = XElement.Load(scratch["scan.svg"]).Descendants().Where(node => node.Name.LocalName == "text");
        Assert.Equal(names.Split(' '), texts.Select(text => text.Value).Where(t => t is ['e' or 'E' or 'A', ..]));
    }

    [Fact]
    public void TheWaveFunctionStandsInEachFormatAndInThePlot()
    {
        const string Line = "spectrum toy --kinetic naive --step 0.1 --wave-function";
        JsonNode json = Tool.Succeed($"{Line} --format json --plot", scratch["u.svg"]).Json;
        JsonArray wave = json["waveFunction"]!.AsArray();
        Assert.Equal(Math.PI, (double)wave[^1]!["r"]!);
        Assert.EndsWith($"\n{string.Join(',', wave[^1]!.AsObject().Select(f => f.Value))}\n", Csv(Line));
        Assert.Contains("u = rψ\n0.000000000", Tool.Succeed(Line).Output);
        Assert.Contains("continuum, b = 0.159", File.ReadAllText(scratch["u.svg"]));
        static string Csv(string line) => Tool.Succeed($"{line} --format csv").Output;
    }

    [Fact]
    public void AWithheldWaveFunctionLeavesTheLevels()
    {
        var call = Tool.Succeed("spectrum toy --potential 1e5*(r-1)^2*(r-2)^2 --wave-function --format json");
        Assert.Null(call.Json["waveFunction"]);
        Assert.Equal(3, call.Json["energies"]!.AsArray().Count);
        Assert.Contains((string)call.Json["waveFunctionReason"]!, call.Errors);
    }
}
