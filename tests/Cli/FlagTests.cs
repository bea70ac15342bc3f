using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>A flag that is accepted and then ignored fails here.</summary>
public class FlagTests
{
    private const string Naive = "--kinetic naive --step 0.6";
    private const string Typed = "--detour 4*(pi-r1)*(pi-r2)";
    private const string OtherDetour = "--detour (pi^2-r1^2)*(pi^2-r2^2)/pi^2";
    private const string Link = "--r1 3 --r2 2.8 --cos 0.98";
    private const string Simulated = "table2/step=0.20/ma/MC/simulated";
    private const string Small = "--sweeps 300 --slices 40 --replicas 2 --seeds 10";
    private const string ForBothSamplers = "--kinetic naive --step 1 --sweeps 1500 --slices 20 --replicas 2";
    private const string OfSampling = "--sweeps 310,--slices 50,--replicas 3,--warmup 7,--seed 2";

    // For each command: a quick call, and changes that must each give another result.
    private static readonly (string Command, string Call, string Changes)[] Effects =
    [
        ("verify", $"--only {Simulated}", "--only table1/step=2.0e-1/E0,--level full,--seed 2"),
        ("explain", Simulated, "--level full,--seed 2"),
        ("weight", $"{Naive} {Link} --crossing", "--kinetic geodesic,--step 1,--r1 2,--r2 2,--cos 1"),
        ("weight", $"--kinetic improved --step 1 {Link}", "--b 1,--tabulated,--crossing"),
        ("weight", $"{Typed} --step 1 {Link} --crossing", OtherDetour),
        ("wall", "--kinetic improved", "--kinetic naive,--b 1,--g 4"),
        ("wall", Typed, OtherDetour),
        ("spectrum toy", $"{Typed} --step 1", OtherDetour),
        ("spectrum su2", $"--g 4 {Typed} --step 1 --tolerance 1e-2", OtherDetour),
        ("simulate", $"toy {Typed} --step 1 --sweeps 300", OtherDetour),
        ("calibrate", $"toy {Typed} --step 1 {Small}", OtherDetour),
        ("spectrum toy", "", "--b 1,--l 1,--sector antisymmetric,--count 1,--wave-function"),
        ("spectrum toy", "--kinetic improved --step 1 --potential r", "--potential 2*r,--action corrected"),
        ("spectrum toy", Naive, "--kinetic geodesic,--step 1,--method ritz"),
        ("spectrum toy", $"{Naive} --method ritz", "--basis 9"),
        ("spectrum su2", "--g 4 --step 1 --tolerance 1e-2", "--g 5,--step 0,--b 1,--kinetic naive,--count 2"),
        ("spectrum su2", "--g 4 --step 1 --tolerance 1e-2", "--action corrected,--hamiltonian extended"),
        ("spectrum su2", "--g 4 --tolerance 1e-2", "--tolerance 1e-5,--states e1"),
        ("simulate", $"toy {Naive} --sweeps 300", $"--kinetic geodesic,--step 1,--target-error 0.5,{OfSampling}"),
        ("simulate", $"toy {ForBothSamplers}", "--sampler plain"),
        ("simulate", $"toy {Naive} --target-error 0.005 --sweeps 300", "--states p"),
        ("simulate", "toy --step 1 --sweeps 300", "--b -1,--potential r"),
        ("simulate", $"su2 --g 4 {Naive} --sweeps 200 --slices 40", "--g 5"),
        (
            "simulate",
            "su2 --g 2 --step 1 --sweeps 400 --slices 12 --replicas 1",
            "--action corrected,--hamiltonian extended"
        ),
        (
            "calibrate",
            "su2 --g 3 --step 1 --sweeps 200 --slices 12 --replicas 1 --seeds 10",
            "--action corrected,--hamiltonian extended"
        ),
        ("calibrate", $"toy {Naive} {Small}", $"--seeds 11,--ratio e/p,{OfSampling}"),
        ("calibrate", $"toy {ForBothSamplers} --seeds 10", "--sampler plain"),
        ("calibrate", $"toy --step 1 {Small}", "--step 2,--b -1,--kinetic naive,--potential r"),
    ];

    // These choose files, limits or a mode, and other tests use them. The models' parameters are in DeclarationTests.
    private static readonly string[] TestedElsewhere =
    [
        .. "format all ratios out claims baseline strict plot config task threads max-time random".Split(' '),
        "checkpoint-interval",
        "prove",
        "table",
        "assume",
        "assumptions",
        "draft",
        "ratio",
        "exact",
        .. "pyerrors matrices submit time-limit partition account memory array-size discard".Split(' '),
        "g",
        .. ModelKind.Coefficients,
    ];

    public static TheoryData<int> Calls => [.. Enumerable.Range(0, Effects.Length)];

    [ThoroughTheory]
    [MemberData(nameof(Calls))]
    [Trait(Tier.Name, Tier.Long)]
    public void EachFlagChangesTheResult(int row)
    {
        var (command, call, changes) = Effects[row];
        string before = Result($"{command} {call}");
        foreach (string change in changes.Split(','))
        {
            string without = Regex.Replace(call, $@"{change.Split(' ')[0]} \S+", "");
            Assert.True(Result($"{command} {without} {change}") != before, $"{command} ignores {change}");
        }
    }

    [Theory]
    [MemberData(nameof(ManualTests.Commands), MemberType = typeof(ManualTests))]
    public void EveryFlagIsTried(string command)
    {
        IEnumerable<string> tried = Effects
            .Where(effect => effect.Command == command)
            .SelectMany(effect => effect.Changes.Split(','), (_, change) => change.Split(' ')[0][2..]);
        Assert.Empty(Tool.FlagsOf(command).Except(tried).Except(TestedElsewhere));
    }

    [Fact]
    public void EveryParameterOfAModelReachesTheRun()
    {
        IEnumerable<Parameter<double>> all = [Inputs.Coupling, .. Su2Coefficients.Parameters];
        string flags = string.Concat(all.Select(p => Invariant($" --{p.Name} {p.Max}")));
        var json = Tool.Succeed($"simulate su2{flags} {Naive} --sweeps 1 --warmup 0 --format json").Json;
        Problem simulated = RunPointJson.Read(json["parameters"]!).Problem;
        Assert.All(all, parameter => Assert.Equal(parameter.Max, simulated.Setting(parameter.Name)));
    }

    // Only computed numbers count. Much of the rest echoes the flags, and so would differ even if they were ignored.
    private static string Result(string line)
    {
        string numbers = string.Join(' ', Computed(Tool.Run($"{line} --format json").Json));
        Assert.True(numbers.Any(char.IsDigit), $"{line} computes nothing");
        return numbers;
    }

    private static IEnumerable<string> Computed(JsonNode? json) =>
        json switch
        {
            JsonArray items => items.SelectMany(Computed),
            JsonObject fields => fields.SelectMany(field =>
                field is { Key: "value" or "energies" or "weight" or "pulls", Value: { } numbers }
                    ? [numbers.ToJsonString()]
                    : Computed(field.Value)
            ),
            _ => [],
        };
}
