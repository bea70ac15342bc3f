using System.Globalization;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Runs.Slurm;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>Reads what is asked of a cluster from flags, a run file or Slurm's own variable.</summary>
internal static class SlurmArguments
{
    private const string LimitVariable = "SBATCH_TIMELIMIT";

    public static SlurmOptions SlurmOptions(this Arguments given)
    {
        string name = Limits.TimeLimit.Name;
        if (!given.Has(name) && Environment.GetEnvironmentVariable(LimitVariable) is { Length: > 0 } limit)
        {
            given.Set(name, [limit], LimitVariable);
        }

        return new(
            given.Text(name) is string text ? MinutesIn(text) : given.Value(Limits.TimeLimit),
            NameOf(given, "partition"),
            NameOf(given, "account"),
            given.Get(Limits.JobMemory),
            given.Get(Limits.ArraySize)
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
            throw new InputException(Limits.TimeLimit.Name, $"must be {Forms}; got {text}");
        }

        double Part(string name) => double.Parse("0" + time.Groups[name].Value, CultureInfo.InvariantCulture);
        double minutes = 24 * 60 * Part("d") + 60 * Part("h") + Part("m") + Math.Ceiling(Part("s") / 60);
        return Limits.TimeLimit.Check(int.CreateSaturating(minutes));
    }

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
