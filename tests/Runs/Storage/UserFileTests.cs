using System.Diagnostics;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>An output goes where its path leads, and touches nothing else.</summary>
public sealed class UserFileTests : IDisposable
{
    private const string Plot = "spectrum su2 --g 5 --tolerance 1e-2 --plot";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANeighbourWithATemporaryNameStays()
    {
        string neighbour = scratch.Write("mine.svg.tmp", "a draft");
        Tool.Succeed(Plot, scratch.Write("mine.svg", "old"));
        Assert.Contains("<svg", File.ReadAllText(scratch["mine.svg"]));
        Assert.Equal("a draft", File.ReadAllText(neighbour));
        Assert.Equal(2, Directory.GetFileSystemEntries(scratch.Root).Length);
    }

    [Fact]
    public void AWriteThatFailsLeavesTheOldContent()
    {
        string path = scratch.Write("mine.svg", "old");
        Assert.Throws<IOException>(() => UserFile.Write(path, _ => throw new IOException("full")));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch.Root))));
    }

    [UnixFact("Windows replaces no file that is open")]
    public void AReaderKeepsTheOldContentUnlessThereWasNone()
    {
        foreach (var (old, seen) in new[] { ("old", "old"), ("", "new") })
        {
            using StreamReader reader = new(Disk.OpenShared(scratch.Write("mine.svg", old)));
            UserFile.WriteText(scratch["mine.svg"], "new");
            Assert.Equal(seen, reader.ReadToEnd());
        }
    }

    [UnixFact("a symbolic link needs a privilege on Windows")]
    public void ALinkIsWrittenThroughWhetherItsTargetExistsOrNot()
    {
        File.CreateSymbolicLink(scratch["link.svg"], "target.svg");
        Tool.Succeed(Plot, scratch["link.svg"]);
        Assert.Contains("<svg", File.ReadAllText(scratch["target.svg"]));

        UserFile.WriteText(scratch["link.svg"], "again");
        Assert.Equal("again", File.ReadAllText(scratch["target.svg"]));
        Assert.Equal("target.svg", new FileInfo(scratch["link.svg"]).LinkTarget);
    }

    [UnixFact("Windows has no mkfifo")]
    public void APipeIsWrittenInto()
    {
        using (var maker = Process.Start("mkfifo", scratch["pipe.svg"]))
        {
            maker.WaitForExit();
        }

        ProcessStartInfo cat = new("cat", [scratch["pipe.svg"]]) { RedirectStandardOutput = true };
        using Process reader = Process.Start(cat)!;
        UserFile.WriteText(scratch["pipe.svg"], "a picture");

        // A file in place of the pipe would have a length, and leave the reader waiting.
        Assert.Equal(0, new FileInfo(scratch["pipe.svg"]).Length);
        Assert.Equal("a picture", reader.StandardOutput.ReadToEnd());
    }
}
