using PatchMonteCarlo.Tables.Labels;
using Said = (PatchMonteCarlo.Tables.Labels.Label? Label, PatchMonteCarlo.Tables.Cells.Question? Question);

namespace PatchMonteCarlo.Tables.Reading;

/// <summary>
/// A cell that holds a result, or may, with what its row and column say, what its banners say, and the settings that
/// have a column. Its row counts the table's rows of numbers, from 0.
/// </summary>
internal sealed record Entry(int Row, Cell Cell, Label Label, Label Banners, string?[] Tabulated, Question? Question)
{
    /// <summary>The other cells that hold its error, or a part of it.</summary>
    public List<(Role Part, Cell Cell)> Errors { get; } = [];
}

/// <summary>Gives each number of a table the labels of its row, its column and its banners.</summary>
internal sealed class Entries
{
    private readonly Grammar grammar;

    // The empty labels that are not those of the row above.
    private readonly HashSet<Cell> uncarried = [];

    public Entries(IReadOnlyList<Row> rows, Grammar grammar, bool isTypeset)
    {
        // A meaning has met its label even in a column that is passed over.
        _ = rows.SelectMany(row => row.Filled).Count(cell => grammar.MeaningOf(cell) is null);
        this.grammar = grammar;
        Layout layout = new(rows, grammar);
        layout.Banners.ForEach(banner => OfBanners([banner]));
        Questions.AddRange(layout.Trailing.Select(Unclear));
        foreach (Block block in layout.Blocks)
        {
            // A heading such as "Ensemble" needs no meaning once each label below it has one.
            bool IsIdle(Column column) => column.IsUntitled && column.Cells.All(cell => grammar.Of(cell) is not null);
            var all = Column.Of(block, grammar, isTypeset);
            var areNotes = all.ToLookup(column => column.Label is { Name: null, Role: Role.Note });
            Column[] columns = [.. areNotes[false].Select(one => IsIdle(one) ? one with { Question = null } : one)];
            LeftOut.AddRange(areNotes[true].Where(one => one.Title != null).Select(one => $"the column {one.Title}"));
            Questions.AddRange(columns.Select(column => column.Question).OfType<Question>());
            Stated.UnionWith(columns.SelectMany(column => column.Label.Facts.Keys));
            CarryDown(block, columns.TakeWhile(column => isTypeset && column.HoldsLabels));
            Read(block, columns);
        }
    }

    public List<Entry> All { get; } = [];

    /// <summary>About each label that is not understood, whether or not a number depends on it.</summary>
    public List<Question> Questions { get; } = [];

    /// <summary>The columns and rows that are passed over.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>The settings that headings or banners give to some numbers.</summary>
    public HashSet<string> Stated { get; } = [];

    public int Rows { get; private set; }

    private Said Asking(Question question)
    {
        Questions.Add(question);
        return (null, question);
    }

    private Said OfBanners(Cell[] banners)
    {
        Label whole = new();
        foreach (Cell banner in banners)
        {
            if (grammar.Of(banner) is not { Role: <= Role.Value } own || whole.And(own) is not { } both)
            {
                return Asking(Unclear(banner));
            }

            whole = both;
        }

        Stated.UnionWith(whole.Facts.Keys);
        return (whole, null);
    }

    // Labels that are left empty at the start of a row are those of the row above, unless a rule parts the two. If one
    // cannot be carried, its column may centre them in their blocks, and none is.
    private void CarryDown(Block block, IEnumerable<Column> leading)
    {
        int[] empty = [.. Enumerable.Range(0, block.Body.Count)];
        foreach (Column column in leading.Where(column => column.Cells.Any(cell => cell.Text != "")))
        {
            empty = [.. empty.Where(row => column[row].Text == "" && !IsOfErrors(block.Body[row].Row))];
            bool isCut = empty.Any(row => row == 0 || block.IsPartedAbove(row, column.Index));
            uncarried.UnionWith(isCut ? empty.Select(row => column[row]) : []);
            Array.ForEach(isCut ? [] : empty, row => column.Cells[row] = column[row - 1]);
        }
    }

    private static Question Unclear(Cell banner) => Column.Unknown(banner, "banner", "if it changes nothing", "note");

    private static Question Contradicting(Cell label) =>
        new(label.Place, $"the label {label} contradicts another; if it changes nothing", (label.Text, "mass"));

    private static bool IsOfErrors(Row row) => row.Filled.All(cell => EntryNumber.IsAnError(cell.Text));

