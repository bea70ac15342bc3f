namespace PatchMonteCarlo.Tables.Formats;

/// <summary>Columns set by spaces, as Fortran, numpy, pandas, R and this program print them.</summary>
internal static class SpacedColumns
{
    // Text in quotes; or a run without spaces, with the value, error or unit that belongs to it.
    private static readonly Regex Word = new(
        "\"[^\"]*\"|" + @"(time )?\S+( = \S+|\s+(±|\+/?-)\s*[.0-9]\S*| [(\[]\S*[)\]])*"
    );
    private static readonly Regex Phrase = new(@"\S+( \S+)*");
    private static readonly Regex Mark = new(@"^\s*[#!%]+");

    /// <summary>A sign of comment before headings stands in place of a space.</summary>
    public static string WithoutMark(string line) => Mark.Replace(line, mark => new(' ', mark.Length));

    public static IEnumerable<string> Words(string line) => Word.Matches(line).Select(word => word.Value.Trim('"'));

    /// <summary>
    /// The cells of a line under a line of headings, after one that has no heading. Each stands under the heading that
    /// it overlaps. If they do not line up so, there must be a word for each heading.
    /// </summary>
    public static Cell[] Under(string headings, string line, Place place)
    {
        Match[] titles = Word.Matches(headings).ToArray();
        var texts = new string?[titles.Length + 1];
        bool isAligned = true;
        foreach (Match phrase in Phrase.Matches(line))
        {
            bool Overlaps(Match title) =>
                phrase.Index < title.Index + title.Length && title.Index < phrase.Index + phrase.Length;
            int[] under = [.. titles.Index().Where(title => Overlaps(title.Item)).Select(title => title.Index + 1)];
            under = phrase.Index + phrase.Length <= titles[0].Index ? [0] : under;
            bool isARemark = under is [] && phrase.Index > titles[^1].Index && char.IsLetter(phrase.Value[0]);
            isAligned &= isARemark || (under is [int column] && (texts[column] ??= phrase.Value) == phrase.Value);
        }

        string[] words = [.. Words(line)];
        int lacking = texts.Length - words.Length;
        string? doubt = isAligned || lacking is 0 or 1 ? null : "is in a row that does not line up with its headings";
        string?[] cells = isAligned ? texts : lacking == 0 ? words : ["", .. words];
        return [.. cells.Select((text, column) => new Cell(text?.Trim('"') ?? "", place, column, doubt))];
    }
}
