using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>
/// Named values as the user wrote them, on the command line or in a run file, and their meaning as numbers. It
/// remembers where each came from, so that an error can point there.
/// </summary>
internal sealed class Arguments
{
    /// <summary>The most values that a scan may have along one axis.</summary>
    public const int MaxValues = 200;

    private const char RangeSign = ':';
    private const char ListSign = ',';

    // These are not written with two dashes.
    private static readonly string[] Operands = ["model", "folder", "run file", "id"];

    private readonly Dictionary<string, (IReadOnlyList<string> Values, string Origin, bool IsFromFile)> entries = [];

    /// <summary>Sets a value. One from a run file replaces none that was typed.</summary>
    /// <param name="values">One value, or those of a list.</param>
    /// <param name="origin">How an error names it, such as "--step" or "run.toml line 3: step".</param>
    /// <param name="isFromFile">Whether no shell has seen it.</param>
    public void Set(string name, IReadOnlyList<string> values, string origin, bool isFromFile = false) =>
        entries[name] = isFromFile && Has(name) ? entries[name] : (values, origin, isFromFile);

    public bool Has(string name) => entries.ContainsKey(name);

    /// <summary>Whether one name is on the command line, and another only in the run file.</summary>
    public bool Overrides(string name, string other) =>
        Has(name) && Has(other) && !entries[name].IsFromFile && entries[other].IsFromFile;

    /// <summary>Whether the value is written as a scan: a list, or a range, even one of a single number.</summary>
    public bool IsRange(string name) => Has(name) && (entries[name].Values is not [string only] || IsScan(only));

    public static InputException Missing(string name) => new(name, "is required");

    public string? Text(string name)
    {
        IReadOnlyList<string>? values = Texts(name);
        if (values is not (null or [_]))
        {
            throw new InputException(name, "must be a single value, not a list");
        }

        return values?[0];
    }

    /// <summary>The values of a flag that may be repeated; null if there is none.</summary>
    public IReadOnlyList<string>? Texts(string name)
    {
        IReadOnlyList<string>? values = entries.GetValueOrDefault(name).Values;
        if (values?.Contains("") == true)
        {
            throw new InputException(name, "must not be empty");
        }

        return values;
    }

    /// <summary>Different names, from a repeated flag, a list with commas, or a run file's list.</summary>
    public IReadOnlyList<string> Names(string name)
    {
        string[] names = [.. (Texts(name) ?? []).SelectMany(text => text.Split(ListSign)).Select(item => item.Trim())];
        if (Has(name) && (names.Length == 0 || names.Contains("")))
        {
            throw new InputException(name, "must not be empty, or have an empty item");
        }

        if (names.CountBy(item => item).FirstOrDefault(item => item.Value > 1).Key is string repeated)
        {
            throw new InputException(name, $"must not hold {repeated} twice");
        }

        return names;
    }

    /// <summary>A path, with what a shell would expand.</summary>
    public string? Path(string name)
    {
        if (Text(name) is not string text)
        {
            return null;
        }

        return entries[name].IsFromFile ? UserPath.FromFile(name, text) : UserPath.FromShell(name, text);
    }

