using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tables.Reading;

/// <summary>Lines of headings, and the rows below them, each with the banners that stand above it.</summary>
internal sealed record Block(List<Row> Headings, List<(Row Row, Cell[] Banners)> Body)
{
    public bool IsPartedAbove(int row, int column) =>
        Body[row].Row.RuledFrom <= column || Body[row].Banners != Body[row - 1].Banners;
}

/// <summary>Tells the headings, the banners and the rows of a table apart.</summary>
internal sealed class Layout
{
    private readonly Grammar grammar;
    private readonly int width;
    private Cell[] banners = [];
    private bool followsARow;

    public Layout(IReadOnlyList<Row> all, Grammar grammar)
    {
        // An empty row parts its neighbours as a rule does.
        var ruled = all.Select((row, at) => at > 0 && !all[at - 1].Filled.Any() ? row with { RuledFrom = 0 } : row);
        List<Row> rows = [.. ruled.Where(row => row.Filled.Any())];
        (this.grammar, width) = (grammar, rows.Max(row => (int?)row.Cells.Length) ?? 0);
        if (width > Grid.MostColumns)
        {
            throw Content.Fault($"{rows[0][0].Place}: a table may have at most {Grid.MostColumns} columns");
        }

        foreach (Row row in rows.Select(row => AsAxis(row) ?? row))
        {
            if (IsBanner(row))
            {
                Add(row.Filled.First());
            }
            else if (IsHeading(row))
            {
                Blocks.AddRange(Last.Body is [] ? [] : [new([], [])]);
                Last.Headings.Add(row);
            }
            else
            {
                Last.Body.Add((row, banners));
                followsARow = true;
            }
        }
    }

    public List<Block> Blocks { get; } = [new([], [])];

    /// <summary>All of them, even those that have no row below them.</summary>
    public List<Cell> Banners { get; } = [];

    /// <summary>Those below the last row, which may be meant for the rows above.</summary>
    public Cell[] Trailing => followsARow ? [] : banners;

    private Block Last => Blocks[^1];

    // The row "a & 0.3 & 0.6" holds the headings a = 0.3 and a = 0.6. Among the results, ε is a state.
    private Row? AsAxis(Row row)
    {
        Label? label = grammar.Of(row.Filled.First());
        if (label?.Name is not string name || (Last.Headings is not [] && !label.IsAName))
        {
            return null;
        }

        Cell[] values = [.. row.Filled.Skip(1)];
        bool CouldBeElse(Cell cell) => Settings.IsFormula(name) && (grammar.Of(cell), cell.Number) is not (null, null);
        bool areValues = values.All(cell => grammar.Giving(name, cell.Grouped) is not null && !CouldBeElse(cell));
        var headings = values.ToDictionary(one => one, one => one.With($"{name} = {one.Grouped}"));
        return areValues && values.Any(cell => cell.Number is not null || name != Settings.Step)
            ? new([.. row.Cells.Select(cell => headings.GetValueOrDefault(cell) ?? cell.With(""))], IsHeading: true)
            : null;
    }

    private bool IsNumeric(Cell cell) => cell.IsLikeANumber && grammar.Of(cell) is null;

    private bool IsBanner(Row row)
    {
        Cell lone = row.Filled.First();
        bool isText = !IsNumeric(lone) && grammar.Of(lone)?.IsAName != true;
        bool reachesTheEnd = row.SpanOf(lone) > 1 && row[width - 1] == lone;
        bool isBelow = followsARow || Last.Headings is not [];
        bool isPlacedSo = row[0] == lone ? row.SpanOf(lone) == 1 || reachesTheEnd : reachesTheEnd && isBelow;
        return !row.IsHeading && width > 1 && row.Filled.Count() == 1 && isText && isPlacedSo && !FillsASetting(row);
    }

    private bool IsHeading(Row row)
    {
        // Numbers are headings only below the name of a setting that spans them.
        bool IsAValue(int column) =>
            Last is { Body: [], Headings: [.., var above] } && grammar.Of(above[column])?.Name is not null
            && above.SpanOf(above[column]) > row.SpanOf(row[column]) && row[column].Number?.Error is null;
        static IEnumerable<string> Texts(Row row) => row.Filled.Select(cell => cell.Text);
        bool IsRepeated() => Blocks[0].Headings.Any(earlier => Texts(earlier).SequenceEqual(Texts(row)));
        bool IsKnown() => row.Filled.All(cell => grammar.Of(cell) is not null);
        bool hasNumbers = row.Cells.Index().Any(cell => IsNumeric(cell.Item) && !IsAValue(cell.Index));
        return row.IsHeading || (!hasNumbers && !FillsASetting(row) && (Last.Body is [] || IsKnown() || IsRepeated()));
    }

    // Whether it has a value right under the name of a setting, as a row without any result does.
    private bool FillsASetting(Row row) =>
        Last.Headings is [.., var above] && row.Cells.Index().Any(cell =>
            grammar.Of(above[cell.Index])?.Name is string setting && !Settings.IsFormula(setting)
            && above.SpanOf(above[cell.Index]) + row.SpanOf(cell.Item) == 2
            && above[cell.Index].Text != cell.Item.Text && grammar.Giving(setting, cell.Item.Grouped) is not null);

    // A banner replaces the one that gives the same settings, with those below it. Any other begins afresh.
    private void Add(Cell banner)
    {
        HashSet<string> SettingsOf(Cell cell) => [.. grammar.Of(cell)?.Facts.Keys ?? []];
        int replaced = Array.FindIndex(banners, earlier => SettingsOf(earlier).SetEquals(SettingsOf(banner)));
        if (grammar.MeaningOf(banner)?.Role != Role.Note)
        {
            banners = [.. replaced >= 0 ? banners[..replaced] : followsARow ? [] : banners, banner];
            followsARow = false;
            Banners.Add(banner);
        }
    }
}
