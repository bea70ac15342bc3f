using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Cli;

/// <summary>A command's result in each of its formats.</summary>
/// <param name="Json">For programs.</param>
/// <param name="Text">For people.</param>
/// <param name="Csv">For spreadsheets: the header, then rows of strings, numbers and nulls.</param>
internal sealed record Output(JsonObject Json, string Text, IEnumerable<object?[]> Csv)
{
    // The relaxed encoder leaves "A1+" and "σ" readable. This JSON is never embedded in HTML.
    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public Status Status { get; init; }

    /// <summary>Its tables for a paper, if its command has any.</summary>
    public Func<string>? Latex { get; init; }

    public static string ToText(JsonObject json) => json.ToJsonString(JsonOptions) + "\n";

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    /// <summary>An object for each row, whose cells are texts, numbers and truth values.</summary>
    public static JsonArray Objects(string[] keys, IEnumerable<object?[]> rows)
    {
        static JsonNode? Node(object? cell) =>
            cell switch
            {
                int or long => Convert.ToInt64(cell, CultureInfo.InvariantCulture),
                double number => number,
                bool truth => truth,
                _ => (JsonNode?)(string?)cell,
            };
        return Array(rows, row => Object(keys.Zip(row), pair => pair.First, pair => Node(pair.Second)));
    }

    /// <summary>A copy of the fields of several objects, in their order.</summary>
    public static JsonObject Joined(params JsonObject[] parts) =>
        Object(parts.SelectMany(part => part), field => field.Key, field => field.Value?.DeepClone());

    public static JsonObject Of(Estimate? estimate) =>
        new() { ["value"] = estimate?.Value, ["error"] = estimate?.Error };

    /// <summary>Rows of cells in aligned columns.</summary>
    public static string Table(IEnumerable<object?[]> rows)
    {
        string?[][] all = [.. rows.Select(row => row.Select(Shown).ToArray())];

        // Colour codes take no room.
        static int Length(string? cell) => Regex.Replace(cell ?? "", "\e\\[[0-9;]*m", "").Length;
        static string Padded(string? cell, int width) => cell + new string(' ', width - Length(cell));
        int[] widths = [.. all[0].Select((_, column) => all.Max(row => Length(row[column])))];
        return string.Concat(all.Select(row => string.Join("  ", row.Zip(widths, Padded)).TrimEnd() + "\n"));
    }

    /// <summary>Writes the result, and returns its status.</summary>
    public Status Write(string format, Terminal terminal)
    {
        TextWriter writer = terminal.Output;
        Json["version"] = ProgramVersion.Text;
        string? whole = format switch
        {
            "json" => ToText(Json),
            "latex" => Latex!(),
            "text" => Text,
            _ => null,
        };
        if (format == "latex" && whole!.Contains("\n%"))
        {
            terminal.Note("comments below the tables say what is doubtful or withheld");
        }

        if (whole is not null)
        {
            writer.Write(whole);
            return Status;
        }

        CsvConfiguration lines = new(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using CsvWriter csv = new(writer, lines, leaveOpen: true);
        foreach (object?[] row in Csv)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell is string text ? Inert(text) : Shown(cell));
            }

            csv.NextRecord();
        }

        return Status;
    }

    private static string? Shown(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture);

    // A spreadsheet runs text that begins like a formula. An apostrophe before it keeps it text.
    private static string Inert(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
