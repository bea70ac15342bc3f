using System.Text.RegularExpressions;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Runs.Slurm;

/// <summary>
/// A study as a Slurm job array, and a job that merges its results. A task is one replica of one point. If there are
/// more tasks than an array may have elements, each element runs several in turn.
/// </summary>
internal sealed class SlurmJobs(Study study, SlurmOptions options)
{
    private readonly string folder = Path.GetFullPath(study.Folder!);

    /// <summary>The ratios that the merge job gives, such as e2/e1.</summary>
    public IReadOnlyList<string> Ratios { get; init; } = [];

    /// <summary>Whether the merge job also solves the problems.</summary>
    public bool WantsExact { get; init; }

    public string ArrayScript => Path.Combine(Scripts, RunFolder.ArrayScript);

    public string MergeScript => Path.Combine(Scripts, "merge.sbatch");

    public string Results => Path.Combine(folder, RunFolder.Results);

    private string Scripts => Path.Combine(folder, RunFolder.Scripts);

    private string RunFileCopy => Path.Combine(Scripts, "run.toml");

    private SlurmCommands Slurm => new(Scripts, choosesMemory: options.Megabytes is not null);

    /// <summary>Writes the scripts, and a copy of the run file so that later edits do not reach queued jobs.</summary>
    /// <param name="program">The words that start this program.</param>
    /// <returns>The number of elements of the array.</returns>
    public int Write(string runFile, string text, IEnumerable<string> program)
    {
        string[] logs = ScriptFiles(@"(merge|task-[0-9]+)\.log");
        string[] bookmarks = ScriptFiles(@"next-[0-9]+(\.tmp)?");
        OutputGuard.Spare("out", [RunFileCopy, ArrayScript, MergeScript, Results, .. logs, .. bookmarks], [runFile]);
        using IDisposable claim = study.Claim();
        Directory.CreateDirectory(Scripts);
        foreach (string earlier in bookmarks)
        {
            File.Delete(earlier);
        }

        int elements = Math.Min(study.Tasks, options.MostElements ?? Slurm.LargestArray());
        string patchmc = string.Join(' ', program.Select(Quote));
        UserFile.WriteText(RunFileCopy, text);
        UserFile.WriteText(ArrayScript, ArrayText(patchmc, elements));
        UserFile.WriteText(MergeScript, MergeText(patchmc));
        return elements;
    }

    /// <summary>Submits both, the merge to start when every task has succeeded; or else neither.</summary>
    public (SlurmJob Array, SlurmJob Merge) Submit()
    {
        SlurmJob array = Slurm.Submit(ArrayScript, options.Chosen);
        try
        {
            string[] afterArray = [.. array.SameCluster, $"--dependency=afterok:{array.Id}"];
            return (array, Slurm.Submit(MergeScript, [.. options.Chosen, .. afterArray]));
        }
        catch (IOException refusal)
        {
            string fate = Slurm.Cancel(array) ? "has been cancelled" : "is still queued; cancel it with scancel";
            throw new IOException($"{refusal.Message.TrimEnd('.')}. The array, job {array.Id}, {fate}", refusal);
        }
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";

    private string[] ScriptFiles(string pattern) =>
        Directory.Exists(Scripts)
            ? [.. Directory.GetFiles(Scripts).Where(file => Regex.IsMatch(Path.GetFileName(file), $"^{pattern}$"))]
            : [];

    private string ArrayText(string patchmc, int elements) =>
        Template.Fill(
            Template.Embedded<SlurmJobs>("array.sbatch"),
            ("directives", options.Directives(study.Points.Max(JobMemory.OfTask))),
            ("tasks", study.Tasks),
            ("elements", elements),
            ("last", elements - 1),
            ("limit", options.Minutes > 0 ? 60.0 * options.Minutes : Study.LongestSeconds),
            ("most", Math.Ceiling(study.MaxTime?.TotalSeconds ?? Study.LongestSeconds)),
            ("patchmc", patchmc),
            ("scripts", Quote(Scripts)),
            ("config", Quote(RunFileCopy)),
            ("out", Quote(folder))
        );

    private string MergeText(string patchmc)
    {
        string extras = string.Concat(Ratios.Select(r => $" --ratio {Quote(r)}")) + (WantsExact ? " --exact" : "");
        long megabytes = study.Points.Max(JobMemory.OfMerge) + (WantsExact ? JobMemory.OfSolver : 0);
        return Template.Fill(
            Template.Embedded<SlurmJobs>("merge.sbatch"),
            ("directives", options.Directives(megabytes)),
            ("patchmc", patchmc),
            ("arguments", Quote(folder) + extras),
            ("temporary", Quote(Results + ".tmp")),
            ("results", Quote(Results))
        );
    }
}