    /// <summary>One of some names, in any case.</summary>
    public string? Choice(string name, params IReadOnlyList<string> choices)
    {
        if (Text(name) is not string text)
        {
            return null;
        }

        return choices.FirstOrDefault(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(name, $"must be one of {string.Join(", ", choices)}; got {text}");
    }

    /// <summary>NaN for text that is no number, so that the range check that follows names the range.</summary>
    public double? Number(string name) => TextOfOneNumber(name) is string text ? ToDouble(text) : null;

    public long? Long(string name)
    {
        if (TextOfOneNumber(name) is not string text)
        {
            return null;
        }

        if (ToDecimal(text) is not decimal value || !decimal.IsInteger(value) || Math.Abs(value) > long.MaxValue)
        {
            throw new InputException(name, $"must be a whole number of at most 18 digits; got {text}");
        }

        return (long)value;
    }

    /// <summary>Saturates, so that the range check that follows names the range.</summary>
    public int? Int(string name) => Long(name) is long value ? int.CreateSaturating(value) : null;

    /// <summary>A member of an enumeration, by its name in any case.</summary>
    public T? Choice<T>(string name)
        where T : struct, Enum => Choice(name, EnumNames.Of<T>()) is string one ? EnumNames.Parse<T>(one, name) : null;

    /// <summary>A parameter's checked value, or else its default if it has one.</summary>
    public T? Get<T>(Parameter<T> parameter)
        where T : struct, INumber<T>
    {
        string name = parameter.Name;
        T Read() =>
            typeof(T) == typeof(double) ? T.CreateChecked(Number(name)!.Value) : T.CreateSaturating(Long(name)!.Value);
        return Has(name) ? parameter.Check(Read()) : parameter.Default;
    }

    /// <summary>The checked value of a parameter that is required, or has a default.</summary>
    public T Value<T>(Parameter<T> parameter)
        where T : struct, INumber<T> => Get(parameter) ?? throw Missing(parameter.Name);

    /// <summary>A number, a range FROM:TO:BY that includes its ends, or a list of these. It is required.</summary>
    public IReadOnlyList<double> Numbers(string name)
    {
        if (!entries.TryGetValue(name, out var entry))
        {
            throw Missing(name);
        }

        if (entry.Values.FirstOrDefault(text => DecimalComma(text).Success) is string unclear)
        {
            string pair = DecimalComma(unclear).Value;
            string advice = $"{pair.Replace(',', '.')} for one number, or {pair.Replace(",", ".0,")}.0 for two";
            throw new InputException(
                name,
                $"is ambiguous (the decimal mark is a point): write {advice}; got {unclear}"
            );
        }

        string[] items = [.. entry.Values.SelectMany(text => text.Split(ListSign))];
        if (items.Length > 1 && items.FirstOrDefault(IsNoNumber) is string odd)
        {
            throw new InputException(name, $"must list only numbers and ranges; got '{odd}'");
        }

        IEnumerable<double> Read(string text) => text.Contains(RangeSign) ? Range(name, text) : [ToDouble(text)];
        double[] values = [.. items.SelectMany(Read).Take(MaxValues + 1)];
        if (values.Length is 0 or > MaxValues)
        {
            throw new InputException(name, $"must hold from 1 to {MaxValues} values");
        }

        if (values.Where(double.IsFinite).CountBy(value => value).Any(pair => pair.Value > 1))
        {
            throw new InputException(name, "must not hold a value twice");
        }

        return values;
    }

    /// <summary>The error as one line, in the user's own terms.</summary>
    public string Describe(InputException error)
    {
        string name = error.ParamName!;
        if (!entries.TryGetValue(name, out var entry))
        {
            string inFile = entries.TryGetValue("config", out var file) ? $" ({file.Values[0]} has no {name})" : "";
            return name == "folder" ? error.Message : $"{(Operands.Contains(name) ? "" : "--")}{error.Message}{inFile}";
        }

        // A refused number is quoted as it was typed, unless it is one of many.
        if (error.Refused is var (demand, value) && entry.Values is [string typed] && !IsRange(name))
        {
            string hint = double.IsNaN(value) && typed.Contains(',') ? " (the decimal mark is a point)" : "";
            return $"{entry.Origin} {demand}; got {typed}{hint}";
        }

        return $"{entry.Origin} {error.Requirement}";
    }

    private string? TextOfOneNumber(string name)
    {
        string? text = Text(name);
        if (text is not null && IsScan(text))
        {
            throw new InputException(name, $"takes one number here, not a range or a list; got {text}");
        }

        return text;
    }

    private static bool IsScan(string text) =>
        text.Contains(RangeSign) || (text.Contains(ListSign) && !DecimalComma(text).Success);

    private static bool IsNoNumber(string item) => !item.Contains(RangeSign) && double.IsNaN(ToDouble(item));

    // A comma with no point in the digits on either side may be a decimal mark: 1,4, but not 1.4,2 or 1e-1,2e-1.
    private static Match DecimalComma(string text) =>
        Regex.Match(text, "(?<![.0-9]|[eE][-+]?)[0-9]+,[0-9]+(?![.0-9])");

    // In decimals, 1.2 + 3 × 0.1 is the 1.5 that the user means. The bounds keep that arithmetic from overflowing.
    private static List<double> Range(string name, string text)
    {
        const decimal Largest = 1e12m;
        if (
            Array.ConvertAll(text.Split(RangeSign), ToDecimal) is not [decimal from, decimal to, decimal by]
            || by < 1 / Largest
            || from > to
            || Math.Max(-from, Math.Max(to, by)) >= Largest
        )
        {
            throw new InputException(name, $"must be a number, or FROM:TO:BY with FROM ≤ TO and BY > 0; got {text}");
        }

        List<double> values = [];
        for (int k = 0; k <= MaxValues && from + k * by <= to; k++)
        {
            values.Add((double)(from + k * by));
        }

        return values;
    }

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
