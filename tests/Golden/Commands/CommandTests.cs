using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PatchMonteCarlo.Claims.Calibrating;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Golden;

public class CommandTests
{
    private const string Link = "--r1 3 --r2 2.8 --cos 0.98";

    [Fact]
    public Task BadArgumentsGetOneLineAndStatus2()
    {
        string[] lines =
        [
            "frobnicate",
            "spectrum",
            "spectrum su3",
            "verify --levle full",
            "verify --level best",
            "verify --only table9",
            "verify --seed x",
            "verify --format xml",
            "verify --only",
            "verify --claims no-such.csv",
            "verify --baseline no-such.json",
            "verify stray",
            "verify --strict",
            "verify --only table1 --only table9",
            "verify --threads 0",
            "spectrum toy --threads 0",
            "explain",
            "explain formula/13/offdiagonal",
            "explain table4/g=1.4/a=0.6/a1+",
            $"weight --kinetic naive --step -1 {Link}",
            $"weight --kinetic naive --step NaN {Link}",
            $"weight --kinetic naive --step 0,15 {Link}",
            $"weight --kinetic improved --step 0.01 {Link}",
            $"weight --kinetic improved --step 1 --b 3 {Link}",
            $"weight --kinetic best --step 1 {Link}",
            $"weight --step 1 {Link}",
            $"weight --kinetic naive {Link}",
            $"weight --kinetic naive --step 1 --tabulated {Link}",
            $"weight --kinetic naive --step 1 --b 1 {Link}",
            "weight --kinetic naive --step 1 --r1 3.2 --r2 1 --cos 0",
            "weight --kinetic naive --step 1 --r1 1 --r2 1 --cos 1.5",
            "spectrum toy --b Infinity",
            "spectrum toy --l -1",
            "spectrum toy --l 1.5",
            "spectrum toy --count 99999999999",
            "spectrum toy --step 0.1",
            "spectrum toy --sector odd",
            "spectrum toy --kinetic geodesic --step 1 --method ritz",
            "spectrum toy --kinetic naive --step 1 --basis 9",
            "spectrum toy --potential 0.5*x^2",
            "spectrum toy --potential 1/r",
            "spectrum toy --potential abs(r-1)",
            "spectrum toy --potential r --count 21",
            "spectrum toy --potential r --b 11",
            "spectrum toy --potential r --kinetic naive --step 1 --method ritz",
            "spectrum su2 --g 2 --hamiltonian full",
            "spectrum su2 --g 2 --ratios",
            "simulate toy --step 1 --hamiltonian extended",
            "simulate su2 --g 2 --step 1 --potential r",
            "spectrum su2",
            "spectrum su2 --g 0.4",
            "spectrum su2 --g 0.5 --step 0.15",
            "spectrum su2 --g 4:6:1",
            "spectrum su2 --g 2:1:1",
            "spectrum su2 --g 1:3:1e-9",
            "spectrum su2 --g 2 --step 0.01",
            "spectrum su2 --g 2 --step 0.1:0.3:0.1",
            "spectrum su2 --g 2 --tolerance 0",
            "spectrum su2 --g 2 --gamma1 1e9",
            "spectrum su2 --g 2 --plot no/such/folder.svg",
            "spectrum su2 --g 2 --plot p.png",
            "simulate",
            "simulate su3 --step 1",
            "simulate toy",
            "simulate su2 --step 1",
            "simulate toy --step 1 --g 2",
            "simulate toy --step 1 --sweps 5",
            "simulate --sweps",
            "simulate toy --step 1 --sweeps 0",
            "simulate toy --step 1 --slices 2000000000",
            "simulate toy --step 1 --replicas 0",
            "simulate toy --step 1 --threads -2",
            "simulate toy --step 1 --sampler quick",
            "simulate toy --step 1 --max-time 0",
            "simulate toy --step 1 --task 0",
            "simulate toy --step 1 --target-error 2",
            "simulate toy --step 1 --target-error 5e-5",
            "simulate toy --kinetic naive --step 0.001",
            "calibrate toy --step 1 --seeds 2",
            "calibrate toy --step 1 --max-time 5",
            "calibrate toy --random 5",
            "calibrate --random 5 --step 1",
            "calibrate --random 0",
            "analyze",
            "analyze no-such",
            "status no-such",
            "export no-such",
            "slurm",
        ];
        string text = string.Join('\n', lines.Select(line => $"{line}\n    {Tool.Refusal(line)}"));
        return Verify(text.Replace(Path.GetFullPath("no-such"), "no-such"));
    }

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
        claim.Remove("explanation");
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

