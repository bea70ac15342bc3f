using PatchMonteCarlo.Display;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>A cell of one of the paper's tables, under the paper's own headings, which may hold TeX.</summary>
/// <param name="Id">The claim on it, if it has one.</param>
/// <param name="Block">Its table, or the part of it with one mass or coupling.</param>
/// <param name="Printed">Empty if the paper leaves it blank.</param>
internal sealed record PaperCell(ClaimId Id, PaperBlock Block, string Row, string Column, string Printed)
{
    /// <summary>What its number is a mass or an energy of. Null if it is neither.</summary>
    public Problem? Problem { get; init; }

    public string? State { get; init; }

    /// <summary>The claim on the name of its row, if the paper does not define that.</summary>
    public ClaimId? Label { get; init; }

    /// <summary>Null unless it has an error, and so comes from a simulation.</summary>
    public Estimate? Measured =>
        PrintedNumber.TryParse(Printed) is (var value, _, { } error) ? new(value, error) : null;

    public string Place =>
        $"the row of the {Block.Corner}{(Block.Corner == PaperBlock.Step ? " =" : "")} {Row}, in the column “{Column}”";
}

/// <summary>One of the paper's tables, or a part of one.</summary>
/// <param name="Name">Such as "table-2-ma".</param>
/// <param name="Corner">The heading of its rows' names.</param>
/// <param name="Coupling">As printed, for a part of Table 4.</param>
internal sealed record PaperBlock(string Name, string Corner, string? Coupling = null)
{
    public const string Step = "step ε";

    public string Anchor => Coupling is null ? Name : $"{Name}-g={Coupling}";
}
