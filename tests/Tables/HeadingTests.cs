namespace PatchMonteCarlo.Tests.Tables;

/// <summary>Which lines are headings, and what headings with two meanings say.</summary>
public class HeadingTests
{
    private const string Flux = "toy/improved/step=0 e 0.4";
    private const string Vector = "toy/improved/step=0 p 0.3";

    [Fact]
    public void OurOwnTextStatesItsProblemAndItsVacuum()
    {
        const string Text = """
            su2, g = 2, naive term, step 0.5: vacuum energy 3.5(1)
            state  mass    window
            e1     0.7(2)
            """;
        Assert.Equal(["su2/g=2/naive/step=0.5 vacuum 3.5(1)", "su2/g=2/naive/step=0.5 e1 0.7(2)"], Numbers(Text));
        Assert.Empty(Read(Text).Content.InText);
    }

    [Theory]
    [InlineData("state,mass\ne,0.4\nmass,state\n0.3,p")]
    [InlineData("state,mass\ne,0.4\nA1,\np,0.3")]
    [InlineData("kinetic,state,mass\nimproved,e,0.4\nnaive,A1,\nimproved,p,0.3")]
    [InlineData("kinetic,state,mass\nnaive,A1,\nimproved,e,0.4\nimproved,p,0.3")]
    [InlineData("state,mass\ne,0.4\nA1,--\np,0.3")]
    [InlineData("e,A1\n0.4,\np,A2\n0.3,")]
    [InlineData("state,mass\n# by hand, in 1994\ne,0.4\n# see 2.1\n#x,12\np,0.3")]
    [InlineData("state,mass\n# step = 0, b = 0\ne,0.4\np,0.3")]
    [InlineData("state,mass\ne,0.4\nHere ends, as it were, part one\np,0.3")]
    [InlineData("state  mass\ne      0.4   a remark\np      0.3")]
    [InlineData("state\tmass\ne\t0.4\n\nThe rest\np\tA1\n0.3\t")]
    [InlineData("|state|mass|\n|-|-|\n|e|0.4|\n|mass|state|\n|0.3|p|")]
    [InlineData("|state|mass|\n|-|-|\n|A1||\n|e|0.4|\n|p|0.3|")]
    [InlineData("|term|state|mass|\n|-|-|-|\n|naive|A1||\n|improved|e|0.4|\n|improved|p|0.3|")]
    [InlineData("|state|a|E|\n|-|-|-|\n|e|0|0.4|\n|p|0|0.3|")]
    [InlineData("""[{"state": "e", "mass": 0.4}, {"p": 0.3}]""")]
    public void HeadingsMayReturnOrChangeAndNothingElseIsOne(string text) =>
        Assert.Equal([Flux, Vector], Numbers(text));

    [Theory]
    [InlineData("state,mass\ne,0.4\nx,unknown\np,0.3", "state 'x'")]
    [InlineData("state,mass\ne,0.4\n\nTwo\nhost,mass\nx,4", "the label 'x'")]
    [InlineData("state,mass\ne,0.4\nAt step 3 and later\np,0.3", "the banner 'At step 3 and later'")]
    [InlineData("state  mass\ne      0.4   17", "state '0.4'")]
    [InlineData("|state|mass|\n|-|-|\n|e|0.4|\n|0.3||", "state '0.3'")]
    [InlineData("|step|ε|ε2|\n|-|-|-|\n|0|0.4|1.5|\n\nSU(2)", "g must be stated")]
    [InlineData("g,ε,mass\n2,0.3,0.4", "'ε' may be the step or a state")]
    [InlineData("ε,A1+,sweeps\n0.3,0.4,10", "'ε' may be the step or a state")]
    [InlineData("state,mass,error,stat\ne,0.4,1.00,0.93", "error is stated twice")]
    [InlineData("state,mass,error\ne,0.4,0.1(1)", "error must be a number")]
    public void WhatFitsNoHeadingIsAskedAbout(string text, string cause) => Assert.Contains(cause, Asked(Read(text)));

