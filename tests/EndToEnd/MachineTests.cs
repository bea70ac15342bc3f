using System.Text.Json.Nodes;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Broken streams, odd terminals, little memory, and other processors.</summary>
public sealed class MachineTests : IDisposable
{
    private const string Toy = "simulate toy --kinetic naive --step 0.5 --replicas 1";
    private const string Su2 = "simulate su2 --g 2 --kinetic naive --step 0.5 --slices 12 --warmup 0 --sweeps 255";

    private readonly ScratchFolder scratch = new();

    private static string Patchmc => string.Join(' ', Child.Built("patchmc").Select(word => $"'{word}'"));

    public void Dispose() => scratch.Dispose();

    [ThoroughFact]
    public void LostProgressEndsNothingAndALostResultIsAFailure()
    {
        // A resumed run writes a note at its start, and a stopped one at its end.
        Child.Patchmc(scratch.Root, $"{Toy} --sweeps 5 --out run").Expecting(0);
        Shell($"{Patchmc} {Toy} --sweeps 99999999 --max-time 0.3 --out run >/dev/full 2>&1").Expecting(75);
        Assert.Contains("unfinished", Child.Patchmc(scratch.Root, "status run").Output);
        Shell($"{Patchmc} {Toy} --sweeps 5 --out run 2>&-").Expecting(0);
        Shell($"{Patchmc} {Toy} --sweeps 5 >/dev/full 2>&1").Expecting(3);
        Shell($"{Patchmc} --help >/dev/full 2>&1").Expecting(3);
    }

    [ThoroughFact]
    public void ADumbTerminalGetsNoCodesAndANarrowOneItsHelp()
    {
        string OnTerminal(string kind, string command) =>
            Child.Run(scratch.Root, "env", $"TERM={kind}", "script", "-qec", command, "/dev/null").Expecting(0).Output;
        Assert.Contains("\e[K", OnTerminal("xterm", $"{Patchmc} {Toy} --sweeps 5"));
        Assert.DoesNotContain('\e', OnTerminal("dumb", $"{Patchmc} {Toy} --sweeps 5"));
        Assert.Contains("--sweeps", OnTerminal("dumb", $"stty cols 5 rows 5; {Patchmc} simulate --help"));
    }

    [ThoroughFact]
    public void ATerminalGetsABarAndColoursUnlessItAsksForNone()
    {
        string OnTerminal(string noColour, string command) =>
            Child
                .Run(scratch.Root, "env", "TERM=xterm", $"NO_COLOR={noColour}", "script", "-qec", command, "/dev/null")
                .Expecting(0)
                .Output;
        string verify = $"{Patchmc} verify --only table3/e/exact";
        const string Colour = @"\e\[[0-9;]+m";
        Assert.Matches($"(?s)━.*100%.* left.*{Colour}confirmed", OnTerminal("", verify));
        Assert.DoesNotMatch(Colour, OnTerminal("1", verify));

        OnTerminal("", $"{verify} > rows.txt");
        Assert.DoesNotContain('\e', File.ReadAllText(scratch["rows.txt"]));
    }

    [ThoroughFact]
    public void TheAnalysisHoldsOneReplicaAtATimeAndSaysWhenMemoryRunsOut()
    {
        // Each replica's bins take 38 MB.
        Child.Patchmc(scratch.Root, $"{Su2} --replicas 8 --out run").Expecting(0);
        WithHeap(128, "analyze run").Expecting(0);
        WithHeap(128, "export run --pyerrors c.json.gz").Expecting(0);
        Assert.Contains("memory ran out", WithHeap(24, "analyze run").Expecting(3).Errors);
    }

    [ThoroughFact]
    public void ARunThatPassesTheMemoryGuardCanSave()
    {
        // The guard asks for about 300 MB.
        Assert.Contains("cannot be even 1", WithHeap(96, $"{Su2} --replicas 1 --out run").Expecting(2).Errors);
        WithHeap(280, $"{Su2} --replicas 1 --out run").Expecting(2);
        WithHeap(300, $"{Su2} --replicas 1 --out run").Expecting(0);
    }

    [ThoroughFact]
    public void WithoutVectorUnitsTheSolverAgreesAndTheSamplerSaysThatItIsSlow()
    {
        const string Solve = "spectrum su2 --g 4 --step 0.5 --tolerance 1e-3 --format json";
        JsonNode usual = Child.Patchmc(scratch.Root, Solve).Expecting(0).Json["masses"]!;
        foreach (string setting in new[] { "DOTNET_EnableAVX2=0", "DOTNET_EnableHWIntrinsic=0" })
        {
            foreach (var (state, mass) in Shell($"{setting} {Patchmc} {Solve}").Expecting(0).Json["masses"]!.AsObject())
            {
                Expect.Close((double)usual[state]!["value"]!, (double)mass!["value"]!, Tolerance.Amplified, state);
            }
        }

        string errors = Shell($"DOTNET_EnableHWIntrinsic=0 {Patchmc} {Toy} --sweeps 1").Expecting(0).Errors;
        Assert.Single(errors.Split('\n'), line => line.Contains("times slower"));
    }

    [ThoroughFact]
    public void ItNeedsNoLibraryOfLocales()
    {
        // The loader names each library that it looks for.
        scratch.Write("t.csv", "g,state,value\n4,A₁⁺,0");
        Outcome outcome = Shell($"LD_DEBUG=libs {Patchmc} verify --claims t.csv").Expecting(1);
        Assert.Contains("libcoreclr", outcome.Errors);
        Assert.DoesNotContain("libicu", outcome.Errors);
        Assert.Contains("/A1+", outcome.Output);
    }

    [ThoroughFact]
    public void ARunFileExpandsWhatAShellWould()
    {
        scratch.Write("run.toml", "out = \"~/runs/${NAME}_$NAME\"");
        Shell($"HOME=\"$PWD/home\" NAME=x {Patchmc} {Toy} --sweeps 1 --config run.toml").Expecting(0);
        Assert.True(File.Exists(scratch["home/runs/x_x/run.json"]));
    }

    private Outcome Shell(string command) => Child.Run(scratch.Root, "sh", "-c", command);

    private Outcome WithHeap(int mebibytes, string line) =>
        Shell(Invariant($"DOTNET_GCHeapHardLimit={mebibytes << 20:X} {Patchmc} {line}"));
}
