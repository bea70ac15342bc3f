using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsvHelper;

namespace PatchMonteCarlo.Cli;

/// <summary>A command's result in its three formats.</summary>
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

    public static string ToText(JsonObject json) => json.ToJsonString(JsonOptions) + "\n";

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    public static JsonObject Of(Estimate? estimate) =>
        new() { ["value"] = estimate?.Value, ["error"] = estimate?.Error };

    /// <summary>Rows of cells in aligned columns.</summary>
    public static string Table(IEnumerable<string?[]> rows)
    {
        string?[][] all = [.. rows];

        // Colour codes take no room.
        static int Length(string? cell) => Regex.Replace(cell ?? "", "\e\\[[0-9;]*m", "").Length;
        static string Padded(string? cell, int width) => cell + new string(' ', width - Length(cell));
        int[] widths = [.. all[0].Select((_, column) => all.Max(row => Length(row[column])))];
        return string.Concat(all.Select(row => string.Join("  ", row.Zip(widths, Padded)).TrimEnd() + "\n"));
    }

    /// <summary>Writes the result, and returns its status.</summary>
    public Status Write(string format, TextWriter writer)
    {
        if (format != "csv")
        {
            writer.Write(format == "json" ? ToText(Json) : Text);
            return Status;
        }

        using CsvWriter csv = new(
            writer,
            new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" },
            leaveOpen: true
        );
        foreach (object?[] row in Csv)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(
                    cell is string text ? Inert(text) : Convert.ToString(cell, CultureInfo.InvariantCulture)
                );
            }

            csv.NextRecord();
        }

        return Status;
    }

    // A spreadsheet runs text that begins like a formula. An apostrophe before it keeps it text.
    private static string Inert(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
