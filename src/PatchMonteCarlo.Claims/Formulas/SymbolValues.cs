using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Numerics;
using static System.Math;

namespace PatchMonteCarlo.Claims.Formulas;

/// <summary>
/// What a check supplies for the names in an equation. It also carries out <c>sum(k, from, to, term)</c>,
/// <c>sum_others(k, term)</c> and <c>integral(x, from, to, integrand)</c>.
/// </summary>
/// <param name="outer">The values that these add to.</param>
internal sealed class SymbolValues(SymbolValues? outer = null) : IScope
{
    /// <summary>An integral to infinity is done up to so many times its start, and extrapolated from there.</summary>
    public const double Reach = 30;

    private readonly Dictionary<string, double> numbers = new(outer?.numbers ?? []);

    /// <summary>Values that are costly, or that depend on the index of a sum. Each is given all the rest.</summary>
    public Dictionary<string, Func<SymbolValues, double>> Computed { get; } = new(outer?.Computed ?? []);

    public Dictionary<string, Func<SymbolValues, double, double>> Functions { get; } = new(outer?.Functions ?? []);

    /// <summary>The part of its range that the variable of a sum or an integral is confined to.</summary>
    public Dictionary<string, (double From, double To)> Ranges { get; } = new(outer?.Ranges ?? []);

    public double this[string name]
    {
        get =>
            numbers.TryGetValue(name, out double number) ? number
            : Computed.TryGetValue(name, out var compute) ? compute(this)
            : throw Unknown(name);
        init => numbers[name] = value;
    }

    public double ValueOf(Name name) => name.Text == "inf" ? double.PositiveInfinity : this[name.Text];

    public double ValueOf(FunctionCall call) =>
        (call.Function.Text, call.Arguments) switch
        {
            ("sum", [Name k, var from, var to, var term]) => Sum(k.Text, from.Evaluate(this), to.Evaluate(this), term),
            ("sum_others", [Name k, var term]) => Sum(k.Text, 0, double.PositiveInfinity, term),
            ("integral", [Name x, var from, var to, var f]) => Integral(
                x.Text,
                from.Evaluate(this),
                to.Evaluate(this),
                f
            ),
            (string name, [var argument]) => FunctionOf(name)(this, argument.Evaluate(this)),
            _ => throw Unknown(call.Function.Text),
        };

    private static InputException Unknown(string name) =>
        new(Equation.Parameter, $"uses {name}, which its check does not supply");

    private Func<SymbolValues, double, double> FunctionOf(string name) =>
        Functions.GetValueOrDefault(name) ?? throw Unknown(name);

    private (double From, double To) Confined(string variable, double from, double to) =>
        Ranges.TryGetValue(variable, out var range) ? (Max(from, range.From), Min(to, range.To)) : (from, to);

    private double Sum(string index, double from, double to, Expression term)
    {
        var (first, last) = Confined(index, from, to);
        if (!double.IsFinite(last - first))
        {
            throw new InputException(Equation.Parameter, $"has a sum over {index} that its check does not cut off");
        }

        Func<double, double> f = AsFunctionOf(index, term);
        double sum = 0;
        for (double k = first; k <= last; k++)
        {
            sum += f(k);
        }

        return sum;
    }

    private Func<double, double> AsFunctionOf(string variable, Expression expression)
    {
        SymbolValues inner = new(this);
        return x =>
        {
            inner.numbers[variable] = x;
            return expression.Evaluate(inner);
        };
    }

    private double Integral(string variable, double from, double to, Expression integrand)
    {
        const int Panels = 30;
        Func<double, double> f = AsFunctionOf(variable, integrand);
        var (start, end) = Confined(variable, from, to);
        if (double.IsFinite(end))
        {
            return Quadrature.Uniform(start, end, Panels).Integrate(f);
        }

        double far = Reach * Max(start, 1);
        return Quadrature.Uniform(start, far, Panels).Integrate(f) + Tail(f, far);
    }

    // Beyond x the integrand is taken to fall like a power. One that falls no faster than 1/x has no integral.
    private static double Tail(Func<double, double> f, double x)
    {
        const double Ratio = 1.1;
        double power = Log(Abs(f(x / Ratio) / f(x))) / Log(Ratio);
        return power <= 1 ? double.PositiveInfinity : f(x) * x / (power - 1);
    }
}
