using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The actions as commands and files name them.</summary>
internal static class ActionNames
{
    /// <summary>In the order of <see cref="ActionKind"/>.</summary>
    public static IReadOnlyList<string> All => ["primitive", "corrected"];

    public static string Name(this ActionKind action) => All[(int)action];

    public static ActionKind Parse(string action) =>
        All.Contains(action)
            ? Enum.Parse<ActionKind>(action, ignoreCase: true)
            : throw new InputException(nameof(action), $"must be one of {string.Join(", ", All)}; got {action}");
}
