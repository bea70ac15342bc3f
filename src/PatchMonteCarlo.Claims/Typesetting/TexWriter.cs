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

    private static readonly TexWriter Unmarked = new([]);

    /// <summary>The equation, with what some changes would remove from it boxed.</summary>
    public static string Of(string text, params IEnumerable<Change> changes)
    {
        var equation = Equation.Parse(text);
        TexWriter writer = new([.. changes.SelectMany(change => change.RemovedFrom(text))]);
        string relation = equation.Relation == '≈' ? @"\approx" : equation.Relation.ToString();
        string order = equation.Order is var (joint, size) ? $" {joint} O({writer.Write(size)})" : "";
        return $"{writer.Write(equation.Left)} {relation} {writer.Write(equation.Right)}{order}";
    }

    // The signs of a name, each of which can be marked alone: its letter, and then its indices.
    private static Name[] PartsOf(Name name)
    {
        if (Symbols.ContainsKey(name.Text) || name.Text.Split('_') is not [string letter, string index])
        {
            return [name];
        }

        int below = name.End - index.Length;
        string[] indices = Symbols.ContainsKey(index) ? [index] : [.. index.Select(sign => sign.ToString())];
        return [new(letter, name.Start), .. indices.Select((text, i) => new Name(text, below + i))];
    }

    private static string Boxed(string tex) => $@"\boxed{{{tex}}}";

    // A fraction's bar, a root and an exponent make brackets needless.
    private static Expression Bare(Expression node) => node is Brackets brackets ? brackets.Inside : node;

    private static string Fenced(string tex) => tex.Contains(@"\frac") ? $@"\left({tex}\right)" : $"({tex})";

    private bool IsMarked(int start, int end) => marks.Any(mark => mark.Start.Value <= start && end <= mark.End.Value);

    private bool IsMarked(Expression node) => IsMarked(node.Start, node.End);

    private string Write(Expression node)
    {
        if (IsMarked(node))
        {
            return Boxed(Unmarked.Write(node));
        }

        return node switch
        {
            Literal number => number.Digits,
            Name name => Symbol(name),
            Brackets brackets => Fenced(Write(brackets.Inside)),
            Signed signed => Sign(signed.Sign, signed.Start) + Write(signed.Operand),
            Operation { Operator: '+' or '-' } sum =>
                $"{Write(sum.Left)} {Sign(sum.Operator, sum.At)} {Write(sum.Right)}",
            Operation { Operator: '^' } power => $"{Write(power.Left)}^{{{Exponent(Bare(power.Right))}}}",
            Operation product => Product(product),
            _ => Call((FunctionCall)node),
        };
    }

    private string Symbol(Name name) =>
        PartsOf(name) is [Name letter, _, ..] parts
            ? $"{Write(letter)}_{{{string.Concat(parts[1..].Select(Write))}}}"
            : Symbols.GetValueOrDefault(name.Text, name.Text);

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
        foreach (var (last, operand) in Chain(product))
        {
            if (last?.Operator != '/')
            {
                factors.Add(operand);
                continue;
            }

            // A bar cannot be boxed alone. A new numerator shows that it is new; otherwise the whole fraction must.
            bool isNewAbove = factors.Count > 0 && factors.All(IsMarked);
            bool isBoxed = isNewAbove ? IsMarked(operand) : IsMarked(last.At, last.At + 1) && !IsMarked(operand);
            parts.Add(isBoxed ? Boxed(Unmarked.Fraction(factors, operand)) : Fraction(factors, operand));
            factors.Clear();
        }

        return string.Join(' ', factors.Count == 0 ? parts : [.. parts, Factors(factors)]);
    }

    // Marked neighbours share a box.
    private string Factors(List<Expression> factors)
    {
        List<Expression> marked = [.. factors.TakeWhile(IsMarked)];
        string first = marked.Count == 0 ? Write(factors[0]) : Boxed(Unmarked.Factors(marked));
        List<Expression> rest = factors[Math.Max(1, marked.Count)..];
        return rest.Count == 0 ? first : $"{first} {Factors(rest)}";
    }

    private string Fraction(List<Expression> factors, Expression divisor)
    {
        string numerator = factors switch
        {
            [] => "1",
            [Expression only] => Write(Bare(only)),
            _ => Factors(factors),
        };
        return $@"\frac{{{numerator}}}{{{Write(Bare(divisor))}}}";
    }

    // Each factor or divisor, with the operation that brings it in.
    private static IEnumerable<(Operation? Last, Expression Operand)> Chain(Expression node) =>
        node is Operation { Operator: '*' or '/' } last ? Chain(last.Left).Append((last, last.Right)) : [(null, node)];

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
            (_, var arguments) => Symbol(call.Function) + Fenced(string.Join(", ", arguments.Select(Write))),
        };
}
