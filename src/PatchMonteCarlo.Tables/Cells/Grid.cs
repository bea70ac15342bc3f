using Remark = (PatchMonteCarlo.Tables.Cells.Place Place, string Text);

namespace PatchMonteCarlo.Tables.Cells;

/// <summary>A line, from 1. The file is null for the one that the user named.</summary>
internal readonly record struct Place(string? File, int Line)
{
    public override string ToString() => $"{(File is null ? "" : $"{File}, ")}line {Line}";
}

/// <summary>Counts the lines of a text before ever later places in it.</summary>
internal sealed class LineCounter(string text)
{
    private (int Index, int Lines) reached;

    public int Before(int index) =>
        (reached = (index, reached.Lines + text.AsSpan(reached.Index..index).Count('\n'))).Lines;
}

/// <summary>A row, with the first column that a rule above it crosses. A wide cell stands in each place.</summary>
internal sealed record Row(Cell[] Cells, int RuledFrom = int.MaxValue, bool IsHeading = false)
{
    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank).Distinct();

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("", Cells[^1].Place, column + 1);

    public int SpanOf(Cell cell) => Cells.Count(other => other == cell);
}

/// <summary>A table as it is laid out, whose caption is only shown. It has no rows if they cannot be read.</summary>
internal sealed record Grid(Place Place, List<Row>? Rows, bool MayNotBeTypeset = false, string? Caption = null)
{
    /// <summary>No table of results is wider. This bounds the work that a row can cause.</summary>
    public const int MostColumns = 200;

    /// <summary>Its \label or its id.</summary>
    public string? Name { get; init; }
}

/// <summary>
/// Something that keeps numbers from being judged. If one assumption can answer it, the cause ends with the case in
/// which that answer is right.
/// </summary>
internal sealed record Question(Place Place, string Cause, (string Name, string Value)? Answer = null)
{
    /// <summary>The cause, and the answer as a shell takes it.</summary>
    public string Words => Answer is var (name, value) ? $"{Cause}, give --assume {Quoted($"{name}={value}")}" : Cause;

    public override string ToString() => $"{Place}: {Words}";

    private static string Quoted(string word) =>
        Regex.IsMatch(word, "^[A-Za-z0-9=._]+$") ? word : $"'{word.Replace("'", @"'\''")}'";
}

/// <summary>
/// A file's tables, and the numbers with errors outside them. It is typeset if it is for readers and not for programs,
/// and then a manuscript if it has words beside its cells.
/// </summary>
internal sealed record Content(List<Grid> Grids, List<Remark> InText, bool IsTypeset = false, bool IsManuscript = false)
{
    /// <summary>The name under which faults of the file are reported.</summary>
    public const string Parameter = "claims";

    public const int MaxBytes = 8 * 1024 * 1024;

    public HashSet<Question> UnreadFiles { get; init; } = [];

    /// <summary>The settings that the titles of a data file name.</summary>
    public HashSet<string> Titled { get; init; } = [];

    public static InputException Fault(string cause) => new(Parameter, cause);
}
