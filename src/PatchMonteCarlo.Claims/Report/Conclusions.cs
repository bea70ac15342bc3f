using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The paper's conclusions, and the claims that each rests on. Empty unless the whole was checked.</summary>
internal static class Conclusions
{
    public static string Verdicts(Verification run)
    {
        static string Row((string Says, Verdict Verdict) conclusion, int index) =>
            $"<tr><td class=\"{conclusion.Verdict.Name()}\">"
            + $"{Headlines.OnAConclusion(conclusion.Verdict)}<td>{Link(Anchor(index), Text(conclusion.Says))}</tr>";
        return run.Conclusions.Count == 0 ? "" : Table("conclusions", run.Conclusions.Select(Row));
    }

    public static string Evidence(Verification run)
    {
        string Item(IGrouping<Topic, Claim> family)
        {
            Claim first = family.FirstOrDefault(claim => claim.Correction is null) ?? family.First();
            var counts = family.CountBy(claim => claim.Verdict.Name()).Select(n => Invariant($"{n.Value} {n.Key}"));
            return $"<li>{Link(first.Id, Text(family.Key.Where))}. {Prose.InlineHtml(family.Key.Says)} "
                + $"<span class=\"made\">({string.Join(", ", counts)})</span>\n";
        }

        string Account(Conclusion conclusion, int index)
        {
            var families = run.Claims.Where(c => ClaimId.Begins(c.Id, conclusion.RestsOn)).GroupBy(c => c.Topic);
            return $"<h3 id=\"{Anchor(index)}\">{Text(conclusion.Says)}</h3>"
                + $"<ul>{string.Concat(families.Select(Item))}</ul>\n";
        }

        return run.Conclusions.Count == 0
            ? ""
            : "<p>A conclusion holds if every claim below it is confirmed, or holds once it is corrected.</p>\n"
                + string.Concat(run.Checklist.Data.Conclusions.Select(Account));
    }

    private static string Anchor(int index) => Invariant($"conclusion-{index + 1}");
}
