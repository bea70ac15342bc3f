namespace PatchMonteCarlo.Expressions;

/// <summary>The raised and lowered digits and signs of Unicode.</summary>
internal static class Scripts
{
    public const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    public const string Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋ₐ";

    private const string Level = "0123456789+-a";

    /// <summary>Null unless each character can be raised.</summary>
    public static string? Raise(string text) => Moved(text, Raised);

    /// <summary>Null unless each character can be lowered.</summary>
    public static string? Lower(string text) => Moved(text, Lowered);

    /// <summary>A raised or lowered character on the line. Any other stays as it is.</summary>
    public static char Levelled(char c) =>
        Math.Max(Raised.IndexOf(c), Lowered.IndexOf(c)) is >= 0 and int at ? Level[at] : c;

    private static string? Moved(string text, string moved) =>
        text.All(Level[..moved.Length].Contains) ? string.Concat(text.Select(c => moved[Level.IndexOf(c)])) : null;
}
