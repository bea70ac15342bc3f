namespace PatchMonteCarlo.Runs.Storage;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    public const string TemporarySuffix = ".tmp";

    private const int BufferBytes = 64 * 1024;

    /// <summary>Writes beside the path, syncs, renames, and syncs the folder.</summary>
    /// <param name="beforeReplacing">Runs when the new content is safe, while the old file still stands.</param>
    /// <param name="temporary">
    /// The name under which it is written, if not the path with .tmp. Processes that may write the same path at once
    /// need their own.
    /// </param>
    public static void Write(
        string path,
        Action<Stream> write,
        Action? beforeReplacing = null,
        string? temporary = null
    )
    {
        temporary ??= path + TemporarySuffix;
        try
        {
            using (FileStream stream = new(temporary, FileMode.Create, FileAccess.Write, FileShare.Read, BufferBytes))
            {
                write(stream);
                Disk.Sync(stream);
            }

            beforeReplacing?.Invoke();
            Disk.Replace(temporary, path);
            Disk.SyncFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }
        catch (Exception fault) when (IsOfTheDisk(fault))
        {
            throw new IOException($"could not write {path}; what was saved before is intact. {fault.Message}", fault);
        }
        finally
        {
            Remove(temporary);
        }
    }

    /// <summary>Makes a new folder's own name last.</summary>
    public static void Register(string folder)
    {
        try
        {
            Disk.SyncFolder(Path.GetFullPath(Path.Combine(folder, "..")));
        }
        catch (IOException fault)
        {
            throw new IOException($"could not write {folder}. {fault.Message}", fault);
        }
    }

    /// <summary>.NET reports a file beyond the size limit of its process as an argument out of range.</summary>
    public static bool IsOfTheDisk(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    private static void Remove(string temporary)
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception fault) when (IsOfTheDisk(fault))
        {
            // The failure that left it behind is the one to report, and the next save writes over it.
        }
    }
}
