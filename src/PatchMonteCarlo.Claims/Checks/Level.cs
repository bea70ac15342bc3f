namespace PatchMonteCarlo.Claims.Checks;

/// <summary>How hard <c>verify</c> simulates.</summary>
internal enum Level
{
    /// <summary>Not at all: the claims of the quick level that need no simulation.</summary>
    Exact,

    /// <summary>To three times the paper's errors.</summary>
    Quick,

    /// <summary>To the paper's errors.</summary>
    Full,
}

/// <summary>The levels as commands and files name them.</summary>
internal static class Levels
{
    /// <summary>In the order of <see cref="Level"/>.</summary>
    public static IReadOnlyList<string> Names => ["exact", "quick", "full"];

    public static string Name(this Level level) => Names[(int)level];

    public static Level Named(string name) => Enum.Parse<Level>(name, ignoreCase: true);
}
