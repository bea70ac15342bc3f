using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Cells;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>What became of each table of a user's file, as JSON.</summary>
internal static class TableAccounts
{
    public static JsonObject Json(TableVerdict verdict, TableFile file)
    {
        var (table, claims, whole) = verdict;
        return new()
        {
            ["number"] = table.Number,
            ["file"] = table.Grid.Place.File ?? file.Name,
            ["line"] = table.Grid.Place.Line,
            ["label"] = table.Grid.Name,
            ["caption"] = table.Grid.Caption,
            ["mayNotBeTypeset"] = table.Grid.MayNotBeTypeset,
            ["problems"] = new JsonArray([.. verdict.Problems.Select(problem => JsonValue.Create(problem.Id()))]),
            ["judged"] = claims.Count,
            ["reason"] = verdict.Reason,
            ["passedOver"] = table.PassedOver is not null,
            ["notJudged"] = new JsonArray([.. NotJudged(table, file)]),
            ["withErrors"] = whole?.Count ?? 0,
            ["chi2"] = whole?.ChiSquare,
            ["meanDistance"] = whole?.MeanDistance,
            ["beyond3Sigma"] = whole?.Beyond,
            ["expectedBeyond3Sigma"] = whole?.ExpectedBeyond,
            ["biasChance"] = whole?.BiasChance,
            ["scatterChance"] = whole?.ScatterChance,
            ["falseAlarm"] = Judge.FalseAlarm,
            ["failsAsAWhole"] = verdict.FailsAsAWhole,
            ["notes"] = new JsonArray([.. verdict.Notes.Select(note => JsonValue.Create(note))]),
        };
    }

    public static JsonObject Json(Place place, TableFile file, params (string Name, JsonNode? Value)[] more)
    {
        JsonObject json = new() { ["file"] = place.File ?? file.Name, ["line"] = place.Line };
        Array.ForEach(more, field => json[field.Name] = field.Value);
        return json;
    }

    // Each cell once with all its reasons, and then the reasons that belong to no cell.
    private static IEnumerable<JsonObject> NotJudged(FileTable table, TableFile file)
    {
        var ofCells = table.Questions
            .Where(one => one.Cell is not null)
            .ToLookup(one => one.Cell!, one => one.Question);
        JsonObject Entry(Place place, Cell? cell, string reason) =>
            Json(place, file, ("column", cell?.Column), ("printed", cell?.Text), ("reason", reason));
        var others = table.Questions.Select(one => one.Question).Except(ofCells.SelectMany(reasons => reasons));
        return ofCells
            .Select(reasons => Entry(reasons.Key.Place, reasons.Key, string.Join(". ", reasons)))
            .Concat(others.Select(question => Entry(question.Place, null, $"{question}")));
    }
}
