using System.Text.RegularExpressions;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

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
    /// <param name="runFile">The path of the run file.</param>
    /// <param name="text">What it holds.</param>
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
        Invariant(
            $$"""
            #!/bin/bash
            #SBATCH --job-name=patchmc
            #SBATCH --array=0-{{elements - 1}}
            #SBATCH --requeue
            #SBATCH --output=task-%a.log
            {{options.Directives(study.Points.Max(JobMemory.OfTask))}}

            # Questions about this job go to the cluster that runs it. scontrol refuses a list of clusters.
            unset SLURM_CLUSTERS
            job=${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}
            requeue() {
                scontrol requeue "$job"
                exit 75
            }

            # The limit in force may not be the one above. The margin is for starting and for saving.
            left=$(squeue --noheader --jobs "$job" --format %L 2>/dev/null | awk -F '[-:]' '/^[-0-9]+:[:0-9]+$/ {
                print $NF + 60 * $(NF - 1) + (NF > 2 ? 3600 * $(NF - 2) : 0) + (NF > 3 ? 86400 * $1 : 0); exit }')
            left=${left:-{{(options.Minutes > 0 ? 60.0 * options.Minutes : Study.LongestSeconds)}}}
            left=$((left - (left > 900 ? 300 : left / 3)))
            most={{Math.Ceiling(study.MaxTime?.TotalSeconds ?? Study.LongestSeconds)}}
            deadline=$((SECONDS + (left < most ? left : most)))

            # The run goes to the background, so that a cancellation reaches this script at once.
            cancelled=no
            trap 'cancelled=yes; kill -TERM "$run" 2>/dev/null' TERM

            # After a requeue, this element goes on with the task that it had reached.
            next={{Quote(Scripts)}}/next-$SLURM_ARRAY_TASK_ID
            first=$(cat "$next" 2>/dev/null)
            first=${first:-$SLURM_ARRAY_TASK_ID}
            for ((task = first; task < {{study.Tasks}}; task += {{elements}})); do
                [ "$cancelled" = no ] || exit 75
                [ "$task" -eq "$first" ] || [ "$SECONDS" -lt "$deadline" ] || requeue
                {{patchmc}} simulate --config {{Quote(RunFileCopy)}} --out {{Quote(folder)}} \
                    --task "$task" --threads 1 --max-time $((deadline > SECONDS ? deadline - SECONDS : 1)) &
                run=$!
                wait "$run"
                status=$?
                if [ "$cancelled" = yes ]; then
                    wait "$run"
                    exit 75
                fi

                # 75 means saved, but not finished.
                [ "$status" -ne 75 ] || requeue
                [ "$status" -eq 0 ] || exit "$status"
                echo $((task + {{elements}})) > "$next.tmp" && mv "$next.tmp" "$next"
            done
            rm -f "$next"

            """
        );

    private string MergeArguments =>
        Quote(folder) + string.Concat(Ratios.Select(r => $" --ratio {Quote(r)}")) + (WantsExact ? " --exact" : "");

    private string MergeText(string patchmc) =>
        $$"""
        #!/bin/bash
        #SBATCH --job-name=patchmc-merge
        #SBATCH --kill-on-invalid-dep=yes
        #SBATCH --output=merge.log
        {{options.Directives(study.Points.Max(JobMemory.OfMerge) + (WantsExact ? JobMemory.OfSolver : 0))}}

        set -e
        {{patchmc}} analyze {{MergeArguments}} --format json > {{Quote(Results + ".tmp")}}
        mv {{Quote(Results + ".tmp")}} {{Quote(Results)}}

        """;
}
