using System.Globalization;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Runs.Input;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs.Slurm;

/// <summary>What the user asks of the cluster.</summary>
/// <param name="Minutes">The time limit of each job; 0 for none.</param>
/// <param name="Partition">The partition, if any.</param>
/// <param name="Account">The account, if any.</param>
/// <param name="Megabytes">The memory of each job, in place of the estimates; 0 to ask for none.</param>
/// <param name="MostElements">The size of the array, in place of the cluster's limit.</param>
internal sealed record SlurmOptions(int Minutes, string? Partition, string? Account, int? Megabytes, int? MostElements)
{
    private const string LimitVariable = "SBATCH_TIMELIMIT";

    /// <summary>
    /// What the user has chosen, as options of sbatch. Only on its command line do they override an SBATCH_ variable.
    /// </summary>
    public string[] Chosen => [Time, .. Memory(Megabytes ?? 0), .. Names];

    private string Time => Minutes == 0 ? "--time=UNLIMITED" : Invariant($"--time={Minutes}");

    private IEnumerable<string> Names
    {
        get
        {
            if (Partition is not null)
            {
                yield return $"--partition={Partition}";
            }

            if (Account is not null)
            {
                yield return $"--account={Account}";
            }
        }
    }

    public static SlurmOptions From(Arguments given)
    {
        string name = Inputs.TimeLimit.Name;
        if (!given.Has(name) && Environment.GetEnvironmentVariable(LimitVariable) is { Length: > 0 } limit)
        {
            given.Set(name, [limit], LimitVariable);
        }

        return new(
            given.Text(name) is string text ? MinutesIn(text) : given.Value(Inputs.TimeLimit),
            NameOf(given, "partition"),
            NameOf(given, "account"),
            given.Get(Inputs.JobMemory),
            given.Get(Inputs.ArraySize)
        );
    }

    /// <summary>Any of Slurm's forms of a time, rounded up to minutes as it does. No limit is 0.</summary>
    public static int MinutesIn(string text)
    {
        if (text.Trim().ToUpperInvariant() is "UNLIMITED" or "INFINITE" or "-1")
        {
            return 0;
        }

        const string Forms = "minutes, or M:S, H:M:S, D-H, D-H:M, D-H:M:S or UNLIMITED";
        const string WithDays = "(?<d>N)-(?<h>N)(:(?<m>N)(:(?<s>N))?)?";
        const string Without = @"((?<h>N):)?(?<m>N):(?<s>N)|(?<m>N)(\.0*)?";
        Match time = Regex.Match(text.Trim(), $"^({WithDays}|{Without})$".Replace("N", "[0-9]{1,9}"));
        if (!time.Success)
        {
            throw new InputException(Inputs.TimeLimit.Name, $"must be {Forms}; got {text}");
        }

        double Part(string name) => double.Parse("0" + time.Groups[name].Value, CultureInfo.InvariantCulture);
        double minutes = 24 * 60 * Part("d") + 60 * Part("h") + Part("m") + Math.Ceiling(Part("s") / 60);
        return Inputs.TimeLimit.Check(int.CreateSaturating(minutes));
    }

    /// <summary>The directives that both jobs share.</summary>
    /// <param name="estimate">The megabytes that the job needs.</param>
    public string Directives(long estimate)
    {
        string[] options = ["--ntasks=1", Time, .. Memory(Megabytes ?? estimate), "--open-mode=append", .. Names];
        return string.Join('\n', options.Select(option => $"#SBATCH {option}"));
    }

    private static string[] Memory(long megabytes) => megabytes > 0 ? [Invariant($"--mem={megabytes}M")] : [];

    // A directive has no quoting that could be relied on, so names are restricted instead.
    private static string? NameOf(Arguments given, string key)
    {
        string? value = given.Text(key);
        if (value is not null && !Regex.IsMatch(value, @"\A[A-Za-z0-9_][A-Za-z0-9_.,-]*\z"))
        {
            throw new InputException(key, $"must consist of letters, digits and _ . , -; got {value}");
        }

        return value;
    }
}
