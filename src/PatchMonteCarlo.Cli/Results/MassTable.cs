using System.Text.Json.Nodes;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>The masses and ratios of one run, or of one limit.</summary>
/// <param name="Exact">Null if exact values are not wanted.</param>
internal sealed record MassTable(Problem Problem, Reading[] Masses, Reading[] Ratios, ExactMasses? Exact)
{
    /// <summary>The line above the table, the headings of the masses' details, and the lines below.</summary>
    public required (string Caption, string[] Headings, IEnumerable<string> Notes) Frame { get; init; }

    /// <summary>The fields of its JSON before the masses, and after them.</summary>
    public required (JsonObject Before, JsonObject After) Fields { get; init; }

    public JsonObject Json()
    {
        JsonObject Each(Reading[] readings) => Output.Object(readings, one => one.Name, one => one.Json(Exact != null));
        JsonObject json = new() { ["masses"] = Each(Masses) };
        if (Ratios.Length > 0)
        {
            json["ratios"] = Each(Ratios);
        }

        if (Exact is not null)
        {
            json["exactWarnings"] = Output.Array(Exact.Warnings, warning => warning);
        }

        return Output.Joined(Fields.Before, json, Fields.After);
    }

    /// <summary>That of its own values, and that of the exact ones if there are any.</summary>
    public IEnumerable<LatexColumn> Columns()
    {
        Reading[] all = [.. Masses, .. Ratios];
        yield return new(Problem, all) { Kind = ["MC"], Warnings = [.. Frame.Notes] };
        if (Exact?.Spectrum is not null)
        {
            Reading[] exact = Array.ConvertAll(all, one => new Reading(one.Name, one.Exact, Reason: null));
            yield return new(Problem, exact) { Kind = ["exact"], Warnings = [.. Exact.Warnings] };
        }
    }

    public string Text()
    {
        string[] beside = Exact is null ? [] : ["exact", "distance"];
        string Table(string[] header, Reading[] rows) =>
            Output.Table([header, .. rows.Select(row => row.Row(Exact is not null))]);
        var notes = (Exact?.Warnings ?? []).Select(warning => $"note: {warning}").Concat(Frame.Notes);
        return $"{Frame.Caption}\n{Table(["state", "mass", .. beside, .. Frame.Headings, ""], Masses)}"
            + (Ratios.Length == 0 ? "" : $"\n{Table(["ratio", "value", .. beside, ""], Ratios)}")
            + string.Concat(notes.Select(note => note + "\n"));
    }
}
