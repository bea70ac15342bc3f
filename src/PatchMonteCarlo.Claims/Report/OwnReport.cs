using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Tables;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The page on a user's file. It opens with all that is wrong or open; the tables follow.</summary>
internal sealed class OwnReport(Verification run, TableFile file, Provenance provenance)
{
    public string Page()
    {
        TableVerdict[] faulty = [.. run.Tables.Where(table => table.FailsAsAWhole)];
        string[] open =
        [
            .. file.Unread.Select(question => Text($"{question}")),
            .. run.Tables.SelectMany(table => table.Open, (table, why) => $"{LinkTo(table)}: {Text(why)}"),
            .. run.Claims.Where(claim => claim.Verdict == Verdict.Inconclusive).Select(Finding),
        ];
        string[] findings =
        [
            Part("Failed numbers", run.Claims.Where(claim => claim.Verdict == Verdict.Failed).Select(Finding)),
            Part("Failed as a whole", faulty.Select(table => $"{LinkTo(table)}: {Text(table.Failure)}.")),
            Part("Moved since the baseline", provenance.Baseline?.Lines.Select(Text) ?? []),
            Part("Not judged", open),
            Part("Left out", run.Tables.Where(table => table.Table.PassedOver is not null).Select(LeftOut)),
            Part("In the running text, and not checked", file.Content.InText.Select(InText)),
        ];
        string body = $"""
            <p class="lead">{Result(faulty.Length)}</p>
            {string.Concat(findings)}<h2>Each table</h2>
            {string.Concat(run.Tables.Select(Account))}<p class="made">{Prose.InlineHtml(Words.Of("method"))}</p>
            """;
        return HtmlReport.Around($"{file.Name}, checked", body, provenance);
    }

    private string Result(int faultyTables)
    {
        int failed = run.Count(Verdict.Failed);
        int unjudged = run.Tables.Count(table => table.Table.Questions.Count > 0);
        string judged = TableVerdict.Numbers(run.Claims.Count);
        string?[] sentences =
        [
            run.Claims.Count == 0 ? "No number was judged." : Invariant($"Of {judged} judged, {failed} failed."),
            faultyTables == 0 ? null : $"{Format.Count(faultyTables, "table")} failed as a whole.",
            unjudged == 0 ? null : $"{Format.Count(unjudged, "table")} could not be judged whole.",
            file.Unread.Count == 0 ? null : "Not every included file was read.",
            Headlines.OnTheRounding(run),
            run.Checklist.IsProving ? Headlines.OnTheProofs(run) : null,
        ];
        return $"<b>{string.Join(' ', sentences.OfType<string>())}</b>";
    }

    private static string Part(string title, IEnumerable<string> items) =>
        items.Any() ? $"<h2>{title}</h2><ul>{string.Concat(items.Select(item => $"<li>{item}\n"))}</ul>\n" : "";

    private static string AnchorOf(TableVerdict table) => Invariant($"table-{table.Table.Number}");

    private static string LinkTo(TableVerdict table) => Link(AnchorOf(table), Invariant($"Table {table.Table.Number}"));

    private static string LeftOut(TableVerdict table) => $"{LinkTo(table)}, since {Text(table.Table.PassedOver)}.";

    private static string InText((PatchMonteCarlo.Tables.Cells.Place Place, string Text) number) =>
        Text($"{number.Text}, {number.Place}");

    private static string Finding(Claim claim)
    {
        OwnPlace place = claim.Place.Own!;
        string exact = claim.Comparison is { } test ? $", where the exact value is {test.Exact}: {test.Words}" : "";
        return $"<b>{Text(place.Number.Quantity.Name)} = {Text(claim.Printed)}</b>{Text(exact)}. "
            + Link(claim.Id, Text(Invariant($"Table {place.Table}, {place}")))
            + Text(claim.Note is null ? "." : $": {claim.Note}.");
    }

    private static string Account(TableVerdict table)
    {
        string sentences = string.Concat(table.Sentences().Select(sentence => $"<li>{Text(sentence)}"));
        string rows = table.Claims.Count == 0 ? "" : ClaimIndex.Rows(table.Claims, areTargets: true);
        return $"<h3 id=\"{AnchorOf(table)}\">{Text(table.Title)}</h3><ul>{sentences}</ul>\n{rows}";
    }
}
