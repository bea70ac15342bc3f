using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>How a run of <c>verify</c> came about.</summary>
/// <param name="Command">The command line.</param>
/// <param name="Level">The level's name.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Moved">What differs from the baseline; null without one.</param>
internal sealed record Provenance(string Command, string Level, long Seed, IReadOnlyList<Movement>? Moved);

/// <summary>The verdicts in forms for programs.</summary>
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

    /// <summary>A test case for each claim: failed ones fail, and inconclusive ones are skipped.</summary>
    public static string JUnit(Verification run, Provenance provenance)
    {
        // Some viewers show only the attribute, and GitLab only the text.
        static XElement Case(string id, string suite, string? outcome, string message) =>
            new(
                "testcase",
                new XAttribute("classname", suite),
                new XAttribute("name", Printable(id)),
                outcome is null
                    ? new XElement("system-out", Printable(message))
                    : new XElement(outcome, new XAttribute("message", Printable(message)), Printable(message))
            );
        XElement[] cases =
        [
            .. run.Claims.Select(claim =>
                Case(
                    claim.Id,
                    claim.Place.Group,
                    claim.Verdict switch
                    {
                        Verdict.Failed => "failure",
                        Verdict.Inconclusive => "skipped",
                        _ => null,
                    },
                    $"{claim.Outcome}: claimed {claim.Comparison?.Stated ?? claim.Printed}, "
                        + $"exact {claim.Comparison?.Exact}, {claim.Comparison?.Words}. {claim.Note}".TrimEnd()
                )
            ),
            .. (provenance.Moved ?? []).Select(moved => Case(moved.Id, "baseline", "failure", moved.ToString())),
        ];
        XAttribute[] Totals() =>
            [
                new("name", "patchmc verify"),
                new("tests", cases.Length),
                new("failures", cases.Elements("failure").Count()),
                new("skipped", cases.Elements("skipped").Count()),
            ];
        XElement suites = new("testsuites", Totals(), new XElement("testsuite", Totals(), cases));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{suites}\n";
    }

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

    // XML cannot hold control characters, escaped or not.
    private static string Printable(string text) => string.Concat(text.Where(XmlConvert.IsXmlChar));
}
