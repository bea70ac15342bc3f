namespace PatchMonteCarlo.Models;

/// <summary>The actions as commands and files name them, and the terms that they go with.</summary>
internal static class Actions
{
    /// <summary>In the order of <see cref="ActionKind"/>.</summary>
    public static IReadOnlyList<string> Names => ["primitive", "corrected"];

    public static string Name(this ActionKind action) => Names[(int)action];

    public static ActionKind Named(string action) =>
        Names.Contains(action) ? Enum.Parse<ActionKind>(action, ignoreCase: true) : throw Unknown(action);

    /// <summary>The other terms are wrong by √a at the wall, so a correction of order a² would only mislead.</summary>
    public static void Check(this ActionKind action, bool isImprovedTerm)
    {
        if (!Enum.IsDefined(action))
        {
            throw Unknown(action.ToString());
        }

        if (action == ActionKind.Corrected && !isImprovedTerm)
        {
            throw new InputException(nameof(action), "must be primitive unless the kinetic term is the improved one");
        }
    }

    private static InputException Unknown(string action) =>
        new(nameof(action), $"must be one of {string.Join(", ", Names)}; got {action}");
}
