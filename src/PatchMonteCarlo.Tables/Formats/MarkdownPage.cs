using Markdig;
using Markdig.Extensions.Tables;
using Markdig.Parsers.Inlines;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace PatchMonteCarlo.Tables.Formats;

/// <summary>Markdown is read as the page that it becomes.</summary>
internal static class MarkdownPage
{
    // A paragraph of mere words before another is no caption. Only its numbers are kept, which spares much memory.
    private static readonly Regex Idle = new(@"(?<=\n\n)(?>(\p{L}[^\n|<>&]*\n)+)(?=\n+\p{L}[^|\n]*\n)");

    public static string Of(string text)
    {
        // Emphasis is left to the cells, since it would take the stars out of 2*r*r.
        MarkdownPipelineBuilder builder = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics();
        builder.InlineParsers.Find<EmphasisInlineParser>()!.EmphasisDescriptors.RemoveAll(one => one.Character == '*');
        MarkdownPipeline pipeline = builder.Build();
        text = text.Contains("<table", StringComparison.OrdinalIgnoreCase) ? text : Idle.Replace(text, NumbersOf);
        try
        {
            // The dashes of Pandoc's tables must stay text, or they would pass for a plain rule.
            string escaped = Regex.Replace(text, "(?m)^ {0,3}(?=--+ +--)", @"\");
            MarkdownDocument document = Markdown.Parse(HtmlTables.WithLines(escaped), pipeline);
            foreach (Block block in document.Descendants<Block>().Where(block => block is Table or LeafBlock))
            {
                // The second line of a table is its rule.
                var rows = (block as Table ?? []).Select((row, index) => (row, Below: index + Math.Min(index, 1)));
                foreach (var (part, below) in rows.Prepend((block, 0)))
                {
                    part.GetAttributes().AddProperty(HtmlTables.Line, $"{block.Line + 1 + below}");
                }
            }

            return document.ToHtml(pipeline);
        }
        catch (ArgumentException fault) when (fault is not InputException)
        {
            throw Content.Fault($"cannot be read as Markdown: {fault.Message}");
        }
    }

    private static string NumbersOf(Match words) =>
        Regex.Replace(words.Value, ".+", line => string.Join(' ', Markup.NumbersIn(line.Value).Select(n => n.Text)));
}
