using PatchMonteCarlo.Tests.Mutation;

/// <summary>The runtime calls this class, which must have no namespace, before any library is loaded.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        string tests = typeof(StartupHook).Assembly.Location;
        string[] ours = Directory.GetFiles(Path.GetDirectoryName(tests)!, "PatchMonteCarlo*.dll");
        foreach (string library in ours.Except([tests]))
        {
            MutatedLibrary.SpeedUp(library);
        }
    }
}
