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
