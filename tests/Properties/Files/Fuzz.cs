using System.Security.Cryptography;
using System.Text;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Tables;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A damaged file gives a result or a refusal: no other exception, and no great use of memory.</summary>
public class Fuzz
{
    // All that is allocated, kept or not. It bounds the work too, without a clock.
    private const long MostBytes = 200_000_000;

    private static readonly string Stored = Repository.At("tests/Golden/Stored/format-1/fast");

    // Each restoration overwrites all of it.
    private static readonly Lazy<Replica> Receiver = new(() =>
    {
        RunPoint point = RunFolder.PointOf(Stored)!;
        return Simulation.Start(point.Problem, point.Settings).Replicas[0];
    });

    private static readonly string[][] Table =
    [
        ["model", "kinetic", "g", "step", "state", "value", "error", "note"],
        ["su2", "improved", "1.4", "0.6", "A1+", "1.4390(3)(2)", "", "x"],
        ["toy", "naive", "", "0.1", "e", "4.39e-1", "1e-3", ""],
    ];

    [Law(500)]
    public void Numbers(Damage damage, Unit which)
    {
        string[] good = ["0.439 069(12)(3)", "(4.39 ± 0.01 (stat)) × 10^-1", "-4.39D-01 +/- 3e-4", "12.3(1.5)e2"];
        if (PrintedNumber.TryParse(Encoding.UTF8.GetString(damage.To(good[which.Below(good.Length)]))) is { } number)
        {
            Assert.True(double.IsFinite(number.Value) && number.LastDigit > 0 && number.Error is null or > 0);
            Assert.Matches(@"^-?[0-9.]+(\([0-9]+\))?$", number.ToString());
        }
    }

    [Law(500)]
    public void Potentials(Damage damage) =>
        EndsWell(() => ToyModel.Parse(Encoding.UTF8.GetString(damage.To("-0.5e0*(r/pi)**2 + exp(-sqrt(1 + r^2))"))));

    [Law(600)]
    public void ClaimsFiles(Damage damage, Unit layout)
    {
        string good = Tables.Writers[layout.Below(Tables.Writers.Count)](Table);
        string name = $"t.{Manuscripts.ExtensionOf(good)}";
        EndsWell(() => _ = new TableFile(name, Text(damage.To(good)), Manuscripts.Assuming()));
    }

    [Law(600)]
    public void WholeManuscripts(Damage damage, int seed)
    {
        RandomManuscript good = new(seed);
        EndsWell(() => _ = good.Read(Text(damage.To(good.Text(wording: 0)))));
    }

    [Law(200)]
    public void Baselines(Damage damage)
    {
        const string Good = """{"claims": [{"id": "a", "value": 1.5, "tolerance": 1}, {"id": "b", "value": null}]}""";
        EndsWell(() =>
        {
            var moved = new Baseline(Text(damage.To(Good))).Movements([], _ => true);
            Assert.All(moved, movement => Assert.True(double.IsFinite((double)movement.Before!)));
        });
    }

    [Law(300)]
    public void RunFiles(Damage damage)
    {
        const string Good = "model = \"su2\"\ng = [1.6, 2]\nstep = '0.3:0.6:0.3' # c\nseed = 0x1F\nsweeps = 1_000\n";
        EndsWell(() =>
        {
            Arguments given = new();
            RunFile.Parse(Text(damage.To(Good)), "run.toml", ["model", "g", "step", "seed", "sweeps"], given);
            given.Study();
        });
    }

    [Law(300)]
    public void StoredHeaders(Damage damage)
    {
        string text = Encoding.UTF8.GetString(damage.To(File.ReadAllBytes(Path.Combine(Stored, "run.json"))));
        EndsWell(() => ReplicaHeader.Read(text, "run.json", (point, _) => point.Plan));
    }

    // The checksum is made right again, or it would stop every case before the parser.
    [Law(200)]
    public void Checkpoints(Damage damage, bool inHeader)
    {
        byte[] good = File.ReadAllBytes(Path.Combine(Stored, "replica-0.ckpt"))[..^SHA256.HashSizeInBytes];
        int line = Array.IndexOf(good, (byte)'\n');

        // The sampler's state and the counts of the bins come first. The rest is only numbers.
        int counts = line + 1600;
        byte[] bad = inHeader
            ? [.. damage.To(good[..line]), .. good[line..]]
            : [.. good[..line], .. damage.InPlace(good[line..counts]), .. good[counts..]];
        EndsWell(() => Checkpoint.Parse([.. bad, .. SHA256.HashData(bad)], "replica-0.ckpt")?.Restore(Receiver.Value));
    }

    [Law(200)]
    public void CorrelatorFiles(Damage damage, bool isCut)
    {
        byte[] good = File.ReadAllBytes(Path.Combine(Stored, "replica-0.h5"));
        ReplicaData sound = CorrelatorFile.Read(new MemoryStream(good), "").Data;

        // The structure lies at the two ends of the file, around the numbers.
        const int End = 4096;
        byte[] ends = damage.InPlace([.. good[..End], .. good[^End..]]);
        byte[] bad = isCut ? damage.To(good) : [.. ends[..End], .. good[End..^End], .. ends[End..]];

        // PureHDF reserves whatever a damaged size says before it finds the file too short, so that has no bound.
        ReadsOrRefuses(() => Assert.Equal(sound.Means, CorrelatorFile.Read(new MemoryStream(bad), "").Data.Means));
    }

    private static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    private static void EndsWell(Action read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        ReadsOrRefuses(read);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
    }

    private static void ReadsOrRefuses(Action read)
    {
        try
        {
            read();
        }
        catch (Exception refusal) when (refusal is InputException or InvalidDataException)
        {
            Assert.NotEmpty(refusal.Message);
        }
    }
}
