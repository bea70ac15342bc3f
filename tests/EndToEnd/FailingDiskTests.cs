using static System.FormattableString;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Each system call of a save fails in turn, by strace's injection.</summary>
public sealed class FailingDiskTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --slices 12 --replicas 1 --out";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [ThoroughFact]
    public void AfterAnyFailureTheStatusIs3AndTheRunResumesUnbroken()
    {
        Child.Patchmc(scratch.Root, $"{Run} whole --sweeps 30").Expecting(0);
        Child.Patchmc(scratch.Root, $"{Run} begun --sweeps 10").Expecting(0);
        byte[] unbroken = Data("whole");

        // A checkpoint and a file of correlators are each written, synced, renamed, and their folder synced. The old
        // checkpoint is renamed too. A first save writes run.json in place of that, and syncs the parent.
        (string Calls, int Later, int First)[] kinds =
        [
            ("pwrite64", 2, 3),
            ("fsync", 4, 7),
            ("/^rename", 3, 3),
        ];
        foreach (var (calls, later, first) in kinds)
        {
            Assert.True(FailEach(calls, "begun", unbroken) >= later, calls);
            Assert.True(FailEach(calls, null, unbroken) >= first, calls);
        }
    }

    [ThoroughFact]
    public void ALimitOnTheSizeOfFilesIsAFailureOfTheDisk()
    {
        // The runtime's own memory counts as a file unless it is mapped plainly.
        string[] limited = ["env", "DOTNET_EnableWriteXorExecute=0", "prlimit", "--fsize=20000"];
        Outcome outcome = Child.Run(scratch.Root, [.. limited, .. Child.Built("patchmc", $"{Run} run --sweeps 30")]);
        Assert.Contains("could not write", outcome.Expecting(3).Errors);
    }

    [ThoroughFact]
    public void AFolderThatCannotBeSyncedIsNoFailure()
    {
        Directory.CreateDirectory(scratch["run"]);
        Failing("run", "fsync:error=EOPNOTSUPP", $"{Run} run --sweeps 5").Expecting(0);
        Failing("run", "fsync:error=EBADF", $"{Run} run --sweeps 6").Expecting(0);
        Failing("run/replica-0.ckpt.tmp", "fsync:error=EBADF", $"{Run} run --sweeps 7").Expecting(3);
    }

    [ThoroughFact]
    public void AFailureToLockOrToReadIsGivenItsTrueCause()
    {
        string resume = $"{Run} {scratch["run"]} --sweeps 5";
        string analyze = $"analyze {scratch["run"]}";
        Child.Patchmc(scratch.Root, resume).Expecting(0);
        (string File, string Injection, string Line, string Cause)[] failures =
        [
            (".lock", "openat:error=EROFS", resume, "could not lock .*Read-only file system"),
            (".lock", "openat:error=EDQUOT", resume, "could not lock .*quota"),
            ("replica-0.h5", "pread64:error=ESTALE", resume, "could not read .*Stale file handle"),
            ("replica-0.h5", "pread64:error=EIO:when=40", analyze, "could not read .*Input/output error"),
            ("replica-0.h5", "%%stat:error=ESTALE", analyze, "Stale file handle"),
            ("run.json", "%%stat:error=ESTALE", analyze, "Stale file handle"),
        ];
        foreach (var (file, injection, line, cause) in failures)
        {
            string errors = Failing($"run/{file}", injection, line).Expecting(3).Errors;
            Assert.Matches(cause, errors);
            Assert.DoesNotMatch("damaged|missing", errors);
        }
    }

    // Only the calls on one file fail.
    private Outcome Failing(string file, string injection, string line)
    {
        string[] strace = ["strace", "-o", "trace", "-P", scratch[file], "-e", $"inject={injection}"];
        Outcome outcome = Child.Run(scratch.Root, [.. strace, .. Child.Built("patchmc", line)]);
        Assert.Contains("INJECTED", File.ReadAllText(scratch["trace"]));
        return outcome;
    }

    // Fails the first call, then the second, until a save has no more. Returns how many it had.
    private int FailEach(string calls, string? start, byte[] unbroken)
    {
        const int MostCalls = 20;
        for (int failing = 1; failing <= MostCalls; failing++)
        {
            Child.Run(scratch.Root, "sh", "-c", start is null ? "rm -rf run" : $"rm -rf run; cp -r {start} run");
            string[] strace = ["strace", "-o", "trace", "-e", $"trace={calls}", "-e"];
            string inject = Invariant($"inject={calls}:error=ENOSPC:when={failing}");
            string[] patchmc = Child.Built("patchmc", $"{Run} run --sweeps 20");
            Outcome outcome = Child.Run(scratch.Root, [.. strace, inject, .. patchmc]);
            if (!File.ReadAllText(scratch["trace"]).Contains("INJECTED"))
            {
                outcome.Expecting(0);
                return failing - 1;
            }

            Assert.Matches("could not write.*No space", outcome.Expecting(3).Errors);
            Outcome resumed = Child.Patchmc(scratch.Root, $"{Run} run --sweeps 30").Expecting(0);
            Assert.True(start is null || resumed.Errors.Contains("resumed at sweep"), resumed.Errors);
            Assert.Equal(unbroken, Data("run"));
        }

        throw new InvalidOperationException($"A save makes over {MostCalls} calls of {calls}.");
    }

    // The checkpoint holds every bin. Its first line and its checksum hold the CPU time too.
    private byte[] Data(string folder)
    {
        byte[] bytes = File.ReadAllBytes(scratch[$"{folder}/replica-0.ckpt"]);
        return bytes[Array.IndexOf(bytes, (byte)'\n')..^32];
    }
}
