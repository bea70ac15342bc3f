using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The calls that make data last, with their failures reported.</summary>
internal static class Disk
{
    // A reader or a virus scanner holds a file for far less than the two seconds that these give.
    private const int MostTries = 20;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>File.Exists takes a failing disk for an absent file. This reports the failure.</summary>
    public static bool Holds(string path)
    {
        try
        {
            return !File.GetAttributes(path).HasFlag(FileAttributes.Directory);
        }
        catch (Exception fault) when (AtomicFile.IsOfTheDisk(fault) && !SystemError.IsFailure(fault))
        {
            return false;
        }
    }

    /// <summary>For a file that a running simulation may replace meanwhile.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>On Unix, .NET's own flush to the disk hides a failure, so this asks the system itself.</summary>
    public static void Sync(FileStream stream)
    {
        stream.Flush();
        if (!OperatingSystem.IsWindows())
        {
            Sync(stream.SafeFileHandle, isFolder: false);
        }

        // Only this empties the drive's own cache there.
        if (!OperatingSystem.IsLinux())
        {
            stream.Flush(flushToDisk: true);
        }
    }

    /// <summary>The system's own call. It is repeated if a signal interrupts it.</summary>
    public static void Sync(SafeFileHandle handle, bool isFolder)
    {
        while (FileSync((int)handle.DangerousGetHandle()) != 0)
        {
            // Some FUSE and network file systems cannot sync, or only what is open for writing, which no folder is.
            int error = Marshal.GetLastPInvokeError();
            if (SystemError.IsUnsupported(error) || (isFolder && error == SystemError.BadDescriptor))
            {
                return;
            }

            if (error != SystemError.Interrupted)
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }
        }
    }

    /// <summary>Makes the renames in a folder last. Windows has no such call, and journals them itself.</summary>
    public static void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const int ReadOnly = 0;
        int descriptor = Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly);
        if (descriptor >= 0)
        {
            using SafeFileHandle handle = new(descriptor, ownsHandle: true);
            Sync(handle, isFolder: true);
        }
        else if (Marshal.GetLastPInvokeError() != SystemError.Forbidden)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }
    }

    /// <summary>Windows refuses to replace a file while another program reads it, so there it is tried again.</summary>
    public static void Replace(string from, string to) =>
        Persist(() => File.Move(from, to, overwrite: true), OperatingSystem.IsWindows() ? MostTries : 1);

    /// <summary>Tries an action on files until it succeeds. The last failure is the caller's.</summary>
    public static void Persist(Action action, int tries)
    {
        for (int left = tries - 1; left > 0; left--)
        {
            try
            {
                action();
                return;
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(Pause);
            }
        }

        action();
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int FileSync(int descriptor);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
