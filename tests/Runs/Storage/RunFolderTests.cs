using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>Which of a replica's files count when some are missing, damaged or a stranger's.</summary>
public sealed class RunFolderTests : IDisposable
{
    private const string Newest = "replica-0.ckpt";
    private const string Previous = "replica-0.ckpt.prev";
    private const string Correlators = "replica-0.h5";

    private static readonly RunPoint Point = new(
        Problem.Toy(TermSpec.Naive, 1),
        new() { Sampler = SamplerKind.Plain, Slices = 12, Warmup = 0, Replicas = 2 }
    );

    private readonly ScratchFolder scratch = new();
    private readonly List<string> told = [];

    // The checkpoints are those of 6 and of 12 sweeps.
    public RunFolderTests()
    {
        RunFolder.Create(scratch.Root, Point, task: null);
        RunTo(6);
        RunTo(12);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("damaged")]
    [InlineData("missing")]
    public void TheCheckpointBeforeStandsInAndIsNotPushedOut(string fate)
    {
        Lose(Newest, fate);
        RunTo(9);
        Assert.Equal($"/{Newest} is {fate}; falling back to the checkpoint before it", Assert.Single(told));
        Assert.Equal((9, 6), (SweepsIn(Newest), SweepsIn(Previous)));

        // The correlators are ahead of the chain until it has passed them.
        Assert.Equal(12, Stored().Sweeps);
        RunTo(15);
        Assert.Equal(15, Stored().Sweeps);
    }

    [Theory]
    [InlineData("damaged", "missing")]
    [InlineData("missing", "damaged")]
    public void WithoutASoundCheckpointNothingStartsAgainUnasked(string ofNewest, string ofPrevious)
    {
        Lose(Newest, ofNewest);
        Lose(Previous, ofPrevious);
        string message = Assert.Throws<InvalidDataException>(() => Open().Latest(0)).Message;
        Assert.EndsWith("precedes it; remove the replica's .ckpt files to run it again from its start", message);
    }

    [Fact]
    public void CorrelatorsWithoutACheckpointStayUntilTheyArePassed()
    {
        Lose(Newest, "missing");
        Lose(Previous, "missing");
        RunTo(3, goal: 20);
        Assert.Matches("^/replica-0.h5 holds 12 sweeps, but has no checkpoint .* stays until", Assert.Single(told));
        Assert.Equal((12, 20), (Stored().Sweeps, Stored().Goal));
    }

    [Fact]
    public void DamagedCorrelatorsAreWrittenAgain()
    {
        Lose(Correlators, "damaged");
        RunTo(12);
        Assert.Equal($"/{Correlators} is damaged; it will be written again", Assert.Single(told));
        Assert.Equal(12, Stored().Sweeps);
    }

    [Fact]
    public void ACheckpointStandsInForMissingCorrelatorsAndSaysSoOnce()
    {
        double[][] bins = Open().Correlators(0)!.Data.Means;
        Lose(Correlators, "missing");
        RunFolder folder = Open();
        Assert.Equal(bins, folder.Correlators(0)!.Data.Means);
        Assert.Equal($"/{Correlators} is missing; using the checkpoint", Assert.Single(told));
        Assert.NotNull(folder.Correlators(0));
        Assert.Null(folder.Correlators(1));
        Assert.Single(told);
    }

    [Fact]
    public void ASaveWithoutProgressKeepsBothCheckpointsAndTheirTime()
    {
        Assert.Equal(12, RunTo(12, cpuSeconds: 99));
        Assert.Equal((12, 6, 12), (SweepsIn(Newest), SweepsIn(Previous), Stored().CpuSeconds));

        // A higher goal makes the run unfinished, and the files must say so.
        RunTo(12, goal: 30);
        Assert.Equal((30, 30), (Open().Latest(0)!.Header.Goal, Stored().Goal));
        Assert.Empty(told);
    }

    [Theory]
    [InlineData("ckpt")]
    [InlineData("ckpt.prev")]
    [InlineData("h5")]
    public void TheFileOfAnotherReplicaIsRefused(string ending)
    {
        File.Copy(scratch[$"replica-0.{ending}"], scratch[$"replica-1.{ending}"]);
        Assert.Equal(
            $"folder holds /replica-1.{ending}, which belongs to another run or replica",
            scratch.Scrubbed(Assert.Throws<InputException>(() => Open().Correlators(1)).Message)
        );
    }

