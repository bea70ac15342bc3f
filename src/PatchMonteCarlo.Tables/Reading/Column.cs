using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tables.Reading;

/// <summary>
/// A column, with its lowest heading and what all its headings say. If that has a name, the column holds that setting
/// for the results that share its facts.
/// </summary>
internal sealed record Column(int Index, Cell? Title, Cell[] Cells, Label Label, Question? Question)
{
    private const string Choice = "it may mean mass, error or a setting, and to pass over its column";

    public bool HoldsResults => Label is { Name: null, Role: <= Role.Value } && !IsUntitled;

    public bool HoldsErrors => Label is { Name: null, Role: Role.Error or Role.Statistical or Role.Systematic };

    /// <summary>Whether each of its cells must speak for itself.</summary>
    public bool IsUntitled => Label is { IsSilent: true, Role: Role.None };

    public bool HoldsLabels => !HoldsResults && !HoldsErrors;

    public Cell this[int row] => Cells[row];

    /// <summary>Whose errors it holds: the only one with its settings, or if it is clear the one before.</summary>
    public Column? OwnerIn(Column[] columns)
    {
        Column[] fit = [.. columns.Where(one => !one.HoldsErrors && one.Label.Name is null && one.Label.Has(Label))];
        Column? left = fit.LastOrDefault(one => one.Index < Index);
        bool isTaken = columns.Any(one => one.Label.Role == Label.Role && one.Index > left?.Index && one.Index < Index);
        return fit is [var only] ? only : isTaken || left?.Title?.Text == "exact" ? null : left;
    }

    /// <summary>Whether a cell spans other rows or columns too, or nothing tells this column from another.</summary>
    public bool Shares(int row, Column[] columns) =>
        Cells.ElementAtOrDefault(row + 1) == Cells[row] || Cells.ElementAtOrDefault(row - 1) == Cells[row]
        || columns.Count(one => one[row] == Cells[row] || (!one.HoldsErrors && IsHeadedAs(one))) > 1;

    private bool IsHeadedAs(Column other) => other.Title?.Text == Title?.Text && other.Label.Has(Label);

    private bool HoldsOnly(Func<string, bool> test) =>
        Cells.Any(cell => !cell.IsBlank) && Cells.All(cell => cell.IsBlank || test(cell.Text));

    public static List<Column> Of(Block block, Grammar grammar, bool isTypeset)
    {
        Row[] rows = [.. block.Body.Select(line => line.Row)];
        Column At(int place)
        {
            Cell[] titles = [.. block.Headings.Select(row => row[place]).Where(cell => !cell.IsBlank).Distinct()];
            var (label, question) = Read(titles, grammar);
            return new(place, titles.LastOrDefault(), Array.ConvertAll(rows, row => row[place]), label, question);
        }

        // A place that only repeats its neighbour is no column, and neither is an empty one.
        Row[] all = [.. block.Headings, .. rows];
        bool IsOwn(int place) => all.Any(row => row[place].Text != "" && (place == 0 || row[place] != row[place - 1]));
        int width = all.Max(row => (int?)row.Cells.Length) ?? 0;
        List<Column> columns = [.. Enumerable.Range(0, width).Where(IsOwn).Select(At)];
        return [.. columns.Select(column => column.Settled(columns, grammar, isTypeset))];
    }

    private static (Label, Question?) Read(Cell[] titles, Grammar grammar)
    {
        Label whole = new();
        Label? named = null;
        Question? question = null;
        foreach (Cell title in titles)
        {
            Label? value = named is null ? null : grammar.Giving(named.Name!, title.Grouped);
            Label? own = value ?? grammar.Of(title);
            if (own?.Name is not null)
            {
                named = own;
                continue;
            }

            // Above any other heading, ε is the state, and a bare name is passed over only if it gets its value.
            bool isAUnit = own == new Label();
            Label? above = named is null || value is not null || isAUnit ? new() : named.Facts.IsEmpty ? null : named;
            Label? joined = own is null || above is null ? null : whole.And(above)?.And(own);
            question ??= joined is null ? Unknown(title, "heading", Choice, "note") : null;
            (whole, named) = (joined ?? whole, isAUnit ? named : null);
        }

        return (whole with { Name = named?.Name }, question);
    }

    /// <summary>The question about a label.</summary>
    public static Question Unknown(Cell cell, string kind, string when, string meaning) =>
        new(cell.Place, $"the {kind} {cell} {cell.Doubt ?? "is not understood"}; {when}", (cell.Text, meaning));

    // A few headings have two meanings. The cells and the other headings show which, and never a number's size.
    private Column Settled(List<Column> columns, Grammar grammar, bool isTypeset)
    {
        bool Names(string setting) => columns.Any(other => other.Index != Index && other.Label.Name == setting);
        bool IsOfSu2(Column other) =>
            other.Label.Facts.TryGetValue(Settings.State, out string? state)
            && States.Resolve(ModelKind.Toy, state, isStrict: false) is null;
        Label own = Title is null ? new() : grammar.Of(Title) ?? new();
        bool hasErrors = Cells.Any(cell => cell.Number?.Error is not null);
        bool mayBeAState = Label.Name == Settings.Step && !own.Facts.IsEmpty && !Names(Settings.State);
        if ((mayBeAState && (hasErrors || Names(Settings.Step)))
            || (Label.Name == Settings.Hamiltonian && Cells.Any(cell => cell.IsLikeANumber)))
        {
            return this with { Label = Label.And(own) ?? Label };
        }

        if (mayBeAState && (Names(Settings.Coupling) || columns.Any(IsOfSu2)))
        {
            string cause = $"{Title} may be the step or a state; if it is the step";
            return this with { Question = new(Title!.Place, cause, (Title.Text, Settings.Step)) };
        }

        // Our own tables have a fit's p and the exact value beside each mass, and a data frame numbers its rows.
        Column? left = columns.LastOrDefault(other => other.Index < Index);
        bool isLikeErrors = left?.HoldsOnly(text => text == "±") == true || HoldsOnly(EntryNumber.IsAnError);
        bool isANoteByItself = own.Role == Role.Note && grammar.MeaningOf(Title!) is null;
        Role? role = Title?.Text switch
        {
            _ when isANoteByItself && Cells.Any(one => grammar.MeaningOf(one)?.IsSilent == false) => Role.None,
            "p" when Names(Settings.State) => Role.Note,
            "exact" when !isTypeset && columns.Any(other => other.Title?.Text == "distance") => Role.Note,
            null when !isTypeset && this == columns[0] && HoldsOnly(text => text.All(char.IsAsciiDigit)) => Role.Note,
            _ when HoldsOnly(text => text == "±") => Role.Note,
            _ when own.Role <= Role.Value && isLikeErrors && (Title is null || Title == left?.Title) => Role.Error,
            ['R' or 'r', 'e', 'f', ..] when hasErrors && grammar.MeaningOf(Title) is null && !isTypeset => Role.Value,
            _ => null,
        };
        return role is null ? this : this with { Label = Label with { Name = null, Role = role.Value } };
    }
}
