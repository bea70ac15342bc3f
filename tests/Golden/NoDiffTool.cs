using System.Runtime.CompilerServices;

namespace PatchMonteCarlo.Tests.Golden;

/// <summary>A snapshot that differs fails its test, and opens no window.</summary>
internal static class NoDiffTool
{
    [ModuleInitializer]
    public static void Initialize() => DiffEngine.DiffRunner.Disabled = true;
}
