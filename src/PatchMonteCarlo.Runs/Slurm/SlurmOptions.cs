using static System.FormattableString;

namespace PatchMonteCarlo.Runs.Slurm;

/// <summary>What the user asks of the cluster.</summary>
/// <param name="Minutes">The time limit of each job; 0 for none.</param>
/// <param name="Megabytes">The memory of each job, in place of the estimates; 0 to ask for none.</param>
/// <param name="MostElements">The size of the array, in place of the cluster's limit.</param>
internal sealed record SlurmOptions(int Minutes, string? Partition, string? Account, int? Megabytes, int? MostElements)
{
    /// <summary>
    /// What the user has chosen, as options of sbatch. Only on its command line do they override an SBATCH_ variable.
    /// </summary>
    public string[] Chosen => [Time, .. Memory(Megabytes ?? 0), .. Names];

    private string Time => Minutes == 0 ? "--time=UNLIMITED" : Invariant($"--time={Minutes}");

    private string[] Names => [.. Option("partition", Partition), .. Option("account", Account)];

    /// <summary>The directives that both jobs share.</summary>
    /// <param name="estimate">The megabytes that the job needs.</param>
    public string Directives(long estimate)
    {
        string[] options = ["--ntasks=1", Time, .. Memory(Megabytes ?? estimate), "--open-mode=append", .. Names];
        return string.Join('\n', options.Select(option => $"#SBATCH {option}"));
    }

    private static string[] Option(string name, string? value) => value is null ? [] : [$"--{name}={value}"];

    private static string[] Memory(long megabytes) => megabytes > 0 ? [Invariant($"--mem={megabytes}M")] : [];
}
