using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>A typeset formula as it would be typed. Its meaning never changes: in doubt, it is refused.</summary>
internal static class TypesetFormula
{
    private static readonly Regex Index = new(@"r_(\{(?<digit>[12])\}|(?<digit>[12]))");
    private static readonly Regex Exponential = new(@"(?<![a-zA-Z])e\^(?=\{)");
    private static readonly Regex LoneSymbol = new(@"(?<![\w.}]\s*)\{\s*((?<=\^\{)-)?[\w.]+\s*\}(?!\s*[\w.{])");
    private static readonly Regex Slack = new(@"(?<![\w.]) | (?![\w.])");

    // On paper a product needs no sign. After a slash it stays without one, since 1/2r is read in two ways.
    private static readonly Regex Product = new(
        @"(?<=\)|(?<![a-zA-Z][0-9]*)[0-9.]|\b(r[12]?|pi|eps)\b)(?<!/[\w.^]*|/\([^()]*\))"
            + @" ?(?=\(|(?![eE][-+]?[0-9])[a-z])"
    );

    /// <summary>From a text without markup, whose groups are in braces: ½ r^{1/2} becomes (1/2)*r^(1/2).</summary>
    public static string Typed(string grouped)
    {
        string text = Index.Replace(grouped, " r${digit} ").Replace("π", " pi ").Replace("ε", " eps ");
        text = Exponential.Replace(text.Replace("½", "{1/2}").Replace('×', '*').Replace('·', '*'), " exp");
        text = LoneSymbol.Replace(text, symbol => symbol.Value[1..^1]).Replace('{', '(').Replace('}', ')');
        return Product.Replace(Slack.Replace(Regex.Replace(text, " +", " "), ""), "*");
    }
}
