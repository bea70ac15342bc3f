namespace PatchMonteCarlo.Expressions;

/// <summary>Reads a formula that a user has typed, in a few variables and the elementary functions.</summary>
internal static class UserFormula
{
    /// <summary>Refuses any name that could not be evaluated.</summary>
    /// <param name="parameter">The name under which a fault is reported.</param>
    /// <param name="variables">The names that it may use beside pi.</param>
    public static Expression Parse(string text, string parameter, params string[] variables)
    {
        Expression formula = ExpressionParser.Parse(text, parameter);
        foreach (Expression node in formula.Nodes)
        {
            if (FaultOf(node, variables) is string fault)
            {
                throw ExpressionParser.Fault(text, node.Start, parameter, fault);
            }
        }

        return formula;
    }

    /// <summary>The text as it is stored and compared. Blanks never change what a valid formula means.</summary>
    public static string WithoutBlanks(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    private static string? FaultOf(Expression node, string[] variables)
    {
        bool IsKnown(Name name) => name.Text == "pi" || variables.Contains(name.Text);
        return node switch
        {
            Name name when IsKnown(name) => null,
            Name name when Elementary.Functions.ContainsKey(name.Text) => $"lacks the brackets of {name.Text}(…)",
            Name name => $"knows only {string.Join(", ", variables)} and pi, not '{name.Text}',",
            FunctionCall call when IsKnown(call.Function) => "lacks a * before a bracket",
            FunctionCall { Function.Text: var name } when !Elementary.Functions.ContainsKey(name) =>
                $"has no function '{name}' (there are {string.Join(", ", Elementary.Functions.Keys)})",
            FunctionCall { Arguments.Count: > 1 } => "has a comma in a function (the decimal mark is a point)",
            _ => null,
        };
    }
}
