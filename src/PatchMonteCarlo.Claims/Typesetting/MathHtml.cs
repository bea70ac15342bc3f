using System.Xml.Linq;

namespace PatchMonteCarlo.Claims.Typesetting;

/// <summary>
/// MathML made fit for any browser. A browser breaks no formula, so a formula comes in pieces, between which a narrow
/// page can. And only a maths font lets a root or a bracket grow, so these are left to the style sheet to draw.
/// </summary>
internal static class MathHtml
{
    // A formula within a line is kept whole up to so many characters.
    private const int ShortFormula = 16;

    private static readonly Dictionary<string, string> Shapes = new()
    {
        ["()"] = "round",
        ["[]"] = "square",
        ["||"] = "bars",
    };

    /// <summary>A formula within a line, and the punctuation that must stay with its end.</summary>
    public static string Inline(string tex, string punctuation = "")
    {
        XElement row = MathMl.Parse(tex);
        List<List<XElement>> runs = row.Value.Length <= ShortFormula ? [[.. row.Elements()]] : Runs(row.Elements());
        string[] pieces = [.. runs.Select(run => Text(new("math", run.Select(Drawn))))];
        string last = punctuation == "" ? pieces[^1] : $"<span class=\"joined\">{pieces[^1]}{punctuation}</span>";
        return string.Concat(pieces[..^1]) + last;
    }

    /// <summary>A formula on a line of its own. Aligned equations take a line each.</summary>
    public static string Display(string tex)
    {
        XElement row = MathMl.Parse(tex);
        var lines = row.Elements().ToArray() is [{ Name.LocalName: "mtable" } table]
            ? table.Elements().Select(Unaligned)
            : [row.Elements()];
        return string.Concat(lines.Select(line => Text(new("div", Class("display"), Pieces(line)))));
    }

    // Every second cell begins another equation.
    private static IEnumerable<XElement> Unaligned(XElement row) =>
        row.Elements()
            .SelectMany((cell, column) =>
                column > 0 && column % 2 == 0
                    ? cell.Elements().Prepend(new("mspace", new XAttribute("width", "2em")))
                    : cell.Elements()
            );

    // The outermost tall brackets are drawn around pieces, so that what they hold can break too.
    private static IEnumerable<XElement> Pieces(IEnumerable<XElement> items)
    {
        static XElement Math(IEnumerable<XElement> run) =>
            new("math", new XAttribute("displaystyle", "true"), run.Select(Drawn));
        XElement? before = null;
        foreach (List<XElement> run in Runs(items))
        {
            if (before is not null && AreFactors(before, run[0]))
            {
                yield return new("span", Class("times"), "");
            }

            before = run[^1];
            if (ShapeOf(run[^1]) is not string shape)
            {
                yield return Math(run);
                continue;
            }

            if (run.Count > 1)
            {
                yield return Math(run[..^1]);
            }

            XElement[] parts = [.. run[^1].Elements()];
            XElement Bracket(XElement sign) => Spelt("span", sign.Value);
            yield return new("span", Class(shape), Bracket(parts[0]), Pieces(parts[1..^1]), Bracket(parts[^1]));
        }
    }

    // The stretches that must each stay on one line.
    private static List<List<XElement>> Runs(IEnumerable<XElement> items)
    {
        List<List<XElement>> runs = [];
        int depth = 0;
        foreach (XElement item in items)
        {
            XElement? before = runs.Count == 0 ? null : runs[^1][^1];
            if (before is null || ShapeOf(before) is not null || (depth == 0 && MayBreak(before, item)))
            {
                // At the start of a row a browser would take a sign for a prefix.
                item.SetAttributeValue("form", before is not null && MathMl.IsSign(item) ? "infix" : null);
                runs.Add([]);
            }

            runs[^1].Add(item);
            depth += item.Value.Count("([⟨".Contains) - item.Value.Count(")]⟩".Contains);
        }

        return runs;
    }

    private static bool MayBreak(XElement before, XElement next)
    {
        bool endsAFactor = before.Name == "mfrac" || before.Value is ")" or "]";
        bool beginsAFactor = next.Name.LocalName is not ("mo" or "mspace") || next.Value is "(" or "[";
        bool standsApart =
            MathMl.IsSign(next)
            || next.Name.LocalName is "mfrac" or "munderover" or "mrow"
            || (string?)next.Attribute("width") is "1em" or "2em";
        return !MathMl.IsSign(before) && before.Value != "/" && (standsApart || (endsAFactor && beginsAFactor));
    }

    // In the equations that TexWriter writes. The style sheet shows the sign on their cards alone, since by hand one
    // also writes an operator beside what it acts on.
    private static bool AreFactors(XElement before, XElement next) =>
        (before.Name.LocalName is "mfrac" or "msup" or "msub" || before.Value == ")" || ShapeOf(before) is not null)
        && (next.Value == "(" || next.DescendantsAndSelf().Any(part => part.Name.LocalName is "mi" or "mn"));

    // Only the brackets of \left and \right have no attributes.
    private static string? ShapeOf(XElement item) =>
        item.Name == "mrow" && item.Elements().ToArray() is [{ HasAttributes: false } open, .., var close]
            ? Shapes.GetValueOrDefault(open.Value + close.Value)
            : null;

    private static XElement Drawn(XElement item)
    {
        XElement[] parts = [.. item.Elements().Select(Drawn)];
        XElement Within(string shape, string open, XElement[] inside, string close) =>
            new("mrow", Class(shape), Spelt("mtext", open), new XElement("mrow", inside), Spelt("mtext", close));
        if (item.Name == "msqrt")
        {
            return Within("root", "√(", parts, ")");
        }

        if (ShapeOf(item) is string brackets)
        {
            return Within(brackets, parts[0].Value, parts[1..^1], parts[^1].Value);
        }

        // The validator allows a fraction no style of its own.
        if (item.Name == "mfrac" && item.HasAttributes)
        {
            return new("mstyle", item.Attributes(), new XElement("mfrac", parts));
        }

        return item.HasElements ? new(item.Name, item.Attributes(), parts) : item;
    }

    // What the style sheet draws and hides, for a screen reader or a page without its style.
    private static XElement Spelt(string element, string signs) => new(element, Class("spelt"), signs);

    private static XAttribute Class(string name) => new("class", name);

    private static string Text(XElement element) => element.ToString(SaveOptions.DisableFormatting);
}
