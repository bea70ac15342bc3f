using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>Who may work in one folder at a time. A null task is a whole run.</summary>
public sealed class FolderLockTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(null, null)]
    [InlineData(null, 0)]
    [InlineData(0, null)]
    [InlineData(3, 3)]
    public void TheSecondIsKeptOutUntilTheFirstHasLeft(int? first, int? second)
    {
        using (new FolderLock(scratch.Root, first))
        {
            var refusal = Assert.Throws<InputException>(() => new FolderLock(scratch.Root, second));
            Assert.StartsWith("out must be free", refusal.Message);
        }

        // The refused one must hold nothing either.
        new FolderLock(scratch.Root, second).Dispose();
        new FolderLock(scratch.Root, task: null).Dispose();
    }

    [Fact]
    public void DifferentTasksWorkSideBySideAndKeepAWholeRunOut()
    {
        using FolderLock first = new(scratch.Root, 0);
        new FolderLock(scratch.Root, 1).Dispose();
        Assert.Throws<InputException>(() => new FolderLock(scratch.Root, task: null));
    }

    [Fact]
    public void AFolderThatCannotBeLockedIsNamed()
    {
        var fault = Assert.Throws<IOException>(() => new FolderLock(scratch["absent"], task: null));
        Assert.StartsWith($"could not lock {scratch["absent"]}.", fault.Message);
    }

    [Theory]
    [InlineData("run.json", true)]
    [InlineData("replica-0.h5", true)]
    [InlineData("notes.txt", false)]
    public void WhatIsLeftOfARunStillCountsAsData(string file, bool isData)
    {
        scratch.Write(file, "");
        Assert.Equal(isData, RunFolder.HoldsData(scratch.Root));
    }
}
