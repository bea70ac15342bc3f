namespace PatchMonteCarlo.Runs.Storage;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>Writes beside the path, flushes to the disk, and only then renames.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="beforeReplacing">Runs when the new content is safe, while the old file still stands.</param>
    /// <param name="suffix">
    /// Ends the temporary name. Processes that may write the same path at once need their own.
    /// </param>
    public static void Write(string path, Action<Stream> write, Action? beforeReplacing = null, string suffix = ".tmp")
    {
        string temporary = path + suffix;
        try
        {
            using (FileStream stream = new(temporary, FileMode.Create, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            beforeReplacing?.Invoke();
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"could not write {path}; what was saved before is intact. {fault.Message}", fault);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
