namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The other programs that tests need. .ci/thorough installs them.</summary>
internal static class Programs
{
    public static string Chromium =>
        OnPath("chromium").Concat(OnPath("chromium-browser")).Concat(OnPath("google-chrome")).FirstOrDefault()
        ?? throw new InvalidOperationException("This test needs Chromium on the PATH.");

    public static string PythonWithH5py =>
        OnPath("python3").FirstOrDefault(python => Child.Run(".", python, "-c", "import h5py").Status == 0)
        ?? throw new InvalidOperationException("This test needs Python with h5py.");

    /// <summary>The Nu Html Checker, which is the W3C's validator.</summary>
    public static string Validator => Repository.At("obj/validator/node_modules/vnu-jar/build/dist/vnu.jar");

    private static IEnumerable<string> OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .Where(File.Exists);
}
