using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>One page that holds everything, plots included, and loads nothing. It shows what the run covered.</summary>
internal sealed class HtmlReport(Verification run, Provenance provenance)
{
    private const string Untested =
        @"Two further slips need no test, and are not counted: (30) has $u\sqrt t$ for $u\sqrt\varepsilon$, and the "
        + "$c$ of (34), which the text calls the angle, is its cosine. The equations that only define something are "
        + "not claims: (1) to (3), (5) to (8), (10), (23), (30), and (37) to (39). Nor did we test (9) and (11), which "
        + "follow from symmetry. The copy on arXiv lacks its figures, so we tested only what the text says of them.";

    private const string HowToReadACard =
        "On each card below, a box marks what that card's correction changes. Where the correction only adds "
        + "something, the printed form has no box. An equation with two corrections has two cards. A *true value* is "
        + "computed without the formula, mostly by integrating the kernel numerically. The plot holds the formula "
        + "against it at several time steps or depths, and the table at the smallest of them.";

    private const string SymbolsOfTheCards =
        @"The cards on the toy model write $\varepsilon$ for the time step, and $a$ for a wave number; in Table 4 and "
        + @"its plots, $a$ is the time step. The *modes of the wall* $b$ are the functions $\sin a_j r$ that obey the "
        + "boundary condition with that $b$. They are only a basis in which the naive term is expanded, so any $b$ "
        + "will do, and $b = -0.4$ is an arbitrary test value. A mode is *low* if $a_j$ is of order 1, and *high* if "
        + @"it is of order $1/\sqrt\varepsilon$ or more. On an overlap, the paper's subscript $s$ (small $a_j$) means "
        + "a low mode, and $l$ (large $a_j$) a high one.";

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
    public static string Around(string title, string body, Provenance provenance)
    {
        string maker = Invariant($"patchmc {ProgramVersion.Text}, level {provenance.Level}, seed {provenance.Seed}");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(title)}</title>
            <style>{string.Concat(Styles.Select(ReferenceData.Resource))}</style>
            </head>
            <body>
            <h1 id="top">{Text(title)}</h1>
            {body}
            <p class="made">{Text(maker)}: <code>{Text(provenance.Command)}</code></p>
            </body>
            </html>

            """;
    }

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
        string untested = run.Conclusions.Count == 0 ? "" : Prose.Html(Untested);
        string cards = string.Concat(run.Findings.Select(Card));
        string guide = Prose.Html(HowToReadACard) + Prose.Html(SymbolsOfTheCards);
        return cards == "" ? untested : string.Concat(lists) + untested + guide + cards;
    }

    private string Additions()
    {
        static string Item(Claim claim) =>
            $"<li><b>{Text(claim.Topic.Where)}.</b> "
            + $"{Prose.InlineHtml($"{claim.Topic.Says} {claim.Topic.Background}".TrimEnd())} "
            + $"<span class=\"made\">({Link(claim.Id, claim.VerdictName)}, {LinkTo(claim.Topic.Derivation)})</span>\n";
        string items = string.Concat(run.Claims.Where(c => c.Topic.IsRemark).DistinctBy(c => c.Topic).Select(Item));
        return items == "" ? "" : $"<p>These go beyond the paper. None is a fault of it.</p><ul>{items}</ul>";
    }
}
