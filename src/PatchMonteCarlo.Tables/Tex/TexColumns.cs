using static PatchMonteCarlo.Tables.Cells.TexText;

namespace PatchMonteCarlo.Tables.Tex;

/// <summary>A column, with its options if it is of siunitx. Its glue joins it to the next, as in r@{.}l.</summary>
internal sealed record TexColumn(string? Siunitx = null, string? Doubt = null, string? Glue = null);

/// <summary>The closed list of column types, and what else in a manuscript changes how a cell is printed.</summary>
internal sealed class TexColumns(TexMacros macros, IEnumerable<string> texts)
{
    private const string Thin = @"([\s$]|\{\}|\\[,;:])*";

    private static readonly Regex Known = Pattern(@"\G([lcrpmbwXLCRJdS]|D\s*\{[.,]\}\s*\{[.,]\})");
    private static readonly Regex Repeat = Pattern($@"\G\*\s*\{{?(?<count>[0-9]{{1,3}})\}}?\s*(?<text>{Braced}|\w)");
    private static readonly Regex Item = Pattern($@"\G({Braced}|\[[^\]]*\]|\\[a-zA-Z]+|.)");
    private static readonly Regex Column = Pattern(
        $$"""
            ( [\s|] | [>@!]\s*(?<text>{{Braced}}) )* (?<type>[^\s|>@!]) (?<options>{{Options}}) (\s*{{Braced}})*
            ( [\s|] | @\{(?<glue>\.?|{{Thin}}\\pm{{Thin}})\} | [<@!]\s*(?<text>{{Braced}}) )*
            """
    );

    private static readonly Regex Command = Pattern(@"(?<=\\)[a-zA-Z@]+");
    private static readonly Regex Setup = Pattern($@"\\sisetup\s*{Braced} | \[[^\[\]]{{0,500}}\]\s*\{{siunitx\}}");

    // The options of siunitx that change no digit. Rounding and scaling are not among them.
    private static readonly Regex PlainOptions = Pattern(
        @"\\sisetup | \{siunitx\} | (table-(format|[a-z-]*(align|width|space|figures)[a-z-]*) | (group|detect)-[a-z-]+"
            + $@"| (separate-)?uncertainty(-mode)? | mode | tight-spacing) (\s*=\s*({Braced}|[^,\]{{}}]*))?"
    );

    private readonly string setup = string.Concat(texts.SelectMany(text => Setup.Matches(text)));

    /// <summary>Why a cell may print something else, in the light of the whole manuscript; otherwise null.</summary>
    public string? DoubtOf(string cell, TexColumn column)
    {
        string[] names = [.. Command.Matches(cell).Select(command => command.Value)];
        bool hasSiunitx = column.Siunitx is not null || names.Any(name => name is "num" or "tablenum");
        return names.FirstOrDefault(macros.IsDefined) is string name
                ? $@"holds \{name}, which is not simply defined once, at the top level and under no condition"
            : hasSiunitx && !ShowsAll(column.Siunitx + setup, cell) ? "is set by siunitx, whose options may change it"
            : column.Doubt;
    }

    /// <summary>The columns of a preamble such as l*{2}{r@{.}l}.</summary>
    public TexColumn[] Of(string preamble) => [.. Column.Matches(Spelt(preamble)).Select(Read)];

    // A table-format without a power of ten drops that, and likewise an error that is set with ±.
    private static bool ShowsAll(string options, string cell)
    {
        bool Lacks(string part) => Regex.IsMatch(cell, part) && !Regex.IsMatch(options, part);
        bool lacks = Lacks(@"[\d)] *[eEdD][-+\d]") || (options.Contains("separate") && Lacks(@"\d *(\(|\+-|\\pm|±)"));
        return !(lacks && options.Contains("table-f")) && !PlainOptions.Replace(options, "").Any(char.IsLetter);
    }

    // With its repeats written out, and the manuscript's own types replaced.
    private string Spelt(string text)
    {
        for (int at = 0, steps = 0; at < text.Length && steps < 10 * Grid.MostColumns && text.Length < 100_000; steps++)
        {
            Match repeat = Repeat.Match(text, at);
            int end = at + (repeat.Success ? repeat.Length : Item.Match(text, at).Length);
            var copies = Enumerable.Repeat(TexMacros.Unbraced(repeat.Groups["text"].Value), TexRows.Count(repeat));
            string name = $"column{text[at..end]}";
            string? body = repeat.Success ? string.Concat(copies) : macros.Applied(name, text, ref end);
            (text, at) = body is null ? (text, end) : (text[..at] + body + text[end..], at);
        }

        return text;
    }

    private TexColumn Read(Match column)
    {
        Group type = column.Groups["type"];
        string inserted = string.Concat(column.Groups["text"].Captures);
        bool isKnown = Known.IsMatch(column.Value, type.Index - column.Index) && !macros.IsDefined($"column{type}");
        bool addsNothing = Markup.Plain(TexText.Of(inserted)) == "" && DoubtOf(inserted, new()) is null;
        string? doubt = isKnown && addsNothing ? null : $"stands in a column of the unknown type {column}";
        string? glue = column.Groups["glue"].Success ? column.Groups["glue"].Value : null;
        return new(type.Value == "S" ? column.Groups["options"].Value : null, doubt, glue);
    }
}
