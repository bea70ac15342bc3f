using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>
/// A study as a Slurm job array, one task for each replica of each point, and a job that merges them.
/// </summary>
internal sealed class SlurmJobs
{
    private readonly Study study;
    private readonly string folder;
    private readonly string directives;
    private readonly int minutes;

    public SlurmJobs(Arguments given)
    {
        study = Study.From(given);
        study.RequireSeparableReplicas();
        folder = Path.GetFullPath(study.Folder!);
        minutes = given.Value(Inputs.TimeLimit);
        directives =
            Invariant($"#SBATCH --ntasks=1\n#SBATCH --time={minutes}\n#SBATCH --open-mode=append")
            + Directive(given, "partition")
            + Directive(given, "account");
    }

    public int Tasks => study.Tasks;

    public string ArrayScript => Path.Combine(Scripts, "array.sbatch");

    public string MergeScript => Path.Combine(Scripts, "merge.sbatch");

    public string Results => Path.Combine(folder, "results.json");

    private string Scripts => Path.Combine(folder, "slurm");

    /// <summary>Writes the scripts, and a copy of the run file so that later edits do not reach queued jobs.</summary>
    /// <param name="runFile">The run file.</param>
    /// <param name="program">The words that start this program.</param>
    public void Write(string runFile, IEnumerable<string> program)
    {
        using IDisposable claim = RunFolder.Claim(study);
        Directory.CreateDirectory(Scripts);
        string copy = Path.Combine(Scripts, "run.toml");
        string patchmc = string.Join(' ', program.Select(Quote));
        AtomicFile.WriteText(copy, TextFile.Read(runFile, "config", RunFile.MaxBytes).Text);

        // The margin is for starting and for saving.
        double seconds = Math.Min(
            study.MaxTime?.TotalSeconds ?? double.MaxValue,
            60.0 * minutes - Math.Min(300, 20.0 * minutes)
        );
        AtomicFile.WriteText(
            ArrayScript,
            Invariant(
                $$"""
                #!/bin/bash
                #SBATCH --job-name=patchmc
                #SBATCH --array=0-{{Tasks - 1}}
                #SBATCH --requeue
                #SBATCH --output=task-%a.log
                {{directives}}

                # The run goes to the background, so that a cancellation reaches this script at once.
                cancelled=no
                trap 'cancelled=yes; kill -TERM "$run" 2>/dev/null' TERM
                {{patchmc}} simulate --config {{Quote(copy)}} --out {{Quote(folder)}} \
                    --task "$SLURM_ARRAY_TASK_ID" --threads 1 --max-time {{seconds}} &
                run=$!
                wait "$run"
                status=$?
                if [ "$cancelled" = yes ]; then
                    wait "$run"
                    exit 75
                fi

                # 75 means saved, but not finished.
                if [ "$status" -eq 75 ]; then
                    scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"
                fi
                exit "$status"

                """
            )
        );
        AtomicFile.WriteText(
            MergeScript,
            $$"""
            #!/bin/bash
            #SBATCH --job-name=patchmc-merge
            #SBATCH --kill-on-invalid-dep=yes
            #SBATCH --output=merge.log
            {{directives}}

            set -e
            {{patchmc}} analyze {{Quote(folder)}} --format json > {{Quote(Results + ".tmp")}}
            mv {{Quote(Results + ".tmp")}} {{Quote(Results)}}

            """
        );
    }

    /// <summary>Submits both, the merge to start when every task has succeeded.</summary>
    public (string Array, string Merge) Submit()
    {
        string array = Sbatch(ArrayScript);
        return (array, Sbatch($"--dependency=afterok:{array}", MergeScript));
    }

    private static string Directive(Arguments given, string name)
    {
        if (given.Text(name) is not string value)
        {
            return "";
        }

        // A directive has no quoting that could be relied on, so names are restricted instead.
        if (!Regex.IsMatch(value, @"\A[A-Za-z0-9_][A-Za-z0-9_.,-]*\z"))
        {
            throw new InputException(name, $"must consist of letters, digits and _ . , -; got {value}");
        }

        return $"\n#SBATCH --{name}={value}";
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";

    // Logs go to the folder that a job is submitted from.
    private string Sbatch(params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. arguments])
                {
                    WorkingDirectory = Scripts,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new IOException($"sbatch refused {arguments[^1]}: {errors.Result.Trim()}");
            }

            return output.Trim().Split(';')[0];
        }
        catch (Win32Exception)
        {
            throw new IOException($"sbatch is not on the PATH; the scripts are in {Scripts}");
        }
    }
}
