using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace PatchMonteCarlo.Tables.Formats;

/// <summary>The tables of a web page.</summary>
internal sealed class HtmlTables
{
    /// <summary>The attribute in which an element keeps its line of the user's file.</summary>
    public const string Line = "data-line";

    private const int Deepest = 200;

    private static readonly Regex Block = new(@"(?i)\n|<(t[dhr]|table|p|li|div|pre|h\d)(?=[\s>])");

    // A style that may hide something, or add to it. Whether it does is not worked out.
    private static readonly Regex Hiding = new(@"(?i)display\s*:\s*none|visibility|opacity|(?<!-)content\s*:");

    // The signs of a table in text: a rule of several columns, or a tabular. In a listing, two lines of numbers.
    private static readonly Regex Ruled = new(@"(?m)^[ :|+]*[-=]{2,}[ :|+]+[-=]{2}|\\(begin\{(tabular|longt)|hline)");
    private static readonly Regex Listing = new(@"\.[0-9][^\n.]*\n[^\n]*\.[0-9]");

    // An element that begins within a number may be the mark of a footnote, which a style raises.
    private static readonly Regex Digits = new(@"[0-9]\|[0-9]");

    private static readonly Regex Known = new(
        "^(sub|sup|b|i|em|strong|u|span|code|a|font|small|p|div|br|math|semantics|annotation|mrow|mi|mn|mo|mtext)$"
    );

    private readonly List<Grid> grids = [];
    private readonly List<(Place, string)> numbers = [];
    private bool hasWords;
    private int line = 1;
    private string? paragraph;

    /// <summary>The text with the line of each block written into its tag.</summary>
    public static string WithLines(string text)
    {
        int line = 1;
        return Block.Replace(text, found => found.Value == "\n" && ++line > 0 ? "\n" : $"{found} {Line}={line}");
    }

    public static Content Read(string html)
    {
        // The tree of a large Markdown file must make room for this one.
        GC.Collect(html.Length > 1_000_000 ? GC.MaxGeneration : 0);

        // All is read as the body. In the head, the parser would move a table out of the element that hides it.
        using IHtmlDocument page = new HtmlParser().ParseDocument($"<!DOCTYPE html><body>{html}");
        bool isStyled = page.QuerySelectorAll("style").Any(style => Hiding.IsMatch(style.TextContent));
        HtmlTables tables = new();
        tables.Visit(page.DocumentElement, isStyled, isInACell: false, depth: 0);
        return new(tables.grids, tables.numbers, IsTypeset: true, tables.hasWords);
    }

    private static bool MayBeHidden(IElement element) =>
        element.Attributes.Any(one => one.Name is "hidden" or "aria-hidden" || Hiding.IsMatch(one.Value))
        || element.LocalName is "del" or "s" or "noscript" or "dialog";

    private static string Shown(INode node) =>
        (node as IElement)?.LocalName switch
        {
            null => (node as IText)?.Data ?? "",
            "annotation" => "",
            "sub" or "sup" => $"{(node.NodeName == "SUB" ? '_' : '^')}{{{node.TextContent}}}",
            "span" or "a" or "small" when Digits.IsMatch($"{node.PreviousSibling?.TextContent}|{node.TextContent}") =>
                $"^{node.TextContent}",
            var name => (name is "br" or "p" or "div" ? " " : "") + string.Concat(node.ChildNodes.Select(Shown)),
        };

    private Place PlaceOf(IElement element) =>
        new(null, line = int.TryParse(element.GetAttribute(Line), CultureInfo.InvariantCulture, out int n) ? n : line);

    private void Visit(INode node, bool isUnsure, bool isInACell, int depth)
    {
        if (node is IText { Data: var text } && !isInACell)
        {
            hasWords |= text.Any(char.IsLetter);
            numbers.AddRange(Markup.NumbersIn(text).Select(one => (new Place(null, line + one.Lines), one.Text)));
            bool isAListing = node.ParentElement?.LocalName is "pre" or "code" && Listing.IsMatch(text);
            grids.AddRange(isAListing || Ruled.IsMatch(text) ? [new(new(null, line), Rows: null)] : []);
            line += text.AsSpan().Count('\n');
        }
        else if (node is IElement { LocalName: not ("script" or "style") } element)
        {
            Place place = depth < Deepest ? PlaceOf(element) : throw Content.Fault("nests too many elements");
            string? above = element is IHtmlTableElement { Caption: { } own } ? own.TextContent : paragraph;
            int before = grids.Count;
            isUnsure |= MayBeHidden(element);
            foreach (INode child in element.ChildNodes)
            {
                Visit(child, isUnsure, isInACell || element is IHtmlTableCellElement, depth + 1);
            }

            string kind = $"{element.ClassName} {element.GetAttribute("role")}";
            bool isMadeUp = grids.Count == before && Regex.IsMatch(kind, @"tabular|(?<![^ _])table(?![^ ])");
            if (element is IHtmlTableElement || isMadeUp)
            {
                List<Row>? rows = element is IHtmlTableElement table ? RowsOf(table) : null;
                string? caption = above is null ? null : Markup.Shown(above);
                grids.Insert(before, new(place, rows, isUnsure, caption) { Name = element.Id });
            }

            bool isText = element is IHtmlParagraphElement or IHtmlHeadingElement;
            paragraph = isText ? element.TextContent : element is IHtmlTableElement ? null : paragraph;
        }
    }

    private List<Row> RowsOf(IHtmlTableElement table)
    {
        List<Row> rows = [];
        var shown = table.Rows.Where(row => !row.HasAttribute("hidden") && !row.ParentElement!.HasAttribute("hidden"));
        foreach (var section in shown.GroupBy(row => row.ParentElement!))
        {
            List<(Cell Cell, int Rows)> above = [];
            foreach (IHtmlTableRowElement row in section)
            {
                line = PlaceOf(row).Line;
                List<(Cell Cell, int Rows)> own = [];
                void TakeCovered() => own.AddRange([.. above.Skip(own.Count).TakeWhile(place => place.Rows > 0)]);
                foreach (IHtmlTableCellElement element in row.Cells.TakeWhile(_ => own.Count <= Grid.MostColumns))
                {
                    TakeCovered();
                    IElement[] inner = [.. element.Descendants<IElement>()];
                    string? odd = inner.Select(one => one.LocalName).FirstOrDefault(name => !Known.IsMatch(name));
                    string? doubt =
                        odd is not null ? $"holds <{odd}>, which is no element that we know"
                        : inner.Concat([element, row, section.Key]).Any(MayBeHidden) ? "may be hidden by a style"
                        : null;
                    Cell cell = new(Shown(element), PlaceOf(element), own.Count + 1, doubt);
                    own.AddRange(Enumerable.Repeat((cell, element.RowSpan), Math.Clamp(element.ColumnSpan, 1, 201)));
                }

                TakeCovered();
                rows.Add(new([.. own.Select(place => place.Cell)], RuledFrom: above is [] ? 0 : int.MaxValue));
                above = [.. own.Select(place => (place.Cell, place.Rows - 1))];
            }
        }

        return rows;
    }
}
