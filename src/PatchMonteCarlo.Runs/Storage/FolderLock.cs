namespace PatchMonteCarlo.Runs.Storage;

/// <summary>
/// Keeps a second process out of a folder. The jobs of a cluster share the folder's lock, and each holds its own
/// task's. The system releases both when a process dies, however it dies.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private readonly FileStream folderLock;
    private readonly FileStream? taskLock;

    public FolderLock(string folder, int? task)
    {
        folderLock = Take(folder, ".lock", shared: task is not null);
        try
        {
            taskLock = task is null ? null : Take(folder, FormattableString.Invariant($".lock-{task}"), shared: false);
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        taskLock?.Dispose();
        folderLock.Dispose();
    }

    private static FileStream Take(string folder, string name, bool shared)
    {
        try
        {
            return new(
                Path.Combine(folder, name),
                FileMode.OpenOrCreate,
                shared ? FileAccess.Read : FileAccess.ReadWrite,
                shared ? FileShare.Read : FileShare.None
            );
        }
        catch (IOException fault) when (SystemError.IsLocked(fault))
        {
            throw new InputException("out", $"must be free: another process is running in {folder}");
        }
        catch (IOException fault)
        {
            throw new IOException($"could not lock {folder}. {fault.Message}", fault);
        }
    }
}
