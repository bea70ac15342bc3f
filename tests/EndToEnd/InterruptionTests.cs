namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Whatever happens to a process, running it again gives the data of an unbroken run.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --replicas 2 --format json --out run";

    // Far more than any test waits for.
    private const string Endless = $"{Run} --sweeps 1000000000";

    private readonly ScratchFolder scratch = new();

    private string Checkpoint => scratch["run/replica-0.ckpt"];

    public void Dispose() => scratch.Dispose();

    [ThoroughFact]
    public void TwentySigkillsAtRandomMomentsLoseNothing()
    {
        Random moments = new(1994);
        for (int kill = 0; kill < 20; kill++)
        {
            // Every fifth dies while it starts. The others die while they sweep or save, which they do all the time.
            DateTime before = File.GetLastWriteTimeUtc(Checkpoint);
            using Child child = new(scratch.Root, Child.Built("patchmc", $"{Endless} --checkpoint-interval 0.01"));
            Child.Until(
                () =>
                    kill % 5 == 0
                    || child.HasExited
                    || (File.Exists(Checkpoint) && File.GetLastWriteTimeUtc(Checkpoint) != before),
                "a checkpoint"
            );
            Thread.Sleep(moments.Next(400));
            child.Signal("KILL").Expecting(137);
        }

        FinishAndCompare();
    }

    [ThoroughFact]
    public void EverySignalToEndAndATimeLimitSaveAndExitWith75()
    {
        foreach (string signal in new[] { "INT", "TERM", "HUP", "QUIT", "USR1", "USR2", "XCPU", "ALRM" })
        {
            // A background job inherits an ignored SIGINT; a terminal's would not be.
            DateTime before = File.GetLastWriteTimeUtc(Checkpoint);
            using Child child = new(
                scratch.Root,
                ["env", "--default-signal", .. Child.Built("patchmc", $"{Endless} --checkpoint-interval 0.1")]
            );
            Child.Until(
                () => child.HasExited || (File.Exists(Checkpoint) && File.GetLastWriteTimeUtc(Checkpoint) != before),
                "a checkpoint"
            );
            Outcome stopped = child.Signal(signal).Expecting(75);
            Assert.Contains("the same command resumes", stopped.Errors);
            Assert.Equal((long)stopped.Json["sweeps"]!, Saved().Min());
        }

        // With hourly checkpoints, only the save at the limit can hold these sweeps.
        long earlier = Saved().Sum();
        Outcome limited = Child
            .Patchmc(scratch.Root, $"{Endless} --max-time 0.5 --checkpoint-interval 3600")
            .Expecting(75);
        Assert.True(Saved().Sum() > earlier);
        Assert.Equal((long)limited.Json["sweeps"]!, Saved().Min());
        FinishAndCompare();
    }

    [ThoroughFact]
    public void UnderNohupAHangUpChangesNothing()
    {
        string[] patchmc = Child.Built("patchmc", $"{Endless} --checkpoint-interval 0.1");
        using Child child = new(scratch.Root, ["nohup", .. patchmc]);
        void AwaitSave()
        {
            DateTime before = File.GetLastWriteTimeUtc(Checkpoint);
            Child.Until(() => child.HasExited || File.GetLastWriteTimeUtc(Checkpoint) > before, "a checkpoint");
        }

        AwaitSave();
        child.Send("HUP");
        for (int save = 0; save < 5; save++)
        {
            AwaitSave();
        }

        Assert.False(child.HasExited);
        child.Signal("TERM").Expecting(75);
    }

    [ThoroughFact]
    public void ADamagedCheckpointFallsBackAndSaysSo()
    {
        Child.Patchmc(scratch.Root, $"{Run} --sweeps 20").Expecting(0);
        Child.Patchmc(scratch.Root, $"{Run} --sweeps 40").Expecting(0);
        File.WriteAllBytes(Checkpoint, File.ReadAllBytes(Checkpoint)[..1000]);
        Assert.Contains("replica-0.ckpt is damaged; falling back", FinishAndCompare().Errors);
    }

    [ThoroughFact]
    public void AFullDiskIsAnErrorAndLeavesTheDataWhole()
    {
        Child.Patchmc(scratch.Root, $"{Run} --sweeps 20").Expecting(0);
        foreach (string file in new[] { "replica-0.ckpt", "replica-0.h5" })
        {
            // Every write to this device fails as on a full disk.
            byte[] before = File.ReadAllBytes(scratch[$"run/{file}"]);
            File.CreateSymbolicLink(scratch[$"run/{file}.tmp"], "/dev/full");
            Assert.Matches(
                $"could not write .*{file}.*No space left",
                Child.Patchmc(scratch.Root, $"{Run} --sweeps 40").Expecting(3).Errors
            );
            Assert.Equal(before, File.ReadAllBytes(scratch[$"run/{file}"]));
        }

        FinishAndCompare();
    }

    [ThoroughFact]
    public void ASecondProcessOrOtherParametersAreRefused()
    {
        using (Child first = new(scratch.Root, Child.Built("patchmc", $"{Endless} --checkpoint-interval 0.2")))
        {
            Child.Until(() => first.HasExited || File.Exists(Checkpoint), "a checkpoint");
            Assert.Contains("another process is running", Child.Patchmc(scratch.Root, Endless).Expecting(2).Errors);
            Assert.Contains(
                "another process is running",
                Child.Patchmc(scratch.Root, $"{Endless} --task 1").Expecting(2).Errors
            );
            first.Signal("TERM").Expecting(75);
        }

        Assert.Contains(
            "other parameters (seed 1 against 2)",
            Child.Patchmc(scratch.Root, $"{Endless} --seed 2").Expecting(2).Errors
        );
        FinishAndCompare();
    }

    private long[] Saved() =>
        [
            .. Child.Patchmc(scratch.Root, "status run --format json").Expecting(0).Json["replicas"]!
                .AsArray()
                .Select(replica => (long)replica!["sweeps"]!),
        ];

    // The exported matrices hold every number of every bin.
    private Outcome FinishAndCompare()
    {
        string line = FormattableString.Invariant($"{Run} --sweeps {Saved().Max() + 100}");
        Outcome last = Child.Patchmc(scratch.Root, line).Expecting(0);
        Assert.Contains("resumed at sweep", last.Errors);
        Assert.Equal(
            Child.Patchmc(scratch.Root, line.Replace("--out run", "--out whole")).Expecting(0).Json[
                "masses"
            ]!.ToJsonString(),
            last.Json["masses"]!.ToJsonString()
        );
        foreach (string folder in new[] { "run", "whole" })
        {
            Child.Patchmc(scratch.Root, $"export {folder} --matrices --pyerrors {folder}.json").Expecting(0);
        }

        Assert.Equal(File.ReadAllBytes(scratch["whole.json"]), File.ReadAllBytes(scratch["run.json"]));
        return last;
    }
}
