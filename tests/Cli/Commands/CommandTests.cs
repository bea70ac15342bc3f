using System.Xml.Linq;
using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Cli;

public class CommandTests
{
    private const string Link = "--r1 3 --r2 2.8 --cos 0.98";

    [Fact]
    public void TheListOfCommandsIsNotBrokenUpByExamples() =>
        Assert.Matches(
            @"\nCommands:\n(  \S.*\n|   .*\n)+\nExample: patchmc verify.*\n$",
            Tool.Succeed("--help").Output.ReplaceLineEndings("\n")
        );

    [Theory]
    [InlineData("formula/19/large-overlap", "Equation (19)", "sqrt(4*pi^2*a_i^2 - 1)", "true value", "The overlaps")]
    [InlineData("table2/step=0.20/ma/gd", "Table 2", "0.341(2)", "ToyTables.cs", "Nyström's method")]
    [InlineData("table4/g=2.0/label", "corrected (misprint)", "9.79", "Why it is corrected", "Sectors")]
    [Trait(Tier.Name, Tier.Long)]
    public void ExplainTellsAClaimWhole(string id, params string[] parts)
    {
        string text = Tool.Succeed($"explain {id}").Output;
        Assert.All(parts, part => Assert.Contains(part, text));
        Assert.DoesNotMatch(@"[\\$`]", text);

        var claim = Tool.Succeed($"explain {id} --format json").Json.AsObject();
        Assert.Contains(parts[^1], (string?)claim["explanation"]!["derivation"]);
        Assert.True(claim.Remove("explanation") && claim.Remove("version"));
        Assert.Equal(
            Tool.Succeed($"verify --only {id} --format json").Json["claims"]![0]!.ToString(),
            claim.ToString()
        );
    }

    [Fact]
    public void ASizeBeyondTheMemoryIsRefused() =>
        Assert.Matches(
            "^patchmc: --replicas must be at most .* GB of memory",
            Tool.Refusal("simulate su2 --g 2 --step 1 --slices 1000000 --replicas 4096")
        );

    [Fact]
    public void SimulateReportsEachMassWithItsFit()
    {
        var json = Tool.Succeed("simulate toy --kinetic naive --step 0.2 --sweeps 400 --format json").Json;
        var e = json["masses"]!["e"]!;
        Expect.Statistically(0.51272721236 - 0.06655196564, new((double)e["value"]!, (double)e["error"]!), "e");
        Assert.Equal(
            "value error reason warnings autocorrelationTime window pValue correlations effectiveMasses".Split(' '),
            e.AsObject().Select(field => field.Key)
        );
        Assert.True((double)json["cpuSeconds"]! > 0);
        Assert.Equal(64, json["waveFunction"]!.AsArray().Count);
    }

    [Fact]
    public void ARunThatIsTooShortGivesReasonsAndNoNaN()
    {
        Tool call = Tool.Succeed("simulate toy --kinetic naive --step 1 --sweeps 3 --format json");
        Assert.All(call.Json["masses"]!.AsObject(), state =>
            Assert.True(
                state.Value!["value"] is null
                    && state.Value["reason"]!.ToString().StartsWith("too short", StringComparison.Ordinal)
            )
        );
        Assert.Equal("tooShort", (string?)call.Json["problems"]![0]!["kind"]);
        Assert.Equal(3, Tool.Run("simulate toy --kinetic naive --step 1 --sweeps 3 --target-error 0.1").Status);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ACalibrationWithFewSeedsSaysWhatTheyExcludeAndNeverHonest()
    {
        const string Line = "calibrate toy --kinetic naive --step 0.6 --replicas 2 --sweeps 250 --seeds 12";
        string text = Tool.Succeed(Line).Output;
        Assert.DoesNotContain("honest", text);
        Assert.Contains("12 seeds are too few", text);

        var e = Tool.Succeed($"{Line} --format json").Json["states"]!["e"]!;
        Assert.Equal("inconclusive", (string?)e["verdict"]);
        Assert.InRange((double)e["mean"]!, (double)e["meanRange"]![0]!, (double)e["meanRange"]![1]!);
    }

    [Fact]
    public void ARandomCalibrationNamesTheCommandThatRepeatsEachPoint()
    {
        // A seed whose first point is quick, and long enough to have masses.
        static bool IsHandy(RandomPoint point) =>
            point is { Problem: { Model: ToyModel, Term.IsImproved: false, Step: > 0.3 }, Sweeps: > 400 and < 1500 };
        int seed = Enumerable.Range(1, 1000).First(candidate => IsHandy(RandomPoint.Draw(candidate, 0)));
        const string Line = "calibrate --random 9 --max-time 0.001 --threads 1 --format json";
        var search = Tool.Succeed($"{Line} --seed {seed}").Json;
        var point = Assert.Single(search["points"]!.AsArray())!;
        var again = Tool.Succeed($"{point["command"]!.ToString().Replace("'", "")} --format json").Json;
        Assert.Equal("inconclusive", (string?)search["verdict"]);
        Assert.Equal((double)again["masses"]!["p"]!["value"]!, (double)point["masses"]!["p"]!["value"]!);
    }

    [Fact]
    public void TabulatedWeightIsCloseButNotTheSum()
    {
        double Weight(string flags) =>
            (double)Tool.Succeed($"weight --kinetic improved --step 0.6 {Link} --format json {flags}").Json["weight"]!;
        Assert.InRange(Math.Abs(Weight("--tabulated") - Weight("")), 1e-14, Tolerance.Spline);
    }

    [Fact]
    public void AScanIsPlotted()
    {
        using ScratchFolder scratch = new();
        var scan = Tool.Succeed(
            "spectrum su2 --g 2.4:2.6:0.1 --tolerance 1e-3 --format json --plot",
            scratch["scan.svg"]
        ).Json["scan"]!.AsArray();
        Assert.Equal([2.4, 2.5, 2.6], scan.Select(point => (double)point!["g"]!));
        Assert.Contains("A1-e3", XDocument.Load(scratch["scan.svg"]).Descendants().Select(element => element.Value));
    }

    [Fact]
    public void AScanIsPlottedAsRatiosAgainstZ()
    {
        using ScratchFolder scratch = new();
        const string Line = "spectrum su2 --g 2.4:2.5:0.1 --tolerance 1e-3 --format json --ratios --plot";
        var point = Tool.Succeed(Line, scratch["z.svg"]).Json["scan"]![0]!;
        Assert.Equal((double)point["masses"]!["A1+"]!["value"]!, (double)point["z"]!);
        Assert.Contains(
            "z = m(A1+) L",
            XDocument.Load(scratch["z.svg"]).Descendants().Select(element => element.Value)
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ASteepPotentialIsFlaggedByTheSolverAndTheSampler()
    {
        const string Line = "toy --potential 8*r^2 --kinetic improved --step 0.3 --format json";
        Tool solved = Tool.Succeed($"spectrum {Line}");
        Assert.StartsWith("patchmc: steep potential", solved.Errors);
        Assert.Single(solved.Json["warnings"]!.AsArray());
        Assert.Contains("steepPotential", Tool.Succeed($"simulate {Line} --sweeps 200").Json["problems"]!.ToString());
        Assert.Contains("errors of up to", Tool.Succeed("spectrum toy --potential 1e10+r").Errors);
    }

    [Fact]
    public void TextThatLooksLikeAFormulaStaysTextInCsv() =>
        Assert.Contains(",'-eps*L_kin ≈", Tool.Succeed("verify --only formula/35 --format csv").Output);
}
