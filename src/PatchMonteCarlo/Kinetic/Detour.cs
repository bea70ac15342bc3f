using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>What a crossing adds to the squared distance: a formula D in r1, r2, c and eps.</summary>
internal sealed class Detour
{
    /// <summary>The name under which its faults are reported.</summary>
    public const string Parameter = "detour";

    private static readonly double[] PlacesOnALine = Quadrature.EvenlySpaced(0, 1, 100);

    private readonly Expression formula;

    /// <summary>Reads a text. What it does at a step is checked by <see cref="DetourSurvey"/>.</summary>
    public Detour(string text)
    {
        text = Typography.Typed(text);
        formula = UserFormula.Parse(text, Parameter, "r1", "r2", "c", "eps");
        Text = UserFormula.WithoutBlanks(text);
        DependsOnAngle = formula.Nodes.Any(node => node is Name { Text: "c" });
        IsPolynomial = formula.Nodes.All(KeepsAPolynomial);
    }

    /// <summary>The formula, without blanks.</summary>
    public string Text { get; }

    public bool DependsOnAngle { get; }

    /// <summary>Whether it is plainly a polynomial in r1, r2 and c, and so has no crease.</summary>
    public bool IsPolynomial { get; }

    /// <summary>The refusal of a detour for what it does at one link.</summary>
    public static InputException Refusal(string demand, Crossing at, FormattableString evidence) =>
        new(Parameter, $"{demand}; at {at} {FormattableString.Invariant(evidence)}");

    /// <summary>Its value, which must be finite.</summary>
    public double At(Crossing link)
    {
        double value = formula.Evaluate(link);
        return double.IsFinite(value) ? value : throw Refusal("must be finite", link, $"it is {value}");
    }

    /// <summary>log W across the wall.</summary>
    public double LogWeight(Crossing link) => -(link.ChordSquared + At(link)) / (2 * link.Step);

    /// <summary>
    /// What rounding leaves open of its value. That depends on how it is written: 4π² - 4πr₁ - … loses digits that
    /// 4(π - r₁)(π - r₂) keeps.
    /// </summary>
    public Rounded RangeAt(Crossing link) => Rounded.Of(formula, link);

    /// <summary>About the most by which that changes W.</summary>
    public double RoundingOfWeight(Crossing link)
    {
        Rounded range = RangeAt(link);
        double heaviest = Math.Exp(-(link.ChordSquared + range.Low) / (2 * link.Step));
        double rounding = heaviest * Math.Min(1, range.Error / (2 * link.Step));
        return double.IsNaN(rounding) ? double.PositiveInfinity : rounding;
    }

    /// <inheritdoc cref="FormulaSurvey.Suspects"/>
    public IEnumerable<double> Suspects(Func<double, Crossing> line) => formula.Suspects(line, PlacesOnALine);

    /// <inheritdoc cref="FormulaSurvey.Turns"/>
    public IEnumerable<double> Turns(Func<double, Crossing> line) => formula.Turns(line, PlacesOnALine);

    private static bool KeepsAPolynomial(Expression node)
    {
        static bool IsConstant(Expression part) => !part.Nodes.Any(leaf => leaf is Name { Text: "r1" or "r2" or "c" });
        return node switch
        {
            Operation { Operator: '/' } quotient => IsConstant(quotient.Right),
            Operation { Operator: '^', Right: Literal power } when double.IsInteger(power.Value) => true,
            Operation { Operator: '^' } or FunctionCall => IsConstant(node),
            _ => true,
        };
    }
}

/// <summary>A link across the wall at a step: the variables of a <see cref="Detour"/>.</summary>
internal sealed record Crossing(double R1, double R2, double Cos, double Step) : IScope
{
    public double ChordSquared => Ball.ChordSquared(R1, R2, Cos);

    public double ValueOf(Name name) =>
        name.Text switch
        {
            "r1" => R1,
            "r2" => R2,
            "c" => Cos,
            _ => Step,
        };

    public override string ToString() =>
        FormattableString.Invariant($"r1 = {R1:G6}, r2 = {R2:G6}, c = {Cos:G9}, eps = {Step:G6}");
}
