using System.Text.Json.Nodes;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>What the comparison with a baseline has found, and how much of the run it covers.</summary>
/// <param name="Compared">The claims of this run that the baseline holds too.</param>
/// <param name="Claims">All claims of this run.</param>
internal sealed record BaselineOutcome(IReadOnlyList<Movement> Moved, int Compared, int Claims)
{
    /// <summary>What the movements do not say; null if they say all.</summary>
    public string? Summary =>
        Compared < Claims ? Coverage + (Moved.Count == 0 ? " Of those compared, none has moved." : "")
        : Moved.Count == 0 ? "Nothing has moved since the baseline."
        : null;

    private string Coverage =>
        Invariant($"Only {Compared} of {Claims} claims were compared: the baseline lacks the rest.");

    /// <summary>What has moved, and then the summary.</summary>
    public IEnumerable<string> Lines => Moved.Select(movement => $"{movement}").Append(Summary).OfType<string>();

    public JsonArray MovedAsJson() => [.. Moved.Select(movement => movement.ToJson())];
}
