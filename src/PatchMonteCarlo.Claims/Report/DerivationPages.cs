using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The pages of docs/derivations, typeset into the report so that its links work offline.</summary>
internal static class DerivationPages
{
    private static readonly Derivation Index = new("README", "");

    /// <summary>The index, which defines the common symbols, and then the pages in its order.</summary>
    public static string Html()
    {
        string[] pages =
        [
            Index.Page,
            .. Regex.Matches(Index.Markdown, @"(?<=\]\()[\w-]+(?=\.md)").Select(m => m.Value).Distinct(),
        ];
        return string.Concat(pages.Select(page => Page(new(page, ""), pages)));
    }

    private static string Page(Derivation page, string[] pages)
    {
        string Heading(Match match)
        {
            bool isTitle = match.Groups["level"].Value == "1";
            string anchor = Report.Html.AnchorOf(page with { Anchor = isTitle ? "" : match.Groups["anchor"].Value });
            string tag = isTitle ? "h3" : "h4";
            return $"<{tag} id=\"{Report.Html.Text(anchor)}\">{match.Groups["text"]}</{tag}>";
        }

        // A link to anything that the report does not hold becomes plain text.
        string Link(Match match)
        {
            var target = Derivation.Parse(Uri.UnescapeDataString(match.Groups["target"].Value).Replace(".md", ""));
            target = target.Page == "" ? target with { Page = page.Page } : target;
            string text = match.Groups["text"].Value;
            return pages.Contains(target.Page) ? Report.Html.Link(Report.Html.AnchorOf(target), text) : text;
        }

        string html = Prose.Html(page.Markdown);
        html = Regex.Replace(html, @"<h(?<level>\d) id=""(?<anchor>[^""]*)"">(?<text>.*)</h\d>", Heading);
        html = Regex.Replace(html, @"<a href=""(?<target>[^""]*)"">(?<text>.*?)</a>", Link, RegexOptions.Singleline);
        html = html.Replace("<table>", "<div class=\"scroll\"><table>").Replace("</table>", "</table></div>");
        return $"<div class=\"page\">{html}</div>\n";
    }
}
