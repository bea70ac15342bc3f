using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Proofs;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The functions of balls and of series, against known digits, identities and doubles.</summary>
public class BallMathTests
{
    public static TheoryData<string> Functions => [.. Elementary.Functions.Keys];

    // The digits of exp and log are those of Python's decimal module.
    [Theory]
    [InlineData("pi", "3.141592653589793238462643")]
    [InlineData("erf(1)", "0.842700792")]
    [InlineData("exp(1)", "2.718281828459045235360287471352662497757247093699959574966967")]
    [InlineData("exp(-37.25)*1e16", "0.664554417291507053963328010618578935755816814")]
    [InlineData("log(2)", "0.693147180559945309417232121458176568075500134360255254120680")]
    [InlineData("log(1e-9)", "-20.72326583694641115616192309215927786840991339765895")]
    public void AConstantHasItsKnownDigits(string formula, string digits) =>
        Proved.Meets(Proved.Beginning(digits), Value(formula, r: 0), 1e-40);

    [Theory]
    [InlineData("sin(pi/6)", "0.5")]
    [InlineData("cos(100*pi + pi/3)", "0.5")]
    [InlineData("tan(atan(-37))", "-37")]
    [InlineData("acos(-0.5)/pi*3", "2")]
    [InlineData("log(exp(40))", "40")]
    [InlineData("log10(1e-3)", "-3")]
    [InlineData("cosh(3)^2 - sinh(3)^2", "1")]
    [InlineData("tanh(log(3))", "0.8")]
    [InlineData("8^(2/3) + (-2)^3 + 2^-2 + 5^0", "-2.75")]
    [InlineData("erf(12.9) - erf(-14) + erfc(13)", "2")]
    [InlineData("exp(-300)", "0")]
    public void AnIdentityHolds(string formula, string value) =>
        Proved.Meets(RealBall.Parse(value), Value(formula, r: 0), 1e-40);

    [Theory]
    [MemberData(nameof(Functions))]
    public void AFunctionOfAWideBallHoldsItsValueAtEachPoint(string name)
    {
        RealBall whole = Value($"{name}(r)", RealBall.Hull(RealBall.Parse("0.45"), RealBall.Parse("0.5")));
        foreach (double r in new[] { 0.45 + 1e-12, 0.47, 0.5 - 1e-12 })
        {
            double expected = Elementary.Functions[name](r);
            Proved.Meets(RealBall.Near(expected), whole, 0.5);
            Expect.Close(expected, Value($"{name}(r)", RealBall.Near(r)).Roughly(), 1e-14);
        }
    }

    // At s = 1 the next term of each series is below 1e-35.
    [Theory]
    [MemberData(nameof(Functions))]
    public void ATaylorSeriesSumsToItsFunction(string name)
    {
        string formula = $"{name}(r^2 + 0.1)*r - abs(r - 2)^r/r";
        RealBall from = RealBall.Parse("0.6");
        RealBall width = RealBall.Parse("0.001");
        Taylor series = Series(formula, Taylor.Line(15, from, width));
        RealBall sum = Enumerable.Range(0, 16).Aggregate((RealBall)0, (total, k) => total + series[k]);
        Proved.Meets(Value(formula, from + width), sum.Widened(RealBall.Parse("1e-35")), 1e-34);
    }

    [Theory]
    [InlineData("abs(r)", 0.25)]
    [InlineData("sqrt(r)", 0.5)]
    [InlineData("r^1.5", 0.125)]
    public void AtAKinkOrARootTheValuesAreBoundedButThereIsNoSeries(string formula, double largest)
    {
        RealBall fromZero = RealBall.Hull(0, RealBall.Parse("0.25"));
        Proved.Meets(0, Value(formula, fromZero), 2.01 * largest);
        Proved.Meets(RealBall.Near(largest), Value(formula, fromZero), 2.01 * largest);
        Assert.Throws<UndecidedException>(() => Series(formula, Taylor.Line(1, fromZero, 1)));
    }

    [Theory]
    [InlineData("1/r")]
    [InlineData("log(r)")]
    [InlineData("r^-0.5")]
    [InlineData("sqrt(r - 1)")]
    [InlineData("exp(3000)")]
    [InlineData("sin(1e40)")]
    [InlineData("1e-99999")]
    [InlineData("log(1e1999^5)")]
    [InlineData("x")]
    [InlineData("gamma(r)")]
    public void WhatCannotBeBoundedIsUndecided(string formula) =>
        Assert.Throws<UndecidedException>(() => Value(formula, RealBall.Hull(0, RealBall.Parse("0.25"))));

    [Fact]
    public void GaussRuleIntegratesEveryPowerBelowTwiceItsNodes()
    {
        var rule = GaussRule.Of(32);
        RealBall[] terms = [.. rule.Select(point => point.Weight)];
        for (int power = 0; power < 64; power++)
        {
            Proved.Meets((RealBall)1 / (power + 1), terms.Aggregate((sum, term) => sum + term), 1e-25);
            terms = [.. terms.Zip(rule, (term, point) => term * point.Node)];
        }
    }

    private static RealBall Value(string formula, RealBall r) => Series(formula, Taylor.Line(0, r, 0))[0];

    private static Taylor Series(string formula, Taylor r) => FormulaSeries.Of(ExpressionParser.Parse(formula, "f"), r);
}
