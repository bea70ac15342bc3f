namespace PatchMonteCarlo.Tests.Shared;

/// <summary>A test that is skipped on Windows, for a stated reason.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(string reason)
    {
        Reason = reason;
        Skip = OperatingSystem.IsWindows() ? reason : null;
    }

    public string Reason { get; }
}

/// <summary>A test that runs only on Linux, for a stated reason.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(string reason)
    {
        Reason = reason;
        Skip = OperatingSystem.IsLinux() ? null : reason;
    }

    public string Reason { get; }
}
