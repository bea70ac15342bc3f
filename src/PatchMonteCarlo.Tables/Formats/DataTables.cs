using CsvHelper;
using CsvHelper.Configuration;
using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tables.Formats;

/// <summary>The tables of a file without markup. Each begins at its headings, which show its separator.</summary>
internal sealed class DataTables(Grammar grammar)
{
    public const string MayBeAComment = "stands in a row that may be a comment; remove its sign, or the row";
    private const int LongestLine = 5000;
    private const string Separators = ";\t|, ";

    // A line, which runs on while a cell is in quotes. Rules and empty rows say nothing.
    private static readonly Regex Line = new(@"(?m)^(?>(?<=^|[,;\t])(?<!^#.*)""([^""]|"""")*""(?=[,;\t\n]|\z)|.)+");
    private static readonly Regex Nothing = new(@"^([-=─━+:|┼\s,;""\u001A]*|\s*```\w*\s*|\[\d+ rows x \d+ columns\])$");
    private static readonly Regex Comment = new(@"^\s*[#!%]+|^""?(?i)(warning|notes?):");
    private static readonly Regex Banner = new(@"^[\w\s()]+=[^=]+(,[\w\s()]+=[^=]+)*$");

    // A word of one or two letters names a setting only before a value. Otherwise every "a" would.
    private static readonly Regex Mention = new(@"SU\(2\)|V\(r\)|[\w-]{3,}|\w{1,2}(?= *([=→]|->|[,;:\t] *[0-9]))");

    // The line above each of our own tables, which names all that is no default.
    private static readonly Regex OwnCaption = new(
        @"^(?<problem>(toy|su2), .*), (extrapolated to )?step (?<step>[-0-9.E]+)"
            + @"(: vacuum energy (?<vacuum>\S+)|:|$| as)"
    );

    private static readonly Regex NumberFirst = new(@"(^|[,;\t|""]|\s\s)\s*-?\.?[0-9]");
    private static readonly CsvConfiguration Lenient = new(CultureInfo.InvariantCulture) { BadDataFound = null };

    private readonly List<Grid> grids = [];
    private readonly List<Cell> titles = [];
    private int titlesAbove;
    private List<Row> rows = [];
    private (char Separator, string Line, int Width) heading;

    public Content Read(string text)
    {
        LineCounter counter = new(text);
        var filled = Line.Matches(text).Where(line => !Nothing.IsMatch(line.Value));
        var lines = filled.Select(line => (line.Value, new Place(null, 1 + counter.Before(line.Index)))).ToArray();
        foreach (var (index, (line, place)) in lines.Index())
        {
            if (line.Length > LongestLine)
            {
                throw Content.Fault($"{place}: a line may hold at most {LongestLine} characters");
            }

            string bare = SpacedColumns.WithoutMark(line);
            bool IsOfCells(string other) =>
                other.Any(Separators.Contains) && !Banner.IsMatch(other) && (bare != line || !Comment.IsMatch(other));
            string next = lines.Skip(index + 1).Take(10).Select(other => other.Value).FirstOrDefault(IsOfCells, "");
            char separator = Separators.FirstOrDefault(one => IsHeading(bare, next, one, place));
            if (separator != default && !OwnCaption.IsMatch(line))
            {
                Begin(bare, separator, place);
            }
            else if (RowIn(line, place) is { } row)
            {
                TakeBanners(title => NamedIn(title).Any());
                rows.Add(row);
            }
            else
            {
                titles.Add(new(Comment.Replace(line, "").Trim(',', ';', '\t', ' ', '"'), place, 1));
            }
        }

        var numbers = titles.Where(title => !OwnCaption.IsMatch(title.Text))
            .SelectMany(title => Markup.NumbersIn(title.Text), (title, number) => (title.Place, number.Text));
        return new(grids, [.. numbers]) { Titled = [.. titles.SelectMany(NamedIn)] };
    }

    private static IEnumerable<string> NamedIn(Cell title) =>
        Mention.Matches(title.Text)
            .Select(word => Settings.Named(word.Value) ?? Settings.OfWord(word.Value)?.Setting)
            .OfType<string>();

    private static Cell[] Split(string line, char separator, Place place, string? doubt = null)
    {
        IEnumerable<string> texts = separator == ' ' ? SpacedColumns.Words(line) : line.Split(separator);
        if (separator != ' ' && line.Contains('"'))
        {
            using CsvParser parser = new(new StringReader(line), Lenient with { Delimiter = $"{separator}" });
            texts = parser.Read() ? parser.Record!.Select(cell => cell.Trim(' ', '"')) : [""];
        }

        return [.. texts.Select((cell, column) => new Cell(cell, place, column + 1, doubt))];
    }

    // Headings are mostly our words. Those of another table are known by the row of numbers below them.
    private bool IsHeading(string line, string next, char separator, Place place)
    {
        bool isInATable = heading.Width > 0 && titles.Count == titlesAbove;
        if (!line.Trim(' ').Contains(separator) || (isInATable && NumberFirst.IsMatch(line)))
        {
            return false;
        }

        var (cells, below) = (Split(line, separator, place), Split(SpacedColumns.WithoutMark(next), separator, place));
        Label?[] labels = [.. cells.Where(cell => !cell.IsBlank).Select(grammar.Of)];
        int known = labels.Count(label => label is not null);
        int names = labels.Count(label => label is { IsAName: true } or { Role: not Role.None });
        bool isFirst = heading.Width == 0;
        bool isAsWide = below.Length == cells.Length;
        bool isOverNumbers = below.Length > 1 && below.Any(cell => cell.Number is not null);
        bool isAnAxis = labels is [{ IsAName: true }, ..] && cells[^1].Number is not null;

        // Further down, a line of labels may also be a row without results.
        bool isAllKnown = known == labels.Length && (!isInATable || !cells[^1].IsBlank);
        bool isOurs = known > 1 && 2 * known > labels.Length && (isFirst || names > 0 || isAllKnown)
            && (isOverNumbers || (isAsWide && isAllKnown) || (names > 1 && (isAsWide || next == "")));
        bool fits = isAsWide && labels.Length > 1 && (isOverNumbers || cells[0].IsBlank || isAnAxis);
        bool isNoRow = isFirst || (!isInATable && (isAnAxis || !cells.Any(cell => cell.IsLikeANumber)));
        return isOurs || (fits && isNoRow && separator != ' ' && (known > 0 || below.Any(HasDecimals)));
    }

    private static bool HasDecimals(Cell cell) => cell.Number is { Decimals: > 0 };

    // A commented line that fits the headings may be a row all the same, as "#2,e,0.4" is.
    private Row? RowIn(string line, Place place)
    {
        if (heading.Width == 0 || OwnCaption.IsMatch(line) || Banner.IsMatch(line))
        {
            return null;
        }

        bool isAComment = Comment.IsMatch(line);
        Cell[] cells = heading.Separator == ' ' && !isAComment
            ? SpacedColumns.Under(heading.Line, line, place)
            : Split(line, heading.Separator, place, isAComment ? MayBeAComment : null);
        bool isAsWide = cells.Length == heading.Width;
        bool Speaks(Cell cell) => cell.Number is not null || grammar.Of(cell) is { IsSilent: false };
        bool hasText = isAsWide && heading.Separator != ' ' && cells[1..].Any(cell => !cell.IsBlank);
        bool isARow = isAComment
            ? isAsWide && cells.Any(HasDecimals)
            : hasText || cells.Any(Speaks) || Regex.IsMatch(line, @"[0-9]\.[0-9]");
        return isARow ? new(cells) : null;
    }

    private void Begin(string line, char separator, Place place)
    {
        Cell[] above = [.. titles.Skip(titlesAbove).TakeLast(3)];
        bool hasATitle = above.Any(title => !Banner.IsMatch(title.Text));
        if (rows is [] || (hasATitle && rows[^1] is { IsHeading: false, Cells.Length: > 1 }))
        {
            grids.Add(new(place, rows = [], Caption: above is [] ? null : string.Join(' ', above.Select(t => t.Text))));
        }

        TakeBanners(_ => false);
        Cell[] cells = Split(line, separator, place);
        heading = (separator, line, cells.Length);
        rows.Add(new(separator == ' ' ? [new("", place, 0), .. cells] : cells, IsHeading: true));
        if (OwnCaption.Match(above.LastOrDefault()?.Text ?? "").Groups["vacuum"] is { Success: true } energy)
        {
            string Under(string title) => title == "state" ? ModelKind.Vacuum : title == "mass" ? energy.Value : "";
            rows.Add(new([.. rows[^1].Cells.Select(one => new Cell(Under(one.Text), above[^1].Place, one.Column))]));
        }
    }

    // Of the lines of text since the last row, those that are only NAME = VALUE are banners. Any other is not read.
    private void TakeBanners(Func<Cell, bool> isAskedAbout)
    {
        foreach (Cell title in titles[titlesAbove..])
        {
            Match own = OwnCaption.Match(title.Grouped);
            string problem = $"{own.Groups["problem"]}, step = {own.Groups["step"]}, {Settings.Defaults} = paper";
            bool isABanner = own.Success || (Banner.IsMatch(title.Text) && grammar.Of(title) is not null);
            Cell banner = own.Success ? new(problem, title.Place, 1) : title;
            rows.AddRange(isABanner || isAskedAbout(title) ? [new([banner])] : []);
        }

        titlesAbove = titles.Count;
    }
}
