using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>Keeps what a command writes from replacing what it reads, or the data of a stored run.</summary>
internal static class OutputGuard
{
    // Windows and macOS ignore case, unless a disk was set up otherwise.
    private static readonly StringComparer SameName = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    /// <summary>Refuses to write over an input, however either path is spelt or linked.</summary>
    /// <param name="parameter">The one that chose where the outputs go.</param>
    /// <param name="outputs">The files to be written. Neither they nor their folders need exist.</param>
    public static void Spare(string parameter, IEnumerable<string> outputs, IEnumerable<string> inputs)
    {
        var inputsAt = inputs.ToLookup(RealPath.Of, SameName);
        foreach (string output in outputs.SelectMany(path => new[] { path, path + AtomicFile.TemporarySuffix }))
        {
            if (inputsAt[RealPath.Of(output)].FirstOrDefault() is string input)
            {
                throw new InputException(parameter, $"must not replace an input: {input} would be written over");
            }
        }
    }

    /// <summary>Refuses to replace anything in a stored run's folder, or to take a name that it will use.</summary>
    public static void SpareRuns(string parameter, string output)
    {
        // A link may lead into such a folder, or be one of its files.
        string folder = RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(output))!);
        if (IsOfARun(RealPath.Of(output)) || IsOfARun(Path.Combine(folder, Path.GetFileName(output))))
        {
            throw new InputException(
                parameter,
                $"must not replace a file in the folder of a stored run, or take one of its names; got {output}"
            );
        }
    }

    private static bool IsOfARun(string file)
    {
        string folder = Path.GetDirectoryName(file)!;
        string name = Path.GetFileName(file);
        bool isClusterRun = RunFolder.HoldsScripts(Path.Combine(folder, RunFolder.Scripts));
        bool isOfTheMerge = isClusterRun && SameName.Equals(name, RunFolder.Results);
        bool isTaken = File.Exists(file) || RunFolder.IsDataName(name) || isOfTheMerge;
        return RunFolder.HoldsScripts(folder) || (isTaken && (isClusterRun || RunFolder.HoldsData(folder)));
    }
}
