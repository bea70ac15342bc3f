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
/// <param name="choosesMemory">Whether the user has chosen the memory, which may be to ask for none.</param>
internal sealed class SlurmCommands(string folder, bool choosesMemory)
{
    /// <summary>Slurm's default MaxArraySize is 1001.</summary>
    public const int UsualArraySize = 1000;

    private static readonly TimeSpan PatienceWithAQuestion = TimeSpan.FromSeconds(10);

    // sbatch itself retries a busy controller for some minutes.
    private static readonly TimeSpan PatienceWithAJob = TimeSpan.FromMinutes(10);

    // These would override directives that the scripts depend on.
    private static readonly string[] Intruding = ["SBATCH_ARRAY_INX", "SBATCH_NO_REQUEUE", "SBATCH_WAIT"];

    private static readonly string[] OfMemory = ["SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"];

    /// <summary>
    /// The most elements of an array wherever it may go, up to the usual limit, which holds if nobody answers.
    /// </summary>
    public int LargestArray()
    {
        // scontrol asks one cluster at a time.
        string? clusters =
            Environment.GetEnvironmentVariable("SLURM_CLUSTERS")
            ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
        string Ask(params string[] where) =>
            Run("scontrol", [.. where, "show", "config"], PatienceWithAQuestion, without: "SLURM_CLUSTERS").Output;
        string configuration = string.IsNullOrEmpty(clusters)
            ? Ask()
            : string.Concat(clusters.Split(',').Select(cluster => Ask($"--clusters={cluster}")));
        return Regex
            .Matches(configuration, @"(?<=\b(MaxArraySize|max_array_tasks)\s*=\s*)[1-9][0-9]{0,8}")
            .Select(limit => int.Parse(limit.Value, CultureInfo.InvariantCulture))
            .Append(UsualArraySize)
            .Min();
    }

    /// <exception cref="IOException">The job was not queued.</exception>
    public SlurmJob Submit(string script, params string[] options)
    {
        string[] without = choosesMemory ? [.. Intruding, .. OfMemory] : Intruding;
        var (succeeded, output, errors) = Run("sbatch", ["--parsable", .. options, script], PatienceWithAJob, without);

        // A site's wrapper may print other lines too.
        Match job = Regex.Match(output, @"^(?<id>[0-9]+)(;(?<cluster>\S+))?\s*$", RegexOptions.Multiline);
        if (!succeeded || !job.Success)
        {
            throw new IOException($"could not submit {script}: {$"{errors.Trim()} {output}".Trim()}");
        }

        return new(job.Groups["id"].Value, job.Groups["cluster"].Success ? job.Groups["cluster"].Value : null);
    }

    public bool Cancel(SlurmJob job) => Run("scancel", [.. job.SameCluster, job.Id], PatienceWithAJob).Succeeded;

    private (bool Succeeded, string Output, string Errors) Run(
        string program,
        string[] arguments,
        TimeSpan patience,
        params string[] without
    )
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        foreach (string variable in without)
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