    private void Read(Block block, Column[] columns)
    {
        var owners = columns.Where(one => one.HoldsErrors).ToDictionary(one => one.Index, one => one.OwnerIn(columns));
        Dictionary<int, Entry> above = [];
        foreach (var (index, (row, banners)) in block.Body.Index())
        {
            var labels = columns.Where(one => one.HoldsLabels).Select(one => (one, Of(one, one[index]))).ToArray();
            Role role = IsOfErrors(row) ? Role.Error : labels.Max(label => label.Item2.Label?.Role) ?? Role.None;
            bool isOfErrors = role is > Role.Value and < Role.Note;
            Dictionary<int, Entry> own = isOfErrors ? above : [];
            var filled = columns.Where(column => role != Role.Note && IsANumber(column, column[index]));
            foreach (Column column in filled.OrderBy(column => column.HoldsErrors))
            {
                Column? owner = isOfErrors ? column : owners.GetValueOrDefault(column.Index);
                if (own.TryGetValue(owner?.Index ?? -1, out Entry? entry))
                {
                    entry.Errors.Add((isOfErrors ? role : column.Label.Role, column[index]));
                    continue;
                }

                string? fault =
                    isOfErrors || column.HoldsErrors ? "is the error of no number"
                    : owners.ContainsValue(null) ? "stands beside errors that may belong to several columns"
                    : column.Shares(index, columns) ? "shares its cell or its heading with another row or column"
                    : null;
                All.Add(own[column.Index] = EntryOf(column, index, labels, banners, fault));
            }

            LeftOut.AddRange(own.Count == 0 ? [$"the row on {row[0].Place}"] : []);
            (above, Rows) = (own, Rows + (!isOfErrors && columns.Any(column => column.HoldsResults) ? 1 : 0));
        }
    }

    private bool IsANumber(Column column, Cell cell) =>
        !cell.IsBlank && grammar.MeaningOf(cell)?.Role != Role.Note
        && (!column.HoldsLabels || (column.IsUntitled && cell.IsLikeANumber && grammar.Of(cell) is null));

    // What one cell of a row says.
    private Said Of(Column column, Cell cell)
    {
        string? setting = column.Label.Name;
        bool isAValue = setting is not null && !cell.IsBlank && cell.Doubt is null && grammar.MeaningOf(cell) is null;
        Label? label = (isAValue ? grammar.Giving(setting!, cell.Grouped) : null) ?? grammar.Of(cell);
        string Fault() => $"{setting} {cell} {cell.Doubt ?? $"must be {Settings.ValuesOf(setting)}"}";
        Said Refusing(string cause, (string, string)? answer = null) => Asking(new(cell.Place, cause, answer));
        return label switch
        {
            _ when uncarried.Contains(cell) => Refusing("an empty label is not carried past a rule or gap; fill it in"),
            _ when cell.Doubt == Formats.DataTables.MayBeAComment => Refusing($"a number {cell.Doubt}"),
            { Facts.IsEmpty: false } or { Name: null, Role: > Role.Value } => (label, column.Question),
            { Name: null } when !isAValue => (label, cell.IsBlank ? null : column.Question),
            _ when setting is not null => Refusing($"{Fault()}; to pass over its row", (cell.Text, "note")),
            _ when !cell.IsLikeANumber => Asking(Column.Unknown(cell, "label", "if it changes nothing", "mass")),
            _ when column.Question is null => Refusing("a number has no heading; in CSV, a decimal comma needs quotes"),

            // A number under an unknown heading may be a setting or an error, unless it has an error of its own.
            _ => (null, cell.Number?.Error is null ? column.Question : null),
        };
    }

    private Entry EntryOf(Column column, int row, (Column Column, Said Said)[] labels, Cell[] banners, string? fault)
    {
        var (cell, (ofBanners, question)) = (column[row], OfBanners(banners));
        question = column.Question ?? question ?? (fault is null ? null : new(cell.Place, $"{cell} {fault}"));

        // Over a column, "cont." holds whatever the step of the row, and "Hamiltonian" whatever its term.
        Label whole = column.Label;
        string[] beaten =
            whole.Facts.GetValueOrDefault(Settings.Step) != "0" ? []
            : whole.Facts.ContainsKey(Settings.Term) ? [Settings.Step, Settings.Term, Settings.Detour]
            : [Settings.Step];
        labels = [.. labels.Where(other => column.Label.Has(other.Column.Label))];
        Label? Joined(Label? it) => it is null ? whole : whole.And(it with { Facts = it.Facts.RemoveRange(beaten) });
        question ??= Joined(ofBanners) is null ? Contradicting(banners[^1]) : null;
        foreach (var (other, (label, doubt)) in labels)
        {
            Label? both = Joined(label);
            question ??= doubt ?? (both is null ? Contradicting(other[row]) : null);
            whole = both ?? whole;
        }

        return new(Rows, cell, whole, ofBanners ?? new(), [.. labels.Select(one => one.Column.Label.Name)], question);
    }
}
