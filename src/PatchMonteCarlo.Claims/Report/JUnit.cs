using System.Xml;
using System.Xml.Linq;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The verdicts as a test report, to Jenkins' schema junit-10.xsd.</summary>
internal static class JUnit
{
    /// <summary>A test case for each claim: failed ones fail, and inconclusive ones are skipped.</summary>
    public static string Of(Verification run, IReadOnlyList<Movement> moved)
    {
        XElement[] cases =
        [
            .. run.Claims.Select(Case),
            .. run.Tables.SelectMany(Cases),
            .. (run.File?.Unread ?? []).Select(file => Case($"{file.Place}", "files", 0, "failure", file.Words)),
            .. moved.Select(movement => Case(movement.Id, "baseline", 0, "failure", movement.ToString())),
        ];
        XAttribute[] Totals() =>
            [
                new("name", "patchmc verify"),
                new("tests", cases.Length),
                new("failures", cases.Elements("failure").Count()),
                new("errors", 0),
                Time(run.Claims.Sum(claim => claim.Duration.TotalSeconds)),
            ];
        XAttribute skipped = new("skipped", cases.Elements("skipped").Count());
        XElement suites = new("testsuites", Totals(), new XElement("testsuite", Totals(), skipped, cases));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{suites}\n";
    }

    // A table that fails as a whole, or is not wholly judged, must not look green.
    private static IEnumerable<XElement> Cases(TableVerdict verdict)
    {
        string name = Invariant($"table-{verdict.Table.Number}");
        string[] doubts = [.. verdict.Open];
        if (verdict.Failure is string failure)
        {
            yield return Case($"{name}/as-a-whole", "tables", 0, "failure", failure);
        }

        if (doubts.Length > 0)
        {
            yield return Case($"{name}/not-judged", "tables", 0, "failure", string.Join('\n', doubts));
        }
    }

    private static XElement Case(Claim claim)
    {
        string? outcome = claim.Verdict switch
        {
            Verdict.Failed => "failure",
            Verdict.Inconclusive => "skipped",
            _ => null,
        };
        string message =
            $"{claim.Outcome}: claimed {claim.Comparison?.Stated ?? claim.Printed}, "
            + $"exact {claim.Comparison?.Exact}, {claim.Comparison?.Words}. {claim.Note}".TrimEnd();
        return Case(claim.Id, claim.Place.Group, claim.Duration.TotalSeconds, outcome, message);
    }

    // Some viewers show only the attribute, and GitLab only the text.
    private static XElement Case(string id, string suite, double seconds, string? outcome, string message) =>
        new(
            "testcase",
            new XAttribute("classname", suite),
            new XAttribute("name", Printable(id)),
            Time(seconds),
            outcome is null
                ? new XElement("system-out", Printable(message))
                : new XElement(outcome, new XAttribute("message", Printable(message)), Printable(message))
        );

    private static XAttribute Time(double seconds) => new("time", Invariant($"{seconds:F3}"));

    // XML cannot hold control characters, escaped or not.
    private static string Printable(string text) => string.Concat(text.Where(XmlConvert.IsXmlChar));
}
