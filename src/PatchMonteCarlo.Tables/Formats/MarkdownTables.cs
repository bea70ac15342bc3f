using Markdig;
using Markdig.Extensions.Tables;
using Markdig.Parsers.Inlines;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace PatchMonteCarlo.Tables.Formats;

/// <summary>Markdown is read as the page that it becomes.</summary>
internal static class MarkdownTables
{
    public static Content Read(string text)
    {
        // Emphasis is left to the cells, since it would take the stars out of 2*r*r.
        MarkdownPipelineBuilder builder = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics();
        builder.InlineParsers.Find<EmphasisInlineParser>()!.EmphasisDescriptors.RemoveAll(one => one.Character == '*');
        MarkdownPipeline pipeline = builder.Build();
        try
        {
            // The dashes of Pandoc's tables must stay text, or they would pass for a plain rule.
            string escaped = Regex.Replace(text, "(?m)^ {0,3}(?=--+ +--)", @"\");
            MarkdownDocument document = Markdown.Parse(HtmlTables.WithLines(escaped), pipeline);
            foreach (Block block in document.Descendants<Block>().Where(block => block is Table or LeafBlock))
            {
                Mark(block, block.Line + 1);

                // The second line of a table is its rule.
                foreach (var (index, row) in (block as Table ?? []).Index())
                {
                    Mark(row, block.Line + 1 + index + Math.Min(index, 1));
                }
            }

            return HtmlTables.Read(document.ToHtml(pipeline));
        }
        catch (ArgumentException fault) when (fault is not InputException)
        {
            throw Content.Fault($"cannot be read as Markdown: {fault.Message}");
        }
    }

    private static void Mark(Block block, int line) =>
        block.GetAttributes().AddProperty(HtmlTables.Line, line.ToString(CultureInfo.InvariantCulture));
}
