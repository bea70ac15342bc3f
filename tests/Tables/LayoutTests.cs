namespace PatchMonteCarlo.Tests.Tables;

/// <summary>A number's state and problem stand in its row, its column or a banner.</summary>
public class LayoutTests
{
    private static readonly string[] Four =
    [
        "su2/g=2/improved/step=0.3 A1+ 3.1(1)",
        "su2/g=2/improved/step=0.3 e1 0.73(2)",
        "su2/g=2/improved/step=0.6 A1+ 3.2(3)",
        "su2/g=2/improved/step=0.6 e1 0.74(4)",
    ];

    [Theory]
    [InlineData(@"g & a & $A_1^+$ & $\epsilon$ \\ 2 & 0.3 & 3.1(1) & 0.73(2) \\ & 0.6 & 3.2(3) & 0.74(4)")]
    [InlineData(
        """
            \multicolumn{3}{c}{$g=2$} \\
            state & a=0.3 & a = 0.6 \\
            $A_1^+$ & 3.1(1) & 3.2(3) \\
            $\epsilon$ & 0.73(2) & 0.74(4)
            """
    )]
    [InlineData(
        """
            & & \multicolumn{2}{c}{$a$} \\
            $g$ & state & 0.3 & 0.6 \\
            2 & A1+ & 3.1(1) & 3.2(3) \\
            2 & e1 & 0.73(2) & 0.74(4)
            """
    )]
    [InlineData(
        @"& step & 0.3 & 0.6 \\ g & state & & \\ \multirow{2}{*}{2} & A1+ & 3.1(1) & 3.2(3) \\ & e1 & 0.73(2) & 0.74(4)"
    )]
    [InlineData(
        @"g = 2 \\ state & a=0.3 & a=0.6 \\ A1+ & 3.1 & 3.2 \\ & (1) & (3) \\ e1 & 0.73 & 0.74 \\ error & 0.02 & 0.04"
    )]
    [InlineData(
        """
            g & 2 & 2 \\
            a & 0.3 & 0.6 \\
            A1+ & 3.1 & 3.2 \\
            error & 0.1 & 0.3 \\
            $\epsilon$ & 0.73 & 0.74 \\
            $\pm$ & (2) & (4) \\
            sweeps & 10 & 20
            """
    )]
    [InlineData(
        """
            state & A1+ & A1+ & e1 & e1 \\
            g & 2 & 2 & 2 & 2 \\
            a & 0.3 & 0.6 & 0.3 & 0.6 \\
            mass & 3.1(1) & 3.2(3) & 0.73(2) & 0.74(4)
            """
    )]
    [InlineData(
        """
            \multicolumn{3}{l}{g = 2} \\
            $a$ & 0.3 & 0.6 \\
            A1+ & 3.1(1) & 3.2(3) \\
            e1 & 0.73(2) & 0.74(4)
            """
    )]
    [InlineData(
        @"state & mass \\ g = 2 \\ a = 0.3 \\ A1+ & 3.1(1) \\ e1 & 0.73(2) \\ a = 0.6 \\ A1+ & 3.2(3) \\ e1 & 0.74(4)"
    )]
    [InlineData(
        """
            \multicolumn{2}{c}{$A_1^+$, g=2} & \multicolumn{2}{c}{$e_1$, g=2} \\
            a & mass & a & mass \\
            0.3 & 3.1(1) & 0.6 & 0.74(4) \\
            0.6 & 3.2(3) & 0.3 & 0.73(2)
            """
    )]
    [InlineData(
        """
            & & \multicolumn{2}{c}{a=0.3} & \multicolumn{2}{c}{a=0.6} \\
            & & $m$ & $\sigma$ & $m$ & $\sigma$ \\
            g=2 & A1+ & 3.1 & 0.1 & 3.2 & 0.3 \\
            & e1 & 0.73 & 0.02 & 0.74 & 0.04
            """
    )]
    public void ATabularMayBeLaidOutInManyWays(string body) =>
        Assert.Equal(Four, Numbers(Tabular(body)).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("g = 2\n,a=0.3,,a=0.6,\nstate,value,error,value,error\nA1+,3.1,0.1,3.2,0.3\ne1,0.73,0.02,0.74,0.04")]
    [InlineData("g = 2\n\na,A1+,A1+ error,e1,e1_err\n0.3,3.1,0.1,0.73,0.02\n0.6,3.2,0.3,0.74,0.04")]
    [InlineData("# g = 2\n# a = 0.3\nstate;value\nA1+;3,1(1)\ne1;0,73(2)\n# a = 0.6\nA1+;3,2(3)\ne1;0,74(4)")]
    [InlineData(
        "g = 2\n       a = 0.3  a = 0.6\nA1+    3.1(1)   3.2(3)\ne1     0.73(2)  0.74(4)\n\nWe made many runs of each."
    )]
    [InlineData("|a|A1+|e1|\n|-|-|-|\n|**g = 2**|\n|0.3|3.1(1)|0.73(2)|\n|0.6|3.2(3)|0.74(4)|")]
    public void SoMayATableOfAnotherFormat(string text) =>
        Assert.Equal(Four, Numbers(text).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("potential,state,value\n0.5 * r^2,e,0.1", "toy/potential=0.5*r^2/improved/step=0 e")]
    [InlineData("V(r);state;value\nr²;e;0,1", "toy/potential=r^2/improved/step=0 e")]
    [InlineData("# V(r) = r^2\nstate,value\ne,0.1", "toy/potential=r^2/improved/step=0 e")]
    [InlineData("g,Hamiltonian,state,value\n2,Extended,e1,0.1", "su2/g=2/hamiltonian=extended/improved/step=0 e1")]
    [InlineData("g,variant,state,value\n2,extended,e1,0.1", "su2/g=2/hamiltonian=extended/improved/step=0 e1")]
    [InlineData("method,step,state,value\nnaive,0.1,e,0.1", "toy/naive/step=0.1 e")]
    [InlineData(
        "su2, g = 2, improved term, corrected action, step 1:\nstate,value\ne,0.1",
        "su2/g=2/improved/corrected/step=1 e1"
    )]
    [InlineData("g,a,state,MC,cont.\n2,0.3,e2/e1,,0.1", "su2/g=2/improved/step=0 e2/e1")]
    [InlineData("kinetic,ε,E_a(ε)-1/2\nnaive,0.2,0.1", "toy/naive/step=0.2 Ea-0.5")]
    [InlineData("g,a,ε,ε2\n2,0,0.1,", "su2/g=2/improved/step=0 e1")]
    [InlineData("g,state,value\n2,A1+*/A1+,0.1", "su2/g=2/improved/step=0 A1+*/A1+")]
    [InlineData("g,state,m/m(A1+)\n2,E+,0.1", "su2/g=2/improved/step=0 E+/A1+")]
    [InlineData("step,e,p\n0.3,,0.1", "toy/improved/step=0.3 p")]
    public void EachSettingIsRead(string text, string expected) =>
        Assert.Equal([$"{expected} 0.1"], Numbers(text));

