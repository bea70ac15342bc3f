using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Ctrl-C loses nothing that a long command has finished.</summary>
public sealed class StoppingTests
{
    [ThoroughFact]
    public void AScanPrintsItsFinishedCouplings() =>
        Stopped("spectrum su2 --g 4.0,0.5 --tolerance 1e-7", "g = 0.5", json => json["scan"]!.AsArray().Count);

    [ThoroughFact]
    public void VerifyPrintsItsFinishedClaims() =>
        Stopped(
            "verify --level full --only table3/e --only table4/g=1.4/a=0.6/e1/s --threads 1",
            "simulate toy",
            json => json["claims"]!.AsArray().Count
        );

    [ThoroughFact]
    public void ACalibrationPrintsItsFinishedSeeds() =>
        Stopped("calibrate toy --kinetic naive --step 1 --seeds 99999", "2 of 99999", json => (int)json["seeds"]!);

    [ThoroughFact]
    public void AProofPrintsItsFinishedLevels() =>
        Stopped(
            "spectrum toy --potential r^2 --l 1 --count 20 --prove --threads 1",
            "proving level 2",
            json => json["enclosures"]!.AsArray().Count(enclosure => enclosure is not null)
        );

    [ThoroughFact]
    public void AWallIsPrintedWithoutItsUnfinishedMasses()
    {
        var (json, _) = Interrupted("wall --kinetic naive --g 0.5", "sectors solved");
        Expect.Close(1 / (2 * Math.PI), (double)json["b"]!, (double)json["error"]!);
        Assert.Empty(json["masses"]!.AsObject());
    }

    [ThoroughFact]
    public void AWallThatIsNotFoundYetIsNull()
    {
        var (json, _) = Interrupted("wall --kinetic geodesic --threads 1", "solving the step");
        Assert.Null(json["b"]);
        Assert.Contains("stopped", (string)json["reason"]!);
    }

    // A proof that ran on to its end would be counted as finished.
    [ThoroughFact]
    public void VerifyStopsWithinAProof()
    {
        var (json, _) = Interrupted("verify --prove --only table1/step=2.0e-5/E0", "prove toy");
        Assert.Empty(json["claims"]!.AsArray());
    }

    private static void Stopped(string line, string progress, Func<JsonNode, int> finished)
    {
        var (json, screen) = Interrupted(line, progress);
        Assert.True(finished(json) > 0);
        Assert.Equal(finished(json), Repository.Number(Regex.Match(screen, @"stopped after (\d+)").Groups[1].Value));
    }

    // Only on a terminal does the progress show at once how far the command is.
    private static (JsonNode Json, string Screen) Interrupted(string line, string progress)
    {
        using ScratchFolder scratch = new();
        string patchmc = string.Join(' ', Child.Built("patchmc", $"{line} --format json").Select(word => $"'{word}'"));
        string command = $"echo $$ > pid; exec env --default-signal {patchmc} > out.json";
        using Child child = new(scratch.Root, ["env", "TERM=xterm", "script", "-qefc", command, "screen"]);
        bool Shows() => File.Exists(scratch["screen"]) && Screen().Contains(progress);
        string Screen() => string.Concat(File.ReadLines(scratch["screen"]).Skip(1));
        Child.Until(() => child.HasExited || Shows(), progress);
        Child.Run(scratch.Root, "sh", "-c", "kill -INT $(cat pid)");
        child.Wait().Expecting(75);

        JsonNode json = JsonNode.Parse(File.ReadAllText(scratch["out.json"]))!;
        Assert.False((bool)json["complete"]!);
        return (json, Screen());
    }
}
