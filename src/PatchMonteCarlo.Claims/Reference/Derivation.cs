using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>A place in docs/derivations. The build embeds those pages, so the installed tool has them too.</summary>
/// <param name="Page">The file's name, without its ending.</param>
/// <param name="Anchor">A heading as GitHub links to it; empty for the top of the page.</param>
internal sealed record Derivation(string Page, string Anchor)
{
    public string Path => $"docs/derivations/{Page}.md";

    public string Link => Anchor == "" ? Path : $"{Path}#{Anchor}";

    public string Markdown => ReferenceData.Resource($"{Page}.md");

    public string Title => Markdown.Split('\n')[0].TrimStart('#', ' ');

    /// <summary>The text from the heading to the next one. Null if the page has no such heading.</summary>
    public string? Section =>
        Regex
            .Split(Markdown, @"^(?=## |\*\*Code\.\*\*)", RegexOptions.Multiline)
            .FirstOrDefault(section => Anchor == "" || AnchorOf(section.Split('\n')[0]) == Anchor)
            ?.Trim();

    /// <summary>Reads "page" or "page#heading".</summary>
    public static Derivation Parse(string link) => new(link.Split('#')[0], link.Split('#').ElementAtOrDefault(1) ?? "");

    private static string AnchorOf(string heading) =>
        Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}
