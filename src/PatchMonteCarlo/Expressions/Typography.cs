using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Expressions;

/// <summary>The signs that come with a formula that is pasted from a typeset page.</summary>
internal static class Typography
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string Level = "0123456789-";

    // A whole number and no more. Any other exponent stays as it is, and is refused.
    private static readonly Regex Exponent = new($"(?<![{Raised}⁺])⁻?[{Raised[..^1]}]+(?![{Raised}⁺])");

    /// <summary>The text as it would be typed: −r² is -r^2.</summary>
    public static string Typed(string text)
    {
        // The blank keeps a digit that follows out of the exponent.
        static string Power(Match raised) => $"^{string.Concat(raised.Value.Select(c => Level[Raised.IndexOf(c)]))} ";
        return string.Concat(Exponent.Replace(text, Power).Select(Typed));
    }

    private static char Typed(char c) =>
        c switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' => '*',
            _ => c,
        };
}
