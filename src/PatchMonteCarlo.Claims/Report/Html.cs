using System.Net;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>Pieces that all parts of the report use.</summary>
internal static class Html
{
    public const string Paper = "https://arxiv.org/abs/hep-lat/9410010";

    public static string Text(string? text) =>
        WebUtility.HtmlEncode(string.Concat((text ?? "").Where(c => !char.IsControl(c) || c is '\n' or '\t')));

    public static string Link(string anchor, string html) => $"<a href=\"#{Text(anchor)}\">{html}</a>";

    public static string AnchorOf(Derivation place) => $"{place.Page}.{place.Anchor}".TrimEnd('.');

    public static string LinkTo(Derivation place) => Link(AnchorOf(place), "derivation");

    /// <summary>The class that colours a claim. Corrected ones go by their severity.</summary>
    public static string ClassOf(Claim claim) => claim.Correction?.Erratum.Severity.Name() ?? claim.Verdict.Name();

    public static string Badge(string kind) => $"<span class=\"badge {kind}\">{kind}</span>";

    /// <summary>A table that scrolls by itself on a narrow page.</summary>
    public static string Table(string kind, IEnumerable<string> rows) =>
        $"<div class=\"scroll\"><table class=\"{kind}\">\n{string.Join('\n', rows)}</table></div>\n";

    public static string Headings(params IEnumerable<string> names) =>
        $"<tr>{string.Concat(names.Select(name => $"<th>{Text(name)}"))}</tr>";

    public static string Grid(string size, IEnumerable<string> cells) =>
        cells.Any() ? $"<div class=\"grid {size}\">\n{string.Join('\n', cells)}\n</div>" : "";

    /// <summary>A figure with its caption. A second copy on the page needs a name of its own.</summary>
    public static string Framed(Figure figure) =>
        $"<figure id=\"{figure.Name}\">{figure.Chart.ToSvg(figure.Name)}"
        + $"<figcaption><b>{Text(figure.Title)}.</b> {Prose.InlineHtml(figure.Caption)}</figcaption></figure>";
}
