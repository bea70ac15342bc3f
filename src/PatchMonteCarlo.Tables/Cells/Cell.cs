namespace PatchMonteCarlo.Tables.Cells;

/// <summary>A cell of a table, whose column counts from 1. Two cells with the same text are not the same.</summary>
internal sealed class Cell
{
    // What spreadsheets, data frames and journals write for nothing.
    private static readonly Regex Nothing = new(@"^(?i)(-*|\.+|…|#?n/?a|n\.[acd]\.|<na>|nan|null|none|missing)$");
    private static readonly Regex Numeral = new(@"^[-+(≈~<>± ]*[.,]?[0-9]");

    public Cell(string source, Place place, int column, string? doubt = null)
    {
        Grouped = Markup.Grouped(source);
        (Text, Place, Column, Doubt) = (Markup.Plain(Grouped), place, column, doubt ?? Markup.DoubtOf(Grouped));
        (IsBlank, IsLikeANumber) = (Nothing.IsMatch(Text), Numeral.IsMatch(Text));
        Number = IsLikeANumber ? PrintedNumber.TryParse(Text) : null;
    }

    /// <summary>Its text with the groups of a formula in braces, as in r^{1/2}.</summary>
    public string Grouped { get; }

    public string Text { get; }

    public Place Place { get; }

    public int Column { get; }

    /// <summary>Why its text may not be what the page shows; otherwise null.</summary>
    public string? Doubt { get; }

    public bool IsBlank { get; }

    /// <summary>Whether it begins as a number does, even if it cannot be read as one.</summary>
    public bool IsLikeANumber { get; }

    public PrintedNumber? Number { get; }

    public Cell With(string source) => new(source, Place, Column, source == "" ? null : Doubt);

    public override string ToString() => $"'{Text}'";
}
