using System.Diagnostics;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>Problems, states and formulas in the paper's symbols. They need no package of LaTeX.</summary>
internal static class LatexWords
{
    /// <summary>The row of a term's boundary parameter.</summary>
    public const string Wall = "b";

    private static readonly Dictionary<string, string> Variables = new()
    {
        ["pi"] = @"\pi ",
        ["eps"] = @"\varepsilon ",
        ["r1"] = "r_1",
        ["r2"] = "r_2",
    };

    /// <summary>Every setting of a problem, since a manuscript gets no defaults.</summary>
    /// <param name="hasSteps">Whether its table has a finite step. Only there does the action matter.</param>
    public static IEnumerable<string> Of(Problem problem, bool hasSteps)
    {
        bool isGauge = problem.Model is Su2Model;
        string? Word(string name) =>
            (name, problem.Setting(name)) switch
            {
                (Settings.Model, _) => isGauge ? "SU(2)" : "toy model",
                (Settings.Potential, var formula) => isGauge ? null : $"$V(r) = {Formula((string?)formula ?? "0")}$",
                (_, null) => null,
                (Settings.Hamiltonian, var kind) => $"{kind} Hamiltonian",
                (Settings.Term, var term) => problem.Term.Detour is null ? $"{term} term" : null,
                (Settings.Detour, string formula) => $"detour $= {Formula(formula)}$",
                (Settings.ActionName, var kind) => problem.Term.IsImproved && hasSteps ? $"{kind} action" : null,
                (Settings.Step, 0.0) => "continuum",
                (Settings.Step, var step) => Equation(isGauge ? "a" : @"\varepsilon", step),
                (Settings.Wall, var b) => problem.Term.IsImproved ? Equation(name, b) : null,
                (Settings.Coupling, var g) => Equation(name, g),
                _ when !problem.Unusual().Contains(name) => null,
                (_, var coefficient) => Equation($@"\{name[..^1]}_{name[^1]}", coefficient),
            };
        return ProblemText.Names.Select(Word).OfType<string>();
    }

    /// <summary>A state, a level with stars, or a ratio of two, among the other rows of its table.</summary>
    public static string OfRow(string name, string[] beside)
    {
        // The paper's a₁⁻ differs from A₁⁻ only by case. It is told from that only where both stand.
        bool hasBoth = beside.Contains("A1-") && beside.Contains("A1-e3");
        string Symbol(string starred)
        {
            var (state, level) = SolverGoal.LevelOf(starred);
            string label = state == "A1-e3" && !hasBoth ? "A1-ε3" : StateNames.LabelOf(state);
            string tex = Regex.Replace(label + new string('*', level), "[-+*]+", "^{$0}");
            return state == ModelKind.Vacuum ? "E_0" : Regex.Replace(tex, "[0-9]", "_$0").Replace("ε", @"\varepsilon");
        }

        return name == Wall ? "selected $b$" : $"${string.Join('/', name.Split('/').Select(Symbol))}$";
    }

    /// <summary>With its power of ten written out.</summary>
    public static string Number(string digits) =>
        Regex.Replace(digits, @"[eE]\+?(-?)0*([0-9]+)$", @" \times 10^{$1$2}");

    /// <summary>In the user's order and brackets. Without the braces, a last "(1)" would be read as a unit.</summary>
    public static string Formula(string typed) => $"{{{Tex(ExpressionParser.Parse(typed, nameof(typed)))}}}";

    private static string Equation(string symbol, object value) => $"${symbol} = {Number(Invariant($"{value}"))}$";

    private static string Tex(Expression node) =>
        node switch
        {
            Literal number => number.Digits.Any(char.IsLetter) ? $@"\textrm{{{number.Digits}}}" : number.Digits,
            Name name => Variables.GetValueOrDefault(name.Text, name.Text),
            Brackets brackets => $"({Tex(brackets.Inside)})",
            Signed signed => signed.Sign + Tex(signed.Operand),
            Operation { Operator: '^' } power => $"{Tex(power.Left)}^{{{Tex(power.Right)}}}",
            Operation { Operator: '*' } product => $@"{Tex(product.Left)} \cdot {Tex(product.Right)}",
            Operation other => $"{Tex(other.Left)}{other.Operator}{Tex(other.Right)}",
            FunctionCall call => $@"\mathrm{{{call.Function.Text}}}({Tex(call.Arguments[0])})",
            _ => throw new UnreachableException(),
        };
}