    [Theory]
    [InlineData(@"& \multicolumn{2}{c}{$\epsilon$} \\ g & MC & exact \\ 2 & 0.4 &", "su2/g=2/improved/step=0 e1 0.4")]
    [InlineData(@"a & state & mass \\ {[1/L]} & & \\ 0.3 & e & 0.4", "toy/improved/step=0.3 e 0.4")]
    [InlineData(@"a & state & mass \\ \text{ } & & (1/L) \\ 0.3 & e & 0.4", "toy/improved/step=0.3 e 0.4")]
    [InlineData(@"g & $\epsilon$ \\ 2 & 0.4(1) \\ 3 & --", "su2/g=2/improved/step=0 e1 0.4(1)")]
    [InlineData(@"state & Hamiltonian \\ e & 0.4 \\ p & --", Flux)]
    [InlineData(@"state & exact & distance \\ e & 0.4 & 2", Flux)]
    [InlineData(@"V & e \\ $r^2$ & 0.4", "toy/potential=r^2/improved/step=0 e 0.4")]
    [InlineData(@"state & mass & error \\ e & 0.4 & 0.1 \\ p & &", "toy/improved/step=0 e 0.4(1)")]
    [InlineData(@"state & mass & \\ e & 0.4 & (1) \\ p & &", "toy/improved/step=0 e 0.4(1)")]
    [InlineData(@"a & e \\ 0.6 & \\ 0.3 & -- \\ & 0.4", "toy/improved/step=0.3 e 0.4")]
    [InlineData(@"g & state & mass & \\ 2 & $\epsilon$ & 0.4 &", "su2/g=2/improved/step=0 e1 0.4")]
    [InlineData(@"state & m \\ a = 0.6 \\ b = 1 \\ a = 0.3 \\ e & 0.4", "toy/improved/step=0.3 e 0.4", "b=0")]
    [InlineData(@"state & mass \\ e & 0.4", "toy/naive/step=0.3 e 0.4", "b=0.5", "term=naive", "step=0.3")]
    [InlineData(@"state & mass \\ E0 & 0.4", "su2/g=2/improved/step=0 vacuum 0.4", "g=2")]
    [InlineData(@"term & a & e \\ naive & 0.3 & 0.4", "toy/naive/step=0.3 e 0.4", "a=0.3")]
    [InlineData(@"state & $x \to y$ \\ e & 0.4", Flux, "x->y=mass")]
    [InlineData(@"state & x–y \\ e & 0.4", Flux, "x--y=mass")]
    [InlineData(@"run & state & mass \\ 17 & e & 0.4", "toy/improved/step=0.3 e 0.4", "17=a = 0.3")]
    [InlineData(@"was & state & mass \\ odd & odd & 0.4", "toy/improved/step=0 e 0.4", "was=note", "odd=e")]
    [InlineData(@"was & state & mass \\ odd & p & 0.4", "toy/improved/step=0 p 0.4", "was=note", "odd=e")]
    public void EachOfTheseHasOneReading(string body, string number, params string[] assumed) =>
        Assert.Equal([number], Numbers(Tabular(body), assumed));

    [Theory]
    [InlineData(@"& \multicolumn{2}{c}{g} \\ state & MC & exact \\ e1 & 0.4 & 0.4", "the heading 'MC'")]
    [InlineData(@"Set & e \\ MC & 0.4 \\ B2 & 0.4", "the heading 'Set'")]
    [InlineData(@"Set & e \\ naive & 0.4 \\ B2 & 0.4 \\ \hline & 0.4", "not carried")]
    [InlineData(@"A & e \\ 0.3 & 0.4 \end{tabular} Words. \begin{tabular}{l}", "the heading 'A'")]
    public void NoneOfTheseIsJudged(string body, string cause)
    {
        var file = Read(Tabular(body));
        Assert.Empty(Judged(file));
        Assert.Contains(cause, Asked(file));
    }

    [Fact]
    public void ADataFileMayLeaveTheCouplingBlankForTheToyModel() =>
        Assert.Equal(["su2/g=2/improved/step=0 e1 0.7", Flux], Numbers("g,state,mass\n2,e1,0.7\n,e,0.4"));

    [Fact]
    public void ATitleThatNamesALevelIsAnsweredByTheDefaults() =>
        Assert.Single(Numbers("The lowest level\ng,state,mass\n2,e1,0.7", "defaults=paper"));
}
