using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>One page that holds everything, plots included, and loads nothing. It shows what the run covered.</summary>
internal sealed class HtmlReport(Verification run, Provenance provenance)
{
    private static readonly string[] Styles = ["page.css", "tables.css", "maths.css", "print.css"];

    // The sections in the bar that follows the reader, under short names.
    private static readonly (string Anchor, string Name)[] Shortcuts =
    [
        ("open", "Unsettled"),
        ("findings", "Findings"),
        ("tables", "Tables"),
        (StateKey.Anchor, "States"),
        ("figures", "Figures"),
        ("derivations", "Derivations"),
        ("glossary", "Glossary"),
        ("claims", "Every claim"),
    ];

    public string Page(IReadOnlyList<Figure> figures)
    {
        Figure? lead = figures.FirstOrDefault(figure => figure.Name == ToyFigures.ThreeLimits);
        ReportFigures plots = new(run);
        DerivationPages pages = new([.. run.Findings]);
        (string Anchor, string Title, string Body)[] all =
        [
            ("moved", "Moved since the baseline", provenance.Baseline is { } outcome ? Moved(outcome) : ""),
            ("open", "Failed or inconclusive", Unsettled()),
            ("findings", "Findings", Findings()),
            ("evidence", "What the conclusions rest on", Conclusions.Evidence(run)),
            ("additions", "What we add", Additions()),
            (StateKey.Anchor, "Key to the states", StateKey.Html()),
            ("tables", "The tables, side by side", new SideBySide(run).Html()),
            ("figures", "Figures", Grid("large", figures.Select(Framed))),
            ("extrapolations", "Extrapolations in a²", plots.Extrapolations()),
            ("plateaus", "Effective masses", plots.EffectiveMasses()),
            ("derivations", "Derivations", pages.Derivations()),
            ("glossary", "Glossary", pages.Glossary()),
            ("claims", "Every claim", ClaimIndex.Of(run)),
        ];
        var sections = all.Where(section => section.Body != "").ToArray();
        string shortcuts = string.Concat(
            Shortcuts.IntersectBy(sections.Select(s => s.Anchor), s => s.Anchor).Select(s => Link(s.Anchor, s.Name))
        );
        string contents = string.Concat(sections.Select(s => $"<li>{Link(s.Anchor, s.Title)}"));
        string body = $"""
            {new FirstScreen(run).Html(lead)}
            <nav id="contents" aria-label="Contents"><b>Contents</b><ol>{contents}</ol></nav>
            <nav class="bar" aria-label="Shortcuts">{Link("top", "Top")}{Link("contents", "Contents")}{shortcuts}</nav>
            {string.Concat(
                sections.Select(s => $"<section id=\"{s.Anchor}\"><h2>{s.Title}</h2>\n{s.Body}</section>\n")
            )}
            """;
        return Around("Vohwinkel's hep-lat/9410010, checked", body, provenance);
    }

    /// <summary>A whole page around its body, which says at its foot what made it.</summary>
    public static string Around(string title, string body, Provenance provenance) =>
        Template.Fill(
            ReferenceData.Resource("page.html"),
            ("title", Text(title)),
            ("styles", string.Concat(Styles.Select(ReferenceData.Resource))),
            ("body", body),
            ("version", Text(ProgramVersion.Text)),
            ("level", provenance.Level),
            ("seed", provenance.Seed),
            ("command", Text(provenance.Command))
        );

    private static string Moved(BaselineOutcome outcome) =>
        string.Concat(outcome.Moved.Select(movement => $"<p class=\"failed\">{Text(movement.ToString())}</p>"))
        + (outcome.Summary is string summary ? $"<p>{Text(summary)}</p>" : "");

    private string Unsettled()
    {
        Claim[] open =
        [
            .. run.Claims.Where(claim => claim.Verdict > Verdict.Corrected).OrderByDescending(c => c.Verdict),
        ];
        return open.Length == 0 ? "" : ClaimIndex.Rows(open, areTargets: false);
    }

    private string Findings()
    {
        static string Item(Claim claim) =>
            $"<li>{Link(claim.Id, Text(FindingCard.Title(claim)))}"
            + (claim.Topic.Source == Source.Quoted ? " (a number from other work)" : "");
        static string List(IGrouping<Severity?, Claim> claims) =>
            $"<p><b>{Text(Headlines.Meaning(claims.Key!.Value))}.</b></p>"
            + $"<ul>{string.Concat(claims.Select(Item))}</ul>\n";
        string Card(Claim claim, int index) => FindingCard.Of(claim, run, Invariant($"finding{index}"));
        var lists = run.Findings.GroupBy(claim => claim.Severity).Select(List);
        string untested = run.Conclusions.Count == 0 ? "" : Prose.Html(Words.Of("untested"));
        string cards = string.Concat(run.Findings.Select(Card));
        string guide = Prose.Html(Words.Of("cards")) + Prose.Html(Words.Of("symbols"));
        return cards == "" ? untested : string.Concat(lists) + untested + guide + cards;
    }

    private string Additions()
    {
        static string Item(Claim claim) =>
            $"<li><b>{Text(claim.Topic.Where)}.</b> "
            + $"{Prose.InlineHtml($"{claim.Topic.Says} {claim.Topic.Background}".TrimEnd())} "
            + $"<span class=\"made\">({Link(claim.Id, claim.Verdict.Name())}, "
            + $"{LinkTo(claim.Topic.Derivation)})</span>\n";
        string items = string.Concat(run.Claims.Where(c => c.Topic.IsRemark).DistinctBy(c => c.Topic).Select(Item));
        return items == "" ? "" : $"<p>These go beyond the paper. None is a fault of it.</p><ul>{items}</ul>";
    }
}