    [Theory]
    [InlineData(12, 13)]
    [InlineData(13, 12)]
    [InlineData(12, 12, 13)]
    public void AStateThatDoesNotFitItsHeaderIsDamage(int slices, int slicesOfReader, int sweepsOfHeader = 0)
    {
        Replica Fresh(int n) => Simulation.Start(Point.Problem, Point.Settings with { Slices = n }).Replicas[0];
        using MemoryStream bytes = new();
        Checkpoint.Write(bytes, new(Point, 0, sweepsOfHeader, Goal: 20, CpuSeconds: 0), Fresh(slices));
        Checkpoint checkpoint = Checkpoint.Parse(bytes.ToArray(), "c")!;
        var fault = Assert.Throws<InvalidDataException>(() => checkpoint.Restore(Fresh(slicesOfReader)));
        Assert.Equal("c is damaged: its state does not fit its header", fault.Message);
    }

    [Fact]
    public void AFolderOfAnotherRunIsRefusedWithTheDifference()
    {
        RunPoint other = new(Point.Problem with { Step = 2 }, Point.Settings with { Seed = 5 });
        Assert.True(RunFolder.IsUsedBy(scratch.Root, Point));
        Assert.Matches(
            @"^out must be a new folder: .* \(step 1 against 2, seed 1 against 5\)$",
            Assert.Throws<InputException>(() => RunFolder.IsUsedBy(scratch.Root, other)).Message
        );
    }

    [Fact]
    public void AScanHoldsItsRunsInTheOrderOfTheirNames()
    {
        string[] runs = [scratch["scan/a"], scratch["scan/b"], scratch["scan/c"]];
        Array.ForEach([runs[1], runs[2], runs[0]], run => RunFolder.Create(run, Point, task: 3));
        Directory.CreateDirectory(scratch["scan/logs"]);
        Assert.Equal(runs, RunFolder.Find(scratch["scan"], told.Add).Select(run => Path.GetFullPath(run.Location)));
        Assert.Contains("\n  \"parameters\"", File.ReadAllText(scratch["scan/a/run.json"]).ReplaceLineEndings("\n"));

        string refusal = Assert.Throws<InputException>(() => RunFolder.Find(scratch["absent"], told.Add)).Message;
        Assert.Equal("folder must be the --out of a simulation; /absent holds no run.json", scratch.Scrubbed(refusal));
    }

    [UnixFact("it needs a sparse file")]
    public void ACheckpointTooLargeForAnyArrayIsDamage()
    {
        using (FileStream file = File.OpenWrite(scratch[Newest]))
        {
            file.SetLength(3L << 30);
        }

        Assert.Equal(6, Open().Latest(0)!.Header.Sweeps);
    }

    [Fact]
    public void BeforeItsFirstMeasurementAReplicaHasOnlyACheckpoint()
    {
        RunFolder folder = Open();
        Simulation simulation = new(Point.Plan, new(), only: [1]);
        simulation.RunTo(1);
        folder.Save(simulation.Replicas[0], goal: 1, cpuSeconds: 0);
        new FolderLock(scratch.Root, task: null).Dispose();
        Assert.Equal(
            [".lock", Newest, Previous, Correlators, "replica-1.ckpt", "run.json"],
            Directory.GetFiles(scratch.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.EndsWith("}\n", File.ReadAllText(scratch["run.json"]));
    }

    [Fact]
    public void AHugeManifestIsNotRead()
    {
        File.AppendAllText(scratch["run.json"], new string(' ', 1 << 20));
        string message = Assert.Throws<InvalidDataException>(() => RunFolder.PointOf(scratch.Root)).Message;
        Assert.EndsWith("is damaged: it is far too large", message);
    }

    private RunFolder Open() => new(scratch.Root, Point, line => told.Add(scratch.Scrubbed(line)));

    // As a new process would. Returns the processor time that it found.
    private double RunTo(int sweeps, int? goal = null, double? cpuSeconds = null)
    {
        RunFolder folder = Open();
        Simulation simulation = new(Point.Plan, new(), only: [0]);
        double found = folder.Restore(simulation.Replicas[0]);
        simulation.RunTo(sweeps);
        folder.Save(simulation.Replicas[0], goal ?? sweeps, cpuSeconds ?? sweeps);
        return found;
    }

    private void Lose(string file, string fate)
    {
        byte[] bytes = File.ReadAllBytes(scratch[file]);
        File.Delete(scratch[file]);
        if (fate == "damaged")
        {
            File.WriteAllBytes(scratch[file], bytes[..(bytes.Length / 2)]);
        }
    }

    private long SweepsIn(string checkpoint) => Checkpoint.Read(scratch[checkpoint])!.Header.Sweeps;

    private ReplicaHeader Stored() => CorrelatorFile.Read(scratch[Correlators]).Header;
}