    [Fact]
    public void TheCaseOfAStateCountsWhereATableHasBoth()
    {
        var file = Read(Tabular(@"g & $A_1^-$ & $a_1^-$ & $a_1^+$ & $b_2^+$ \\ 2 & 6.1 & 9.8 & 9.8 & 1.7"));
        Assert.Equal(["A1-", "A1-e3", "B2+"], file.Tables[0].Numbers.Select(number => number.Quantity.Name));
        Assert.EndsWith("got 'a1+'", Asked(file));
        Assert.Contains("is ambiguous", Asked(Read(Tabular(@"g & $a_1^-$ \\ 2 & 9.8"))));
    }

    [Fact]
    public void ABannerMaySpanOnlyTheResults()
    {
        static string Group(string term) => $@"& \multicolumn{{2}}{{c}}{{{term}}} \\ 0.2 & 1.0 & \\ ";
        Assert.Equal(
            ["toy/naive/step=0.2 A1 1.0", "toy/improved/step=0.2 A1 1.0"],
            Numbers(Tabular($@"a & A1 & A2 \\ {Group("naive")}{Group("improved")}"))
        );
    }

    // The first number of each is judged. The other might be taken for what it is not.
    [Theory]
    [InlineData(@"g & A1+ & $A_2^+$ \\ 2 & 3.1 & 9.9(9)", "the heading 'A_2^+'")]
    [InlineData(@"g & state & mass & Michael \\ 2 & A1+ & 3.1(1) & 9.9(9)", "the heading 'Michael'")]
    [InlineData(@"g & state & a=0.3 & MC \\ 2 & A1+ & 3.1 & 9.9", "step must be stated")]
    [InlineData(@"state & mass \\ g = 2 \\ A1+ & 3.1 \\ Stronger coupling \\ A1+ & 9.9", "the banner 'Stronger")]
    [InlineData(@"state & mass \\ g = 2, a = 0.3 \\ A1+ & 3.1 \\ g = 3 \\ A1+ & 9.9", "step must be stated")]
    [InlineData(@"g & A1+ \\ 2 & 3.1 \\ \multicolumn{2}{c}{Autocorrelation times} \\ 2 & 9.9", "the banner")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ 2 & E+ & \sout{9.9}", @"holds \sout")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ 2 & E+ & 9.9\footnote{Rescaled.}", @"holds \footnote")]
    [InlineData(@"g & a & z & E+ \\ 2 & 0.3 & 3.1 & \multirow{2}{*}{9.9} \\ 2 & 0.6 & &", "shares its cell")]
    [InlineData(@"g & z & E+ & T2+ \\ 2 & 3.1 & \multicolumn{2}{c}{9.9}", "'9.9' shares its cell")]
    [InlineData(@"g & z & \multicolumn{2}{c}{E+} \\ 2 & 3.1 & 9 & 9", "shares its cell or its heading")]
    [InlineData(@"& g & A1+ \\ MC & 2 & 3.1 \\ difference & 2 & 9.9", "the label 'difference'")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ 9 & A1+ & 9.9", "g must be from")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ \hline & E+ & 9.9", "not carried past a rule")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ \addlinespace & E+ & 9.9", "not carried past a rule or gap")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\[1ex] & E+ & 9.9", "not carried past a rule or gap")]
    [InlineData(@"g & state & mass \\ 2 & A1+ & 3.1 \\ & & \\ & E+ & 9.9", "not carried past a rule or gap")]
    [InlineData(@"state & g = 2 \\ A1+ & 3.1 \\ g = 3 \\ A1+ & 9.9", "the label 'g = 3' contradicts")]
    [InlineData(@"& g & E+ \\ MC & 2 & 3.1 \\ e1 & 2 & 9.9", "contradict")]
    public void WhatIsInDoubtIsNamedAndTheRestIsJudged(string body, string cause)
    {
        var file = Read(Tabular(body));
        Assert.Equal(3.1, Assert.Single(file.Tables[0].Numbers).Printed.Value);
        Assert.Contains(cause, Asked(file));
    }

    [Theory]
    [InlineData(@"g & A1+ \\ 2 & 3.1 \\ \multicolumn{2}{l}{naive}", "the banner 'naive'")]
    [InlineData(@"state & mass \\ $\epsilon$ & 0.7 \\ $E^+$ & 2.9", "g must be stated")]
    [InlineData(@"term & a & $m_a$ \\ typed & 0.3 & 0.4", "detour must be stated")]
    [InlineData(@"detour & $m_a$ \\ 4*(pi-r1)*(pi-r2) & 0.4", "step must be stated")]
    [InlineData(@"detour & a & $m_a$ \\ 5*(pi-r1)*(pi-r2) & 0 & 0.4", "no finite b")]
    [InlineData(@"a & g & A1+ \\ & 2 & 3.1 \\ 0.3 & 3 & -- \\ & 4 & 3.1", "an empty label")]
    [InlineData(@"g & $\beta$ & A1+ \\ 2 & 2.3 & 3.1(1)", "the heading 'β'")]
    [InlineData(@"g & $a^2$ & A1+ \\ 2 & 0.36 & 3.1(1)", "the heading 'a^2'")]
    [InlineData(@"g & A1+ & standard deviation \\ 2 & 3.1 & 0.3", "the heading 'standard deviation'")]
    [InlineData(@"Ensemble & g & A1+ \\ B1 & 2 & 3.1(1) \\ B2 & 2 & 3.2(1)", "the label 'B2'")]
    [InlineData(@"g & $\epsilon$ & $\epsilon_2$ \\ 2 & 0.728 & 1.586", "may be the step or a state")]
    [InlineData(@"& \multicolumn{2}{c}{GeV} \\ g & A1+ & E+ \\ 2 & 3.1 & 2.9", "the heading 'GeV'")]
    [InlineData(@"& g & mass \\ $e_1$ (smeared) & 2 & 3.1(1)", "the label 'e_1 (smeared)'")]
    [InlineData(@"$E_1$ & $E_2$ \\ 0.3 & 1.1", "E1 is the lowest level with l = 1")]
    [InlineData(@"state & energy \\ 1s & -13.6", "state '1s' must be one of")]
    [InlineData(@"g & error & A1+ \\ 2 & 0.1 & --", "is the error of no number")]
    public void NoNumberIsJudgedWhileALabelOfItIsOpen(string body, string cause)
    {
        var file = Read(Tabular(body));
        Assert.Empty(Judged(file));
        Assert.Contains(cause, Asked(file));
    }

    [Theory]
    [InlineData(@"Ref.~\cite{a}")]
    [InlineData(@"Smith et al.~\cite{a}")]
    [InlineData("MC [1/L]")]
    [InlineData("Exact")]
    public void SomeoneElsesResultsAreJudged(string heading) =>
        Assert.Equal(
            ["su2/g=2/improved/step=0 A1+ 3.1(1)", "su2/g=2/improved/step=0 A1+ 9.9(9)"],
            Numbers(Tabular($@"$g$ & irrep & mass & {heading} \\ 2 & $A_1^+$ & 3.1(1) & 9.9(9)"))
        );

    [Theory]
    [InlineData("Hamiltonian", "improved")]
    [InlineData("$mL$ (Hamiltonian)", "improved")]
    [InlineData("cont.", "naive")]
    public void TheContinuumsColumnHasNoStep(string heading, string term) =>
        Assert.Equal(
            ["su2/g=2/naive/step=0.3 A1+ 3.1(1)", $"su2/g=2/{term}/step=0 A1+ 3.177"],
            Numbers(Tabular($@"g & term & a & state & MC & {heading} \\ 2 & naive & 0.3 & A1+ & 3.1(1) & 3.177"))
        );

    [Fact]
    public void ARuleThatMissesALabelDoesNotStopIt() =>
        Assert.Equal(
            ["su2/g=2/improved/step=0 A1+ 3.1", "su2/g=2/improved/step=0 E+ 2.9"],
            Numbers(Tabular(@"g & state & mass \\ 2 & A1+ & 3.1 \\ \cline{2-3} & E+ & 2.9"))
        );

    [Theory]
    [InlineData(@"detour & a & $m_a$ \\ $3(\pi-r_1)(\pi-r_2)$ & 0.3 & 0.4")]
    [InlineData(@"detour = $3(\pi-r_1)(\pi-r_2)$ \\ a & $m_a$ \\ 0.3 & 0.4")]
    [InlineData(@"term & a & $m_a$ \\ typed & 0.3 & 0.4", "detour=3*(pi-r1)*(pi-r2)")]
    public void ADetourGivesTheTermWhereverItStands(string body, params string[] assumed) =>
        Assert.Equal(["toy/typed/detour=3*(pi-r1)*(pi-r2)/step=0.3 e 0.4"], Numbers(Tabular(body), assumed));
}
