using System.Reflection;

namespace PatchMonteCarlo.Display;

/// <summary>The version that stored data and reports name as their maker.</summary>
internal static class ProgramVersion
{
    /// <summary>The release, and after a plus sign the commit if the build knew it.</summary>
    public static string Text { get; } =
        typeof(ProgramVersion)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion;
}
