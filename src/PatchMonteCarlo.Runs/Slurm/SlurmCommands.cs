using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Runs.Slurm;

/// <summary>A job in a queue. A federation names its cluster too.</summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>The options that send a further command to the same cluster.</summary>
    public string[] SameCluster => Cluster is null ? [] : [$"--clusters={Cluster}"];
}

/// <summary>Slurm's own programs.</summary>
/// <param name="folder">Where they run. Logs go to the folder that a job is submitted from.</param>
internal sealed class SlurmCommands(string folder)
{
    /// <summary>Slurm's default MaxArraySize is 1001.</summary>
    public const int UsualArraySize = 1000;

    private static readonly TimeSpan PatienceWithAQuestion = TimeSpan.FromSeconds(10);

    // sbatch itself retries a busy controller for some minutes.
    private static readonly TimeSpan PatienceWithAJob = TimeSpan.FromMinutes(10);

    /// <summary>The most elements of an array here, up to the usual limit, which holds if nobody answers.</summary>
    public int LargestArray()
    {
        var (_, configuration, _) = Run("scontrol", ["show", "config"], PatienceWithAQuestion);
        return Regex
            .Matches(configuration, @"(?<=\b(MaxArraySize|max_array_tasks)\s*=\s*)[1-9][0-9]{0,8}")
            .Select(limit => int.Parse(limit.Value, CultureInfo.InvariantCulture))
            .Append(UsualArraySize)
            .Min();
    }

    /// <exception cref="IOException">The job was not queued.</exception>
    public SlurmJob Submit(string script, params string[] options)
    {
        var (succeeded, output, errors) = Run("sbatch", ["--parsable", .. options, script], PatienceWithAJob);

        // A site's wrapper may print other lines too.
        Match job = Regex.Match(output, @"^(?<id>[0-9]+)(;(?<cluster>\S+))?\s*$", RegexOptions.Multiline);
        if (!succeeded || !job.Success)
        {
            throw new IOException($"could not submit {script}: {$"{errors.Trim()} {output}".Trim()}");
        }

        return new(job.Groups["id"].Value, job.Groups["cluster"].Success ? job.Groups["cluster"].Value : null);
    }

    public bool Cancel(SlurmJob job) => Run("scancel", [.. job.SameCluster, job.Id], PatienceWithAJob).Succeeded;

    private (bool Succeeded, string Output, string Errors) Run(string program, string[] arguments, TimeSpan patience)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // These would override directives that the scripts depend on.
        foreach (string variable in new[] { "SBATCH_ARRAY_INX", "SBATCH_NO_REQUEUE", "SBATCH_WAIT" })
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(patience))
            {
                process.Kill(entireProcessTree: true);
                return (false, "", $"{program} did not answer");
            }

            return (process.ExitCode == 0, output.Result, errors.Result);
        }
        catch (Win32Exception)
        {
            return (false, "", $"{program} is not on the PATH");
        }
    }
}
