using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>How a run of <c>verify</c> came about.</summary>
/// <param name="Baseline">The comparison with a baseline; null without one.</param>
internal sealed record Provenance(string Command, string Level, long Seed, BaselineOutcome? Baseline);

/// <summary>The verdicts as JSON.</summary>
internal static class ResultFiles
{
    public static JsonObject Json(Verification run, Provenance provenance)
    {
        JsonObject json = OfAnyRun(run, provenance);
        if (run.File is { } file)
        {
            var inText = file.Content.InText.Select(one => TableAccounts.Json(one.Place, file, ("printed", one.Text)));
            var unread = file.Unread.Select(one => TableAccounts.Json(one.Place, file, ("reason", one.Words)));
            json["notChecked"] = new JsonArray([.. inText]);
            json["notRead"] = new JsonArray([.. unread]);
        }

        return json;
    }

    private static JsonObject OfAnyRun(Verification run, Provenance provenance) =>
        new()
        {
            ["version"] = ProgramVersion.Text,
            ["level"] = provenance.Level,
            ["seed"] = provenance.Seed,
            ["tables"] = new JsonArray([.. run.Tables.Select(table => TableAccounts.Json(table, run.File!))]),
            ["counts"] = Counts(run),
            ["countsBySource"] = new JsonObject
            {
                ["paper"] = Counts(run.From(Source.Paper)),
                ["quoted"] = Counts(run.From(Source.Quoted)),
                ["ours"] = Counts(run.From(Source.Ours)),
            },
            ["notRounded"] = new JsonArray([.. run.NotRounded.Select(claim => (JsonNode)claim.Id)]),
            ["claims"] = new JsonArray([.. run.Claims.Select(Json)]),
            ["moved"] = provenance.Baseline?.MovedAsJson(),
            ["compared"] = provenance.Baseline?.Compared,
            ["complete"] = !run.IsStopped,
        };

    public static JsonObject Json(Claim claim)
    {
        var json = JsonSerializer.SerializeToNode(ClaimRecord.Of(claim), JsonSerializerOptions.Web)!.AsObject();
        if (claim.Place.Own is { } place)
        {
            json["table"] = place.Table;
            json["file"] = place.File;
            json["line"] = place.Line;
            json["column"] = place.Column;
        }

        if (claim.Proof?.Ends is var (low, high))
        {
            json["enclosure"] = new JsonArray(low, high);
        }

        return json;
    }

    private static JsonObject Counts(Verification run) =>
        new(Enum.GetValues<Verdict>().Select(one => KeyValuePair.Create(one.Name(), (JsonNode?)run.Count(one))));
}
