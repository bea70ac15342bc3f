using System.Text.RegularExpressions;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>An equation of reference-data/equations.toml. This one tree is both evaluated and typeset.</summary>
/// <param name="Text">As it stands there.</param>
/// <param name="Relation">=, ≈ or >.</param>
/// <param name="Right">The right side, without a closing O(…).</param>
/// <param name="Order">That O(…), if there is one.</param>
internal sealed partial record Equation(string Text, Expression Left, char Relation, Expression Right, Order? Order)
{
    /// <summary>The name under which faults of an equation are reported.</summary>
    public const string Parameter = "the equation";

    /// <summary>The numbers that were printed with a decimal point, from left to right.</summary>
    public IReadOnlyList<string> Decimals =>
        [.. Right.Nodes.OfType<Literal>().Select(number => number.Digits).Where(digits => digits.Contains('.'))];

    public static Equation Parse(string text)
    {
        Match match = Sides().Match(text);
        if (!match.Success)
        {
            throw new InputException(Parameter, $"must have two sides; got {text}");
        }

        // The blanks keep each node's offset that in the whole text.
        Expression Side(string name) =>
            ExpressionParser.Parse(new string(' ', match.Groups[name].Index) + match.Groups[name].Value, Parameter);
        Order? order = match.Groups["order"].Success ? new(match.Groups["joint"].Value[0], Side("order")) : null;
        return new(text, Side("left"), match.Groups["relation"].Value[0], Side("right"), order);
    }

    [GeneratedRegex(@"^(?<left>[^=≈>]+)(?<relation>[=≈>])(?<right>[^=≈>]+?)( (?<joint>[+=]) O\((?<order>[^O]+)\))?$")]
    private static partial Regex Sides();
}

/// <summary>The O(…) that closes an equation.</summary>
/// <param name="Joint">+ if it gives the order of the remainder, and = if it gives that of the sides.</param>
/// <param name="Size">What stands in its brackets.</param>
internal sealed record Order(char Joint, Expression Size);
