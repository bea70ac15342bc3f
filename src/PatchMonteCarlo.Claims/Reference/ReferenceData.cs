using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using PatchMonteCarlo.Display;
using Tomlyn;
using Tomlyn.Model;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>The files of reference-data/: the paper as printed, its statements in our words, and its errata.</summary>
internal sealed class ReferenceData
{
    private readonly Func<string, string> read;
    private readonly Memo<string, TomlTable> documents;

    /// <param name="read">The text of a file, by name.</param>
    public ReferenceData(Func<string, string> read)
    {
        this.read = read;
        documents = new(name => TomlSerializer.Deserialize<TomlTable>(read(name))!);
    }

    /// <summary>The copies that the build embeds.</summary>
    public static ReferenceData Embedded { get; } = new(Resource);

    public IEnumerable<string> TopicKeys => documents["claims.toml"].Keys;

    public IEnumerable<string> EquationKeys => documents["equations.toml"].Keys;

    public IEnumerable<string> ErratumIds => documents["errata.toml"].Keys;

    public IEnumerable<Conclusion> Conclusions =>
        documents["conclusions.toml"]
            .Values.Cast<TomlTable>()
            .Select(c => new Conclusion(Text(c, "says"), List(c, "rests-on")));

    public static string Resource(string name) => Template.Embedded<ReferenceData>(name);

    public static double Number(string text) => PrintedNumber.Parse(text).Value;

    public static string Text(TomlTable entry, string key) =>
        Optional(entry, key) ?? throw new InvalidDataException($"An entry of the reference data lacks '{key}'.");

    /// <summary>The rows of a file, each a map from column to cell.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Rows(string name)
    {
        using CsvParser parser = new(
            new StringReader(read(name)),
            new CsvConfiguration(CultureInfo.InvariantCulture) { AllowComments = true }
        );
        List<string[]> records = [];
        while (parser.Read())
        {
            records.Add(parser.Record!);
        }

        return [.. records.Skip(1).Select(record => records[0].Zip(record).ToDictionary())];
    }

    /// <summary>A number from the paper's text, by the id of its claim.</summary>
    public string InText(ClaimId id) => Rows("text.csv").Single(row => row["claim"] == id.Value)["printed"];

    public Topic TopicOf(string key)
    {
        TomlTable entry = Entry("claims.toml", key);
        var source = Enum.Parse<Source>(Text(entry, "source"), ignoreCase: true);
        var derivation = Derivation.Parse(Text(entry, "derivation"));
        return new(
            source,
            Text(entry, "where"),
            Text(entry, "says"),
            Text(entry, "how"),
            derivation,
            List(entry, "code")
        )
        {
            Equation = Optional(entry, "equation"),
            IsRemark = entry.ContainsKey("remark"),
            Background = Optional(entry, "background"),
        };
    }

    public Erratum? ErratumOf(string id)
    {
        if (!ErratumIds.Contains(id))
        {
            return null;
        }

        TomlTable entry = Entry("errata.toml", id);
        var severity = Enum.Parse<Severity>(Text(entry, "severity"), ignoreCase: true);
        Change Of(string printed, string corrected) =>
            new(printed, corrected) { IsRemark = severity == Severity.Remark };
        Change[] changes = [.. List(entry, "printed").Zip(List(entry, "corrected"), Of)];
        return new(changes, severity, Text(entry, "reason")) { Argument = Text(entry, "argument") };
    }

    public PrintedEquation EquationOf(string key)
    {
        TomlTable entry = Entry("equations.toml", key);
        Change[] changes = [.. List(entry, "errata").SelectMany(id => ErratumOf(id)?.Changes ?? [])];
        return new(Text(entry, "printed"), Optional(entry, "corrected") ?? Text(entry, "printed"), changes);
    }

    /// <summary>What the symbols of an equation mean.</summary>
    public string SymbolsOf(string equation) => Text(Entry("equations.toml", equation), "symbols");

    // A long text is broken over lines in its file.
    private static string? Optional(TomlTable entry, string key) =>
        entry.TryGetValue(key, out object? text)
            ? string.Join(' ', ((string)text).Split('\n', StringSplitOptions.TrimEntries)).Trim()
            : null;

    private static string[] List(TomlTable entry, string key) =>
        entry.TryGetValue(key, out object? list) ? [.. ((TomlArray)list).Cast<string>()] : [];

    private TomlTable Entry(string file, string key) =>
        documents[file].TryGetValue(key, out object? entry)
            ? (TomlTable)entry
            : throw new InvalidDataException($"reference-data/{file} has no entry '{key}'.");
}
