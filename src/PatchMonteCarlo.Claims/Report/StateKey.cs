using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display.Naming;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The one key from the paper's symbols for states, which the report uses, to our names.</summary>
internal static class StateKey
{
    public const string Anchor = "states";

    /// <summary>A sentence for a caption.</summary>
    public static string Pointer => $"The {Link(Anchor, "key")} explains the states.";

    public static string Html() =>
        Prose.Html(Words.Of("states"))
        + Grid("large", [Block("The toy model", ModelKind.Toy), Block("SU(2)", ModelKind.Su2)]);

    private static string Block(string title, ModelKind model)
    {
        var rows =
            from state in Words.Section("states")
            where model.States.Contains(state.Key)
            select $"<tr><th>{StateNames.SymbolOf(state.Key)}<td><code>{state.Key}</code>"
                + $"<td>{Prose.InlineHtml((string)state.Value)}</tr>";
        return $"<div><h3>{title}</h3>{Table("key", rows.Prepend(Headings("paper", "ours", "state")))}</div>";
    }
}
