using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tables;

/// <summary>A number that has been read. Its row counts the file's results from 1, so no title changes it.</summary>
internal sealed record TableNumber(int Row, Cell Cell, Problem Problem, Quantity Quantity, PrintedNumber Printed);

/// <summary>The account of one table. Its number is its place in the file, from 1.</summary>
internal sealed record FileTable(int Number, Grid Grid)
{
    /// <summary>Why it is no fault that none of it is judged; null if it is ours to judge.</summary>
    public string? PassedOver { get; set; }

    public List<TableNumber> Numbers { get; } = [];

    /// <summary>Each thing that is open, with a number that it keeps from being judged if there is one.</summary>
    public List<(Cell? Cell, Question Question)> Questions { get; } = [];

    /// <summary>The columns and rows that are left out.</summary>
    public List<string> LeftOut { get; } = [];
}
