using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>Every claim of a run, under what it says. Each row is the target of the links to its claim.</summary>
internal static class ClaimIndex
{
    public static string Of(Verification run)
    {
        string Part(Source source, string title) =>
            run.From(source).Claims is { Count: > 0 } claims
                ? $"<h3>{title}</h3>\n{string.Concat(claims.GroupBy(claim => claim.Topic).Select(Family))}"
                : "";
        return "<p>A distance is the claimed less the exact value. σ is the claim's own error. Where a sentence has no "
            + "number, the bound or the extrapolation in the column “claimed” is our criterion for it.</p>\n"
            + Part(Source.Paper, "The paper's own")
            + Part(Source.Quoted, "Quoted from elsewhere")
            + Part(Source.Ours, "Ours");
    }

    /// <summary>The same rows as links, for a list that stands elsewhere.</summary>
    public static string Rows(IEnumerable<Claim> claims, bool areTargets)
    {
        string Row(Claim claim)
        {
            // A corrected claim's target is its card.
            bool isTarget = areTargets && claim.Correction is null;
            string id = $"<code>{Text(claim.Id)}</code>";
            Comparison? numbers = claim.Comparison;
            string? proof = claim.Proof?.Ends is var (low, high) ? $"proved from {low} to {high}" : null;
            string? place = claim.Place.Own?.ToString();
            string remarks = string.Join("; ", new[] { numbers?.Words, claim.Note, proof, place }.OfType<string>());
            return (isTarget ? $"<tr id=\"{Text(claim.Id)}\"><td>{id}" : $"<tr><td>{Link(claim.Id, id)}")
                + $"<td class=\"{ClassOf(claim)}\">{claim.Outcome}<td>{Cell(numbers?.Stated ?? claim.Printed)}"
                + $"</td><td>{Cell(numbers?.Exact)}</td><td>{Cell(remarks)}</td></tr>";
        }

        return Table(
            "claims",
            claims.Select(Row).Prepend(Headings("claim", "verdict", "claimed", "exact", "distance"))
        );
    }

    // A cell may break anywhere, but not within a number that has a power of ten.
    private static string Cell(string? text) =>
        Regex.Replace(Text(text), @"[-+]?\d[\d.]*(\(\d+\))?e[-+]?\d+", "<span class=\"joined\">$0</span>");

    private static string Family(IGrouping<Topic, Claim> claims)
    {
        Topic topic = claims.Key;
        string equation = claims.First().Formula is { } formula
            ? MathHtml.Display(TexWriter.Of(formula.Forms.Printed))
            : "";
        return $"""
            <div class="family"><p><b>{Text(topic.Where)}.</b> <span class="made">Claim tested:</span>
            {Prose.InlineHtml(topic.Says)}</p>{equation}
            <p class="made">{Prose.InlineHtml(topic.How)} See the {LinkTo(topic.Derivation)}.</p>
            {Rows(claims, areTargets: true)}</div>

            """;
    }
}
