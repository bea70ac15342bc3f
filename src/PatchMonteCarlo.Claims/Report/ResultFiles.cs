using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>How a run of <c>verify</c> came about.</summary>
/// <param name="Command">The command line.</param>
/// <param name="Level">The level's name.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Moved">What differs from the baseline; null without one.</param>
internal sealed record Provenance(string Command, string Level, long Seed, IReadOnlyList<Movement>? Moved);

/// <summary>The verdicts as JSON.</summary>
internal static class ResultFiles
{
    public static JsonObject Json(Verification run, Provenance provenance) =>
        new()
        {
            ["version"] = ProgramVersion.Text,
            ["level"] = provenance.Level,
            ["seed"] = provenance.Seed,
            ["counts"] = Counts(run),
            ["countsBySource"] = new JsonObject
            {
                ["paper"] = Counts(run.From(Source.Paper)),
                ["quoted"] = Counts(run.From(Source.Quoted)),
                ["ours"] = Counts(run.From(Source.Ours)),
            },
            ["claims"] = new JsonArray([.. run.Claims.Select(Json)]),
            ["moved"] = provenance.Moved is null
                ? null
                : new JsonArray(
                    [
                        .. provenance.Moved.Select(moved => new JsonObject
                        {
                            ["id"] = moved.Id,
                            ["before"] = moved.Before,
                            ["now"] = moved.Now,
                            ["tolerance"] = moved.Tolerance,
                        }),
                    ]
                ),
        };

    public static JsonObject Json(Claim claim)
    {
        static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number : null;
        return new()
        {
            ["id"] = claim.Id,
            ["printed"] = claim.Printed,
            ["value"] = Finite(claim.Comparison?.Computed.Value),
            ["error"] = Finite(claim.Comparison?.Computed.Error),
            ["verdict"] = claim.VerdictName,
            ["exact"] = claim.Exact,
            ["distance"] = Finite(claim.Comparison?.Distance),
            ["limit"] = claim.Comparison?.Limit,
            ["unit"] = claim.Comparison?.Unit.Name,
            ["tolerance"] = Finite(claim.Comparison?.Tolerance),
            ["reason"] = claim.Note,
            ["page"] = claim.Topic.Derivation.Path,
            ["source"] = claim.Topic.SourceName,
            ["severity"] = claim.Correction?.Erratum.SeverityName,
            ["corrected"] = claim.CorrectedForm,
        };
    }

    private static JsonObject Counts(Verification run)
    {
        JsonObject counts = [];
        foreach (Verdict verdict in Enum.GetValues<Verdict>())
        {
            counts[verdict.ToString().ToLowerInvariant()] = run.Count(verdict);
        }

        return counts;
    }
}
