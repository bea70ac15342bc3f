using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>The kinds of place in the paper, in the order in which their claims are listed.</summary>
internal enum PaperPart
{
    Table,
    Formula,
    Figure,
    Text,
}

/// <summary>A number of a user's file, with its table's number and the name of the file that it stands in.</summary>
internal sealed record OwnPlace(int Table, string File, TableNumber Number)
{
    public int Line => Number.Cell.Place.Line;

    public int Column => Number.Cell.Column;

    public override string ToString() => Invariant($"{Number.Cell.Place}, column {Column}");
}

/// <summary>The id of a claim, with the place that it names.</summary>
/// <param name="Number">That of the table, equation or figure; 0 in the text.</param>
/// <param name="Value">The id, as users and files write it.</param>
internal sealed record ClaimId(PaperPart Part, int Number, string Value)
{
    /// <summary>Null unless it is a number of a user's file.</summary>
    public OwnPlace? Own { get; init; }

    /// <summary>The first word of the id. Each table is a group, and so is each other part.</summary>
    public string Group => Part == PaperPart.Table ? Invariant($"table{Number}") : Part.ToString().ToLowerInvariant();

    public static ClaimId Table(int table, string name) =>
        new(PaperPart.Table, table, Invariant($"table{table}/{name}"));

    public static ClaimId Formula(int equation, string name) =>
        new(PaperPart.Formula, equation, Invariant($"formula/{equation}/{name}"));

    public static ClaimId Figure(int figure, string name) =>
        new(PaperPart.Figure, figure, Invariant($"figure/{figure}/{name}"));

    public static ClaimId Text(string name) => new(PaperPart.Text, 0, $"text/{name}");

    public static bool Begins(string id, IEnumerable<string> prefixes) =>
        prefixes.Any(prefix => id.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>A further claim about the same thing.</summary>
    public ClaimId Below(string name) => this with { Value = $"{Value}/{name}" };
}
