using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Claims.Typesetting;

/// <summary>Writes an equation in TeX.</summary>
/// <param name="marks">Stretches of its text. Whatever lies wholly in one is boxed.</param>
internal sealed class TexWriter(IReadOnlyList<Range> marks)
{
    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["eps"] = @"\varepsilon",
        ["eps_tilde"] = @"\tilde\varepsilon",
        ["pi"] = @"\pi",
        ["alpha"] = @"\alpha",
        ["beta"] = @"\beta",
        ["delta"] = @"\delta",
        ["Phi"] = @"\Phi",
        ["inf"] = @"\infty",
        ["dV"] = @"\Delta V",
        ["dW"] = @"\Delta W",
        ["dk"] = @"\Delta k",
        ["overlap"] = @"\langle\psi_j\Psi\rangle",
        ["cos"] = @"\cos",
        ["log"] = @"\log",
        ["erf"] = @"\mathrm{erf}",
        ["kin"] = @"\mathrm{kin}",
    };

    public static string Of(Equation equation, IEnumerable<Range>? marks = null)
    {
        TexWriter writer = new([.. marks ?? []]);
        string relation = equation.Relation == '≈' ? @"\approx" : equation.Relation.ToString();
        string order = equation.Order is var (joint, size) ? $" {joint} O({writer.Write(size)})" : "";
        return $"{writer.Write(equation.Left)} {relation} {writer.Write(equation.Right)}{order}";
    }

    private static string Boxed(string tex) => $@"\boxed{{{tex}}}";

    // A fraction's bar, a root and an exponent make brackets needless.
    private static Expression Bare(Expression node) => node is Brackets brackets ? brackets.Inside : node;

    private static string Symbol(string name)
    {
        if (Symbols.TryGetValue(name, out string? tex))
        {
            return tex;
        }

        return name.Split('_') is [string letter, string index] ? $"{Symbol(letter)}_{{{Symbol(index)}}}" : name;
    }

    private static string Fenced(string tex) => tex.Contains(@"\frac") ? $@"\left({tex}\right)" : $"({tex})";

    private bool IsMarked(int start, int end) => marks.Any(mark => mark.Start.Value <= start && end <= mark.End.Value);

    private string Write(Expression node)
    {
        if (IsMarked(node.Start, node.End))
        {
            return Boxed(new TexWriter([]).Write(node));
        }

        return node switch
        {
            Literal number => number.Digits,
            Name name => Symbol(name.Text),
            Brackets brackets => Fenced(Write(brackets.Inside)),
            Signed signed => Sign(signed.Sign, signed.Start) + Write(signed.Operand),
            Operation { Operator: '+' or '-' } sum =>
                $"{Write(sum.Left)} {Sign(sum.Operator, sum.At)} {Write(sum.Right)}",
            Operation { Operator: '^' } power => $"{Write(power.Left)}^{{{Exponent(Bare(power.Right))}}}",
            Operation product => Product(product),
            _ => Call((FunctionCall)node),
        };
    }

    private string Sign(char sign, int at) => IsMarked(at, at + 1) ? Boxed(sign.ToString()) : sign.ToString();

    private string Exponent(Expression node) =>
        node is Operation { Operator: '/', Left: Literal top, Right: Literal bottom }
            ? $"{Write(top)}/{Write(bottom)}"
            : Write(node);

    // A divisor takes as its numerator all the factors since the last one: a*b/c*d/e is ab/c times d/e.
    private string Product(Operation product)
    {
        List<string> parts = [];
        List<Expression> factors = [];
        foreach (var (operation, operand) in Chain(product))
        {
            if (operation == '*')
            {
                factors.Add(operand);
                continue;
            }

            bool isMarked = factors.Count > 0 && IsMarked(factors[0].Start, operand.End);
            string fraction = (isMarked ? new TexWriter([]) : this).Fraction(factors, operand);
            parts.Add(isMarked ? Boxed(fraction) : fraction);
            factors.Clear();
        }

        return string.Join(' ', parts.Concat(factors.Select(Write)));
    }

    private string Fraction(List<Expression> factors, Expression divisor)
    {
        string numerator = factors switch
        {
            [] => "1",
            [Expression only] => Write(Bare(only)),
            _ => string.Join(' ', factors.Select(Write)),
        };
        return $@"\frac{{{numerator}}}{{{Write(Bare(divisor))}}}";
    }

    private static IEnumerable<(char Operation, Expression Operand)> Chain(Expression node) =>
        node is Operation { Operator: '*' or '/' } last
            ? Chain(last.Left).Append((last.Operator, last.Right))
            : [('*', node)];

    private string Call(FunctionCall call) =>
        (call.Function.Text, call.Arguments) switch
        {
            ("exp", [var x]) => $"e^{{{Write(x)}}}",
            ("sqrt", [var x]) => $@"\sqrt{{{Write(x)}}}",
            ("sum", [var k, var from, var to, var term]) =>
                $@"\sum_{{{Write(k)} = {Write(from)}}}^{{{Write(to)}}} {Write(term)}",
            ("sum_others", [var k, var term]) => $@"\sum_{{{Write(k)} \ne i}} {Write(term)}",
            ("integral", [var x, var from, var to, var f]) =>
                $@"\int_{{{Write(from)}}}^{{{Write(to)}}} d{Write(x)} \, {Write(f)}",
            (string name, var arguments) => Symbol(name) + Fenced(string.Join(", ", arguments.Select(Write))),
        };
}
