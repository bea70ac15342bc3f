using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>A user can say what a heading means, and need not edit the manuscript.</summary>
public class MeaningTests
{
    private const string Scalar = "su2/g=2/improved/step=0 A1+ 3.1(1)";

    [Theory]
    [InlineData(@"g & $\beta$ & A1+ \\ 2 & 2.3 & 3.1(1)", @"$\beta$=note")]
    [InlineData(@"g & Sector & A1+ \\ 2 & glueball & 3.1(1)", "Sector=note")]
    [InlineData(@"g & state & $m_1$ \\ 2 & A1+ & 3.1(1)", "m_1=mass")]
    [InlineData(@"g & A1+ & spread \\ 2 & 3.1 & 0.1", "spread=error")]
    [InlineData(@"$\lambda$ & A1+ \\ 2 & 3.1(1)", @"\lambda=g")]
    [InlineData(@"g & the light one \\ 2 & 3.1(1)", "the light one=A1+")]
    [InlineData(@"state & \multicolumn{2}{c}{strong} \\ & mass & error \\ A1+ & 3.1 & 0.1", "strong=g=2")]
    [InlineData(@"g & state & mass \\ 2 & $G_0$ & 3.1(1)", "G_0=A1+")]
    [InlineData(@"Ensemble & A1+ \\ B1 & 3.1(1)", "B1=g = 2, a = 0")]
    [InlineData(@"state & $\lambda=2$ \\ A1+ & 3.1(1)", "λ=g")]
    [InlineData(@"state & $\lambda=2$ \\ A1+ & 3.1(1)", "λ=2=g=2")]
    [InlineData(@"g & \scalar \\ 2 & 3.1(1)", @"\scalar=A1+")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1(1) \\ 2 & $A_2^+$ & 9.9(9)", "A2+=note")]
    public void ItIsReadInPlaceOfItsLabel(string body, string meaning)
    {
        Assert.NotEmpty(Read(Tabular(body)).Questions);
        Assert.Equal([Scalar], Numbers(Tabular(body), meaning));
    }

    [Theory]
    [InlineData(@"$k$ & $\beta$ & g & state & mass & KvB \\ 2 & 2.3 & 2 & A1+ & 3.1(1) & 3.2(2)")]
    [InlineData(@"state & $x_t=0.4$ & mass \\ $\epsilon_1$ & 0.419(1) & 0.42(1)")]
    [InlineData(@"Set & $\epsilon$ \\ Smith's & 0.419(1) \\ \foo{--} & 0.42(1)")]
    [InlineData(@"& mass \\ \multicolumn{2}{c}{a = long} \\ potential & 0.419(1)")]
    [InlineData(@"term & l & energy \\ typed & 1 & 0.419(1) \\ wilson & 2 & 0.5")]
    public void EveryAdviceWorksWhenItIsPasted(string body)
    {
        // An answer may raise the next question, as a state does that shows the model.
        List<string> pasted = [];
        for (int round = 0; round < 3; round++)
        {
            var advice = Regex.Matches(Asked(Read(Captioned(body), [.. pasted])), "(?m)--assume '?(.*?)'?$");
            pasted.AddRange(advice.Select(one => one.Groups[1].Value.Replace(@"'\''", "'")));
        }

        Assert.NotEmpty(Numbers(Captioned(body), [.. pasted]));
    }

    [Fact]
    public void AnAssumptionSuppliesOnlyWhatIsNotSaid() =>
        Assert.Equal(
            ["toy/naive/step=0.1 e 0.44", "toy/geodesic/step=0.1 e 0.34"],
            Numbers(Tabular(@"state & MC & gd \\ $m_a$ & 0.44 & 0.34"), "term=naive", "a=0.1", "g=2")
        );

    [Theory]
    [InlineData("g=3")]
    [InlineData("step=0.9")]
    [InlineData("state=E+")]
    public void OneThatSuppliesNothingAndContradictsTheTableIsRefused(string assumed)
    {
        string table = Tabular(@"g = 2 \\ a & A1+ \\ 0.3 & 3.1 \\ 0.6 & 3.2");
        string refusal = Assert.Throws<InputException>(() => Read(table, assumed)).Message;
        Assert.Contains("contradicts the table on line 4", refusal);
    }

    [Theory]
    [InlineData("kinetc=naive")]
    [InlineData("KvB=whatever")]
    [InlineData("KvB=mass", "KvB=note")]
    [InlineData("3.1(1)=mass")]
    public void OneThatCannotApplyIsRefused(params string[] assumed) =>
        Assert.Throws<InputException>(() => Read(Tabular(@"g & state & KvB \\ 2 & A1+ & 3.1(1)"), assumed));
}
