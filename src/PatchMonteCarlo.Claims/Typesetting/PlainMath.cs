using System.Text.RegularExpressions;
using System.Xml.Linq;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Claims.Typesetting;

/// <summary>Mathematics on one line of Unicode, for a terminal.</summary>
internal static class PlainMath
{
    public static string Of(string tex) => Tidy(Write(MathMl.Parse(tex)));

    private static string Tidy(string text) => Regex.Replace(text, @" +(?=[ ,)\]\n])|(?<=[(\[\n]) +", "").Trim();

    private static string Write(XElement element)
    {
        string[] parts = [.. element.Elements().Select(Write)];
        return element.Name.LocalName switch
        {
            "mo" => Operator(element),
            "mi" or "mn" or "mtext" => element.Value.Replace('\u00a0', ' '),
            "mspace" => " ",
            "mfrac" => Fraction(element, parts[0], parts[1]),
            "msqrt" => $"√{Unit(parts[0])}{Gap(element)}",
            "mover" => parts[0] + parts[1],
            "msub" or "munder" => parts[0].TrimEnd() + Below(parts[1]) + Gap(element),
            "msup" => parts[0].TrimEnd() + Above(parts[1]) + Gap(element),
            "msubsup" or "munderover" => parts[0].TrimEnd() + Below(parts[1]) + Above(parts[2]) + Gap(element),
            "mtable" => string.Join('\n', parts),
            _ => string.Concat(parts),
        };
    }

    private static string Operator(XElement sign) =>
        sign.Value switch
        {
            "," => ", ",
            "(" or ")" or "[" or "]" or "{" or "}" or "⟨" or "⟩" or "|" or "/" or "." or "!" or "~" or "¯" =>
                sign.Value,
            "−" or "+" or "±" when IsLeading(sign) => sign.Value,
            _ => $" {sign.Value} ",
        };

    private static bool IsLeading(XElement sign) =>
        sign.PreviousNode is not XElement before || (before.Name == "mo" && !")]⟩|".Contains(before.Value));

    // A script or a root must not run into the next letter.
    private static string Gap(XElement element) => element.NextNode is XElement next && next.Name != "mo" ? " " : "";

    private static string Fraction(XElement element, string top, string bottom)
    {
        string quotient = $"{Unit(top)}/{Unit(bottom)}";
        bool hasFactorAfter = element.NextNode is XElement next && (next.Name != "mo" || next.Value is "(" or "[");
        return hasFactorAfter ? $" ({quotient}) " : $" {quotient}";
    }

    private static string Below(string script) => Scripts.Lower(script.Replace('−', '-')) ?? $"_{Unit(script, @"\w+")}";

    private static string Above(string script) =>
        script.Trim(' ', '′') == "" ? script.Trim() : Scripts.Raise(script.Replace('−', '-')) ?? $"^{Unit(script)}";

    // In brackets, unless it is one number or one letter with its scripts.
    private static string Unit(string text, string simple = @"[0-9.]+|√?\p{L}(_\w+)?[₀-₉⁰¹²³⁴-⁹]*") =>
        Regex.IsMatch(Tidy(text), $"^({simple})$") ? Tidy(text) : $"({Tidy(text)})";
}