    [Theory]
    [InlineData("weight", $"weight --kinetic improved --step 0.6 {Link} --crossing")]
    [InlineData("toy", "spectrum toy --kinetic naive --step 0.2 --l 1 --count 2 --method ritz --basis 10")]
    [InlineData("su2", "spectrum su2 --g 2.5 --count 2 --tolerance 1e-4")]
    [InlineData("verify", "verify --only table4/g=1.8/cont/T2")]
    public Task OutputInEachFormat(string name, string line)
    {
        string[] formats = ["text", "json", "csv"];
        string text = string.Concat(formats.Select(format => Tool.Succeed($"{line} --format {format}").Output));

        // All the digits of a double are not the same on every processor.
        text = Regex.Replace(text, @"\d+\.\d{10,}(E-\d+)?", number =>
            Repository.Number(number.Value).ToString("g3", CultureInfo.InvariantCulture)
        );

        // A new coefficient is no change of form.
        text = Regex.Replace(text, @"(?<=""coefficients"": \{)[^}]*", "…");
        return Verify(Regex.Replace(text, "\"version\": \".*\"", "\"version\": \"…\"")).UseTextForParameters(name);
    }

    [Fact]
    public void SimulateReportsEachMassWithItsFit()
    {
        var json = Tool.Succeed("simulate toy --kinetic naive --step 0.2 --sweeps 400 --format json").Json;
        var e = json["masses"]!["e"]!;
        Expect.Statistically(0.51272721236 - 0.06655196564, new((double)e["value"]!, (double)e["error"]!), "e");
        Assert.Equal(
            ["value", "error", "reason", "warnings", "autocorrelationTime", "window", "pValue", "effectiveMasses"],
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
        Assert.Equal((false, "inconclusive"), ((bool)e["honest"]!, (string?)e["verdict"]));
        Assert.InRange((double)e["mean"]!, (double)e["meanRange"]![0]!, (double)e["meanRange"]![1]!);
    }

    [Fact]
    public void ARandomCalibrationNamesTheCommandThatRepeatsEachPoint()
    {
        // A seed whose first point is quick, and long enough to have masses.
        static bool IsHandy(RandomPoint point) =>
            point is { Problem: { Model: ToySpec, Term.IsExact: false, Step.Length: > 0.3 }, Sweeps: > 400 and < 1500 };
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
        Assert.Contains("errors of up to", Tool.Succeed("spectrum toy --potential exp(8*r)").Errors);
    }

    [Fact]
    public void AnErrorBarReachesOneErrorToEachSide()
    {
        // The band is drawn from its edges, so the bar through it must be as long as the band is high.
        Display.Chart chart = new(new("x", 0, 2), new("y", 0, 10));
        XElement[] shapes =
        [
            .. XElement
                .Parse(chart.Band(1, 0, 2, new(5, 3)).Points(null, 0, [(1, new(5, 3))]).ToSvg("plot"))
                .Descendants(),
        ];
        XElement Coloured(string name, string colour) =>
            shapes.First(shape => shape.Name.LocalName == name && shape.ToString().Contains(colour));
        double[] ends =
        [
            .. Regex
                .Matches((string)Coloured("polyline", "0,114,178").Attribute("points")!, @"(?<=,)[\d.]+")
                .Select(y => Repository.Number(y.Value)),
        ];

        // Each is rounded to whole pixels.
        Expect.Close((double)Coloured("rect", "213,94,0").Attribute("height")!, ends.Max() - ends.Min(), 2);
    }

    [Fact]
    public void TextThatLooksLikeAFormulaStaysTextInCsv() =>
        Assert.Contains(",'-eps*L_kin ≈", Tool.Succeed("verify --only formula/35 --format csv").Output);
}
