using System.Text.RegularExpressions;
using static PatchMonteCarlo.Expressions.Scripts;

namespace PatchMonteCarlo.Expressions;

/// <summary>The signs that come with a formula that is pasted from a typeset page.</summary>
internal static class Typography
{
    // A whole number and no more. Any other exponent stays as it is, and is refused.
    private static readonly Regex Exponent = new($"(?<![{Raised}])⁻?[{Raised[..10]}]+(?![{Raised}])");

    /// <summary>The text as it would be typed: −r² is -r^2.</summary>
    public static string Typed(string text)
    {
        // The blank keeps a digit that follows out of the exponent.
        static string Power(Match raised) => $"^{string.Concat(raised.Value.Select(Levelled))} ";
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
