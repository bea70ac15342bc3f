namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The system's numbers for what went wrong. On Unix an IOException carries one as its HResult.</summary>
internal static class SystemError
{
    // The same on Linux and macOS.
    public const int Interrupted = 4;
    public const int BadDescriptor = 9;
    public const int Forbidden = 13;
    private const int Invalid = 22;

    // Windows has its own numbers, under this prefix.
    private const int OfWindows = unchecked((int)0x80070000);
    private const int SharingViolation = OfWindows | 32;
    private const int LockViolation = OfWindows | 33;
    private const int InvalidParameter = OfWindows | 87;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>EINVAL, ENOSYS, ENOTSUP or EOPNOTSUPP: the file system has no such call.</summary>
    public static bool IsUnsupported(int error) =>
        OperatingSystem.IsLinux() ? error is Invalid or 38 or 95 : error is Invalid or 78 or 45 or 102;

    /// <summary>Whether a file could not be opened because another process has locked it.</summary>
    public static bool IsLocked(IOException fault) =>
        fault.HResult is SharingViolation or LockViolation || fault.HResult == WouldBlock;

    /// <summary>
    /// Whether the system failed to give what was rightly asked of it. A file that is absent or ends early is no such
    /// failure, nor is a read at an offset that no file has.
    /// </summary>
    public static bool IsFailure(Exception fault) =>
        fault.GetType() == typeof(IOException)
        && (fault.HResult > 0 || (fault.HResult & ~0xFFFF) == OfWindows)
        && fault.HResult is not (Invalid or InvalidParameter);
}
