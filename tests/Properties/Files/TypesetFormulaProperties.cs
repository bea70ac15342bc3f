using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Tables.Cells;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A formula that we typeset is read back with the same meaning.</summary>
public class TypesetFormulaProperties
{
    private static readonly string[] Atoms = ["r", "r1", "r2", "c", "eps", "pi", "2", "0.5", ".5", "3.", "1e-1", "2E0"];
    private static readonly string[] Functions = [.. Elementary.Functions.Keys];

    [Law(500)]
    public void AnyFormulaKeepsItsValue(Unit seed)
    {
        Random random = new(seed.Below(int.MaxValue));
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        string Drawn(int depth) =>
            (depth == 0 ? 0 : random.Next(6)) switch
            {
                0 => Any(Atoms),
                1 => $"({Any("", "-", "+")}{Drawn(depth - 1)})",
                2 => $"{Any(Functions)}({Drawn(depth - 1)})",
                _ => Drawn(depth - 1) + Any("+", "-", "*", "/", "^", "**", "*-", "^-", "/-") + Drawn(depth - 1),
            };
        string typed = Drawn(depth: 4);
        string read = TypesetFormula.Typed(Markup.Grouped($"${LatexWords.Formula(typed)}$"));
        Assert.True(Shape(typed) == Shape(read), $"{typed} came back as {read}");
    }

    // The tree of a formula, without its brackets.
    private static string Shape(string formula) => Shape(ExpressionParser.Parse(formula, nameof(formula)));

    private static string Shape(Expression node) =>
        node switch
        {
            Literal number => number.Digits,
            Name name => name.Text,
            Brackets brackets => Shape(brackets.Inside),
            Signed signed => $"[{signed.Sign} {Shape(signed.Operand)}]",
            Operation operation => $"[{operation.Operator} {Shape(operation.Left)} {Shape(operation.Right)}]",
            _ => $"[{((FunctionCall)node).Function.Text} {Shape(node.Parts.Single())}]",
        };
}
