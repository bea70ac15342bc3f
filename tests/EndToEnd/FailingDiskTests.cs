using static System.FormattableString;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Each system call of a save fails in turn, by strace's injection.</summary>
public sealed class FailingDiskTests : IDisposable
{
    private const string Run = "simulate toy --kinetic naive --step 0.5 --slices 12 --replicas 1 --out";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Needs(Need.Strace)]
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

    [Needs(Need.Linux)]
    public void ALimitOnTheSizeOfFilesIsAFailureOfTheDisk()
    {
        // The runtime's own memory counts as a file unless it is mapped plainly.
        string[] limited = ["env", "DOTNET_EnableWriteXorExecute=0", "prlimit", "--fsize=20000"];
        Outcome outcome = Child.Run(scratch.Root, [.. limited, .. Child.Built("patchmc", $"{Run} run --sweeps 30")]);
        Assert.Contains("could not write", outcome.Expecting(3).Errors);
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
