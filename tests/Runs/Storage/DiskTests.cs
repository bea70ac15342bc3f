using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>What the system refuses is reported, with the file that it concerns.</summary>
public sealed class DiskTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheOldFileStandsUntilTheNewOneIsWhole()
    {
        string path = scratch.Write("f", "old");
        List<string> seen = [];
        void Look() => seen.AddRange(File.ReadAllText(path), File.ReadAllText($"{path}.tmp"));
        AtomicFile.Write(path, stream => stream.Write("new"u8), beforeReplacing: Look);
        Assert.Equal(["old", "new", "new"], [.. seen, File.ReadAllText(path)]);
    }

    [Fact]
    public void OnlyAFaultOfTheDiskIsCalledOne()
    {
        Exception Reported(Exception fault) =>
            Assert.ThrowsAny<Exception>(() => AtomicFile.Write(scratch["f"], _ => throw fault));

        // This is how .NET reports a file beyond the limit on its size.
        Exception TooLarge(long value) => new ArgumentOutOfRangeException(nameof(value));
        Exception Slip(int index) => new ArgumentOutOfRangeException(nameof(index));
        foreach (Exception fault in new[] { new IOException("Full."), new UnauthorizedAccessException(), TooLarge(0) })
        {
            string expected = $"could not write /f; what was saved before is intact. {fault.Message}";
            Assert.Equal(expected, scratch.Scrubbed(Assert.IsType<IOException>(Reported(fault)).Message));
        }

        Assert.IsType<ArgumentOutOfRangeException>(Reported(Slip(0)));
    }

    [UnixFact("Windows syncs no folder")]
    public void AFolderThatCannotBeSyncedIsReported()
    {
        var fault = Assert.Throws<IOException>(() => AtomicFile.Register(scratch["absent/run"]));
        Assert.Equal("could not write /absent/run. No such file or directory", scratch.Scrubbed(fault.Message));

        // A name lives in the folder above, so only that is synced.
        AtomicFile.Register(scratch["absent"]);
    }

    [LinuxFact("it needs O_PATH, and Linux's numbers of errors")]
    public void ASyncThatFailsIsReportedUnlessTheFileSystemHasNone()
    {
        using FileStream stream = new(OnlyAsAPath(scratch.Write("f", "old")), FileAccess.Write);
        Assert.Equal("Bad file descriptor", Assert.Throws<IOException>(() => Disk.Sync(stream)).Message);

        // Some file systems say that of every folder.
        using SafeFileHandle folder = OnlyAsAPath(scratch.Root);
        Disk.Sync(folder, isFolder: true);

        // ENOSYS and EOPNOTSUPP, but not EIO or ENOSPC.
        Assert.Equal([true, true, false, false], Array.ConvertAll([38, 95, 5, 28], SystemError.IsUnsupported));
    }

    [LinuxFact("it needs O_PATH")]
    public void ContentThatCannotBeSyncedNeverReplacesTheOld()
    {
        string path = scratch.Write("f", "old");
        using SafeFileHandle unsyncable = OnlyAsAPath(path);
        void Spoil(Stream stream) => _ = Duplicate(unsyncable, ((FileStream)stream).SafeFileHandle);

        Assert.Throws<IOException>(() => AtomicFile.Write(path, Spoil));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [LinuxFact("it needs /proc")]
    public void ASaveLeavesNothingOpen()
    {
        AtomicFile.Write(scratch["f"], stream => stream.Write("new"u8));
        var open = Directory.GetFileSystemEntries("/proc/self/fd").Select(link => new FileInfo(link).LinkTarget);
        Assert.DoesNotContain(open, target => target?.StartsWith(scratch.Root, StringComparison.Ordinal) == true);
    }

    [UnixFact("it needs /dev/null")]
    public void ASyncEmptiesTheBufferAndForgivesADeviceThatHasNone()
    {
        foreach (string path in new[] { "/dev/null", scratch["f"] })
        {
            using FileStream stream = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            stream.Write("new"u8);
            Disk.Sync(stream);
            Assert.Equal(path == "/dev/null" ? 0 : 3, new FileInfo(path).Length);
        }
    }

    [UnixFact("it makes a symbolic link")]
    public void APathThatTheSystemCannotFollowIsNoAbsentFile()
    {
        File.CreateSymbolicLink(scratch["loop"], "loop");
        Assert.Throws<IOException>(() => Disk.Holds(scratch["loop/run.json"]));
        Assert.False(Disk.Holds(scratch["absent/run.json"]));
        Assert.False(Disk.Holds(scratch.Root));
    }

    // The numbers are errno's EIO and EINVAL, Windows' ERROR_CRC and ERROR_INVALID_PARAMETER, and .NET's own.
    [Theory]
    [InlineData(5, true)]
    [InlineData(22, false)]
    [InlineData(0x80070017, true)]
    [InlineData(0x80070057, false)]
    [InlineData(0x80131620, false)]
    [InlineData(0, false)]
    public void AFailureOfTheSystemIsToldFromAWrongRequest(long number, bool isFailure)
    {
        Assert.Equal(isFailure, SystemError.IsFailure(new IOException("", (int)number)));
        Assert.False(SystemError.IsFailure(new EndOfStreamException { HResult = (int)number }));
    }

    // ERROR_SHARING_VIOLATION, ERROR_LOCK_VIOLATION and ERROR_DISK_FULL.
    [Theory]
    [InlineData(0x80070020, true)]
    [InlineData(0x80070021, true)]
    [InlineData(0x80070070, false)]
    public void ALockOfWindowsIsToldFromAFullDisk(long number, bool isLocked) =>
        Assert.Equal(isLocked, SystemError.IsLocked(new IOException("", (int)number)));

    [Fact]
    public void AFileThatAReaderHoldsIsReplacedOnALaterTry()
    {
        int tries = 0;
        void Replace()
        {
            if (++tries < 3)
            {
                throw new UnauthorizedAccessException();
            }
        }

        Assert.Throws<UnauthorizedAccessException>(() => Disk.Persist(Replace, tries: 2));
        tries = 0;
        Disk.Persist(Replace, tries: 5);
        Assert.Equal(3, tries);
    }

    // The system refuses to sync what is open in this way.
    private static SafeFileHandle OnlyAsAPath(string path) =>
        new(Open(Encoding.UTF8.GetBytes(path + '\0'), flags: 0x200000), ownsHandle: true);

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Duplicate(SafeFileHandle from, SafeFileHandle onto);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
