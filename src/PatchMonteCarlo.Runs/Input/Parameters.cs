using System.Globalization;

namespace PatchMonteCarlo.Runs.Input;

/// <summary>
/// Named values as the user wrote them, on the command line or in a run file, and their meaning as numbers. It
/// remembers where each came from, so that an error can point there.
/// </summary>
internal sealed class Parameters
{
    /// <summary>The most values that a scan may have along one axis.</summary>
    public const int MaxValues = 200;

    private readonly Dictionary<string, (IReadOnlyList<string> Values, string Origin)> entries = [];

    /// <summary>Sets a value, or replaces it.</summary>
    /// <param name="name">The parameter.</param>
    /// <param name="values">One value, or those of a list.</param>
    /// <param name="origin">How an error names it, such as "--step" or "run.toml line 3: step".</param>
    public void Set(string name, IReadOnlyList<string> values, string origin) => entries[name] = (values, origin);

    public bool Has(string name) => entries.ContainsKey(name);

    public static InputException Missing(string name) => new(name, "is required");

    public string? Text(string name) =>
        !entries.TryGetValue(name, out var entry) ? null
        : entry.Values is not [string only] ? throw new InputException(name, "must be a single value, not a list")
        : only.Length == 0 ? throw new InputException(name, "must not be empty")
        : only;

    /// <summary>One of some names, in any case.</summary>
    public string? Choice(string name, params IReadOnlyList<string> choices) =>
        Text(name) is not string text
            ? null
            : choices.FirstOrDefault(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(name, $"must be one of {string.Join(", ", choices)}; got {text}");

    /// <summary>NaN for text that is no number, so that the range check that follows names the range.</summary>
    public double? Number(string name) => Text(name) is string text ? ToDouble(text) : null;

    public long? Long(string name) =>
        Text(name) is not string text ? null
        : ToDecimal(text) is decimal value && decimal.IsInteger(value) && Math.Abs(value) <= long.MaxValue ? (long)value
        : throw new InputException(name, $"must be a whole number of at most 18 digits; got {text}");

    /// <summary>Saturates, so that the range check that follows names the range.</summary>
    public int? Int(string name) => Long(name) is long value ? int.CreateSaturating(value) : null;

    /// <summary>A number, a list of them, or a range FROM:TO:BY that includes its ends.</summary>
    public IReadOnlyList<double>? Numbers(string name)
    {
        if (!entries.TryGetValue(name, out var entry))
        {
            return null;
        }

        double[] values =
        [
            .. entry
                .Values.SelectMany(text => text.Contains(':') ? Range(name, text) : [ToDouble(text)])
                .Take(MaxValues + 1),
        ];
        return values.Length is 0 or > MaxValues
                ? throw new InputException(name, $"must hold from 1 to {MaxValues} values")
            : values.Where(double.IsFinite).CountBy(value => value).Any(pair => pair.Value > 1)
                ? throw new InputException(name, "must not hold a value twice")
            : values;
    }

    /// <summary>The error as one line, in the user's own terms.</summary>
    public string Describe(InputException error)
    {
        string name = error.ParamName!;
        string requirement = error.Requirement;
        if (!entries.TryGetValue(name, out var entry))
        {
            return name is "model" or "folder" or "run file" ? error.Message : $"--{error.Message}";
        }

        // A fault within a file quotes the file's text, not this parameter's.
        int got = requirement.StartsWith("must", StringComparison.Ordinal)
            ? requirement.LastIndexOf("; got ", StringComparison.Ordinal)
            : -1;
        if (got >= 0 && entry.Values is [string typed] && !typed.Contains(':'))
        {
            bool unread = requirement.EndsWith("NaN", StringComparison.Ordinal) && typed.Contains(',');
            requirement = $"{requirement[..got]}; got {typed}{(unread ? " (the decimal mark is a point)" : "")}";
        }

        return $"{entry.Origin} {requirement}";
    }

    // In decimals, 1.2 + 3 × 0.1 is the 1.5 that the user means.
    private static IEnumerable<double> Range(string name, string text) =>
        Array.ConvertAll(text.Split(':'), ToDecimal) is [decimal from, decimal to, decimal by]
        && by >= 1e-12m
        && from <= to
        && Math.Max(-from, Math.Max(to, by)) < 1e12m
            ? Enumerable
                .Range(0, MaxValues + 1)
                .Select(k => from + k * by)
                .TakeWhile(value => value <= to)
                .Select(value => (double)value)
            : throw new InputException(name, $"must be a number, or FROM:TO:BY with FROM ≤ TO and BY > 0; got {text}");

    // Adding zero turns -0 into 0.
    private static double ToDouble(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value + 0
            : double.NaN;

    private static decimal? ToDecimal(string text) =>
        decimal.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : null;
}
