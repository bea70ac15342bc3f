using System.Text;
using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>Writes to a path that the user chose. It may be a link, a pipe or a device, and has neighbours.</summary>
internal static class UserFile
{
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>A file's old content is replaced only by the whole of the new. No other file is touched.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        // Pipes and devices have no length. Like an empty file they have nothing to lose, and are written in place.
        FileInfo target = new(RealPath.Of(path));
        if (File.Exists(path) && target is not { Exists: true, Length: > 0 })
        {
            using FileStream stream = new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
            return;
        }

        string temporary = Path.Combine(target.DirectoryName!, $".patchmc-{Guid.NewGuid():N}.tmp");
        AtomicFile.Write(target.FullName, write, temporary: temporary);
    }
}
