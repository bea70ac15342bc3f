using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Tests.Library;

public class ExpressionTests
{
    [Theory]
    [InlineData("1 + 2*3", 7)]
    [InlineData(" (1 + 2) *\t3\n", 9)]
    [InlineData("7 - 2 - 1", 4)]
    [InlineData("12/2/3", 2)]
    [InlineData("12/2*3", 18)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2 ** 3*2", 16)]
    [InlineData("2^-1*3", 1.5)]
    [InlineData("+2*-3 - -1", -5)]
    [InlineData("1.5e2 + .25 + 3. + 1E-2 + 1e+1", 163.26)]
    [InlineData("x_1 ^ 2 + twice (x_1, 5)", 25)]
    [InlineData("abs(-2) + sqrt(9)", 5)]
    [InlineData("log(exp(2)) + 10*ln(exp(3)) + 100*log10(1e4)", 432)]
    [InlineData("sin(pi/6) + 10*cos(pi/3) + 100*tan(pi/4)", 105.5)]
    [InlineData("(asin(1/2) + 10*acos(1/2) + 100*atan(1))/pi", 28.5)]
    [InlineData("sinh(log(2)) + 10*cosh(log(2)) + 100*tanh(log(2))", 73.25)]
    [InlineData("erf(1) + 10*erfc(1)", 2.4156928634525662)]
    public void OperatorsBindAsOnPaper(string text, double value) =>
        Expect.Relative(value, ExpressionParser.Parse(text, "text").Evaluate(new Example()), Tolerance.Rounding);

    [Theory]
    [InlineData("", "ends too early at position 1: →")]
    [InlineData("(1) +", "ends too early at position 6: (1) +→")]
    [InlineData("exp(1", "lacks a closing bracket at position 6: exp(1→")]
    [InlineData("2r", "lacks an operator, such as *, at position 2: 2→r")]
    [InlineData("2exp(1)", "lacks an operator, such as *, at position 2: 2→exp(1)")]
    [InlineData("2 (1)", "lacks an operator, such as *, at position 3: 2 →(1)")]
    [InlineData("0,5", "has an unexpected ',' at position 2: 0→,5")]
    [InlineData("1)", "has an unexpected ')' at position 2: 1→)")]
    [InlineData("1 +* 2", "has an unexpected '*' at position 4: 1 +→* 2")]
    [InlineData("111111111111;22222222222", "has an unexpected ';' at position 13: 111111111111→;22222222222")]
    [InlineData("0111111111111;222222222223", "has an unexpected ';' at position 14: …111111111111→;22222222222…")]
    [InlineData("1+𝑟+1234567+𝑟", "has an unexpected '𝑟' at position 3: 1+→𝑟+1234567+…")]
    public void AFaultIsShownWithItsPosition(string text, string message) =>
        Assert.Equal($"text {message}", Refusal(text));

    [Fact]
    public void EachNodeKnowsItsPlaceInTheText()
    {
        const string Text = " -f(a, 1.50) * ( b+c )";
        IEnumerable<Expression> nodes = ExpressionParser.Parse(Text, "text").Nodes;
        Assert.Equal(
            [Text[1..], Text[2..], "f(a, 1.50)", "a", "1.50", "( b+c )", "b+c", "b", "c"],
            nodes.Select(node => Text[node.Start..node.End])
        );
        Assert.Equal("*+", string.Concat(nodes.OfType<Operation>().Select(operation => Text[operation.At])));
    }

    [Fact]
    public void TheLargestTextFitsASmallStackAndALargerOneIsRefused()
    {
        static string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        string deep = Repeated("abs(", 30) + "1" + Repeated("^1", 100) + Repeated(")", 30) + "+(0)";
        string largest = (deep + Repeated("+1", 300)).PadRight(1000);
        double value = 0;
        Exception? failure = null;
        void Evaluate() => value = ExpressionParser.Parse(largest, "text").Evaluate(new Example());
        Thread thread = new(() => failure = Record.Exception(Evaluate), maxStackSize: 1 << 20);
        thread.Start();
        thread.Join();
        Assert.Equal((301, null), (value, failure));

        Assert.Equal("text must be at most 1000 characters; got 1001", Refusal(largest + " "));
        Assert.Equal("text must hold at most 100 powers", Refusal(deep + "**1"));
        Assert.StartsWith("text has more than 30 open brackets at position 121", Refusal($"({deep})"));
    }

    private static string Refusal(string text) =>
        Assert.Throws<InputException>(() => ExpressionParser.Parse(text, "text")).Message;

    private sealed class Example : IScope
    {
        public double ValueOf(Name name) => 3;

        public double ValueOf(FunctionCall call) => 2 * call.Arguments.Sum(argument => argument.Evaluate(this));
    }
}
