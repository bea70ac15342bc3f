using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>The equations of reference-data/equations.toml: that each check would notice a slip in its own.</summary>
[Trait(Tier.Name, Tier.Long)]
public class EquationTests
{
    // The square of a whole number has its parity, and that of 0 or 1 its value.
    private static readonly string[] WholeNumbers = ["i", "j", "s", "dk", "inf"];

    public static TheoryData<string> Equations => [.. ReferenceData.Embedded.EquationKeys];

    [Theory]
    [MemberData(nameof(Equations))]
    public void AnyOtherSignOrPowerFailsAClaimOfItsEquation(string key)
    {
        FormulaTest[] tests = TestsOf(key);
        PrintedEquation forms = tests[0].Forms;
        Assert.All(tests, test => Assert.NotEqual(Verdict.Failed, Judge.Formula(test).Verdict));
        bool Fails(PrintedEquation changed) =>
            tests.Any(test => Judge.Formula(test with { Forms = changed }).Verdict == Verdict.Failed);

        // In either form alone.
        Assert.All(Slips(forms.Printed), slip => Assert.True(Fails(forms with { Printed = slip }), slip));
        Assert.All(Slips(forms.Corrected), slip => Assert.True(Fails(forms with { Corrected = slip }), slip));

        // In both alike, so that only the numbers can tell. (-1)^(i + j) is no other formula than (-1)^(i - j).
        string[] unnoticed =
        [
            .. Slips(forms.Corrected)
                .Where(slip => !slip.Contains("(-1)^(i + j)"))
                .Where(slip => tests.All(test => test.Test(Equation.Parse(slip)).Holds)),
        ];
        Assert.True(unnoticed.Length == 0, string.Join('\n', unnoticed));
    }

    [Theory]
    [MemberData(nameof(Equations))]
    public void EachChangeOfAnErratumIsNeeded(string key)
    {
        foreach (FormulaTest test in TestsOf(key))
        {
            Assert.True(test.Test(test.Corrected).Holds);
            foreach (Change change in test.OwnChanges)
            {
                string without = test.Forms.With([.. test.OtherChanges, .. test.OwnChanges.Except([change])]);
                Assert.False(test.Test(Equation.Parse(without)).Holds, without);
            }
        }
    }

    [Theory]
    [InlineData("1/2 + 1/(2*pi^2)*eps", "1/2 - 1/(2*pi^2)*eps", "formula/29/antisymmetric")]
    [InlineData("- 6*a_i^2*eps - 12", "+ 6*a_i^2*eps - 12", "formula/12/diagonal")]
    [InlineData("- 6*a_i^2*eps - 12*pi", "- 6*a_i^2*eps + 12*pi", "formula/12/diagonal")]
    [InlineData("E_a = 1/2", "E_a = 1/2 +* ", "formula/29/antisymmetric")]
    [InlineData("E_a = 1/2", "E_a = one/2", "formula/29/antisymmetric")]
    [InlineData("E_a = 1/2", "1/2", "formula/29/antisymmetric")]
    [InlineData("+ erf(pi/", "- erf(pi/", "formula/36/knots")]
    [InlineData("0.274112", "0.274122", "formula/27/constant")]
    [InlineData("0.274112", "1", "formula/27/constant")]
    public void AChangedFileFailsTheClaimByName(string old, string changed, string id)
    {
        Assert.Contains(old, ReferenceData.Resource("equations.toml"));
        ReferenceData data = new(name => ReferenceData.Resource(name).Replace(old, changed));
        var run = Verification.Run(Verification.OfPaper(data, Level.Quick, 1), id, (_, _) => { });
        Assert.Equal(Verdict.Failed, Assert.Single(run.Claims).Verdict);
    }

    private static FormulaTest[] TestsOf(string key) =>
        [
            .. ThePaper
                .List.Checks.Where(check => check.Topic.Equation == key)
                .Select(check => check.Run().Formula)
                .OfType<FormulaTest>(),
        ];

    // Each sign turned, each power and root raised or lowered, and each symbol squared.
    private static IEnumerable<string> Slips(string text)
    {
        var equation = Equation.Parse(text);
        Expression[] nodes = [.. equation.Left.Nodes, .. equation.Right.Nodes, .. equation.Order?.Size.Nodes ?? []];
        var variables = nodes
            .OfType<FunctionCall>()
            .Where(call => call.Arguments.Count > 1)
            .Select(call => call.Arguments[0]);
        string Replace(int start, int end, string with) => text[..start] + with + text[end..];
        string Wrap(Expression node, string after) =>
            Replace(node.Start, node.End, $"({text[node.Start..node.End]}{after})");
        foreach (Expression node in nodes.Except(variables))
        {
            string[] slips = node switch
            {
                Signed signed => [Replace(signed.Start, signed.Start + 1, "+")],
                Operation { Operator: '+' } sum => [Replace(sum.At, sum.At + 1, "-")],
                Operation { Operator: '-' } difference => [Replace(difference.At, difference.At + 1, "+")],
                Operation { Operator: '^' } power => [Wrap(power.Right, " + 1"), Wrap(power.Right, " - 1")],
                FunctionCall { Function.Text: "sqrt" } => [Wrap(node, "^2")],
                Name name when !WholeNumbers.Contains(name.Text) => [Wrap(node, "^2")],
                _ => [],
            };
            foreach (string slip in slips)
            {
                yield return slip;
            }
        }
    }
}
