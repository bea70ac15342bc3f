namespace PatchMonteCarlo.Tests.Tables;

/// <summary>Tables with one number in a row, as manuscripts and programs have them.</summary>
public class DataFileTests
{
    private const string Header = "model,kinetic,step,state,value";
    private const string Row = "toy,naive,0.1,e";

    [Theory]
    [InlineData(
        """
            | Model | Kinetic term | $a$ | State | Mass (1/L) |
            |:------|--------------|----:|-------|-----------:|
            | toy   | naïve        | 0.1 | `e`   | **0.439 069(12)** |
            | toy   | naive        | 0.1 | p     | —          |
            | toy   | improved     | --  | m₁    | 0.22 ± 0.01 |
            """
    )]
    [InlineData(
        """
            \begin{tabular}{@{}lll@{\quad}lS[table-format=1.6]@{}}\toprule
            model & term & $\varepsilon$ &
              state & \multicolumn{1}{c}{value} \\ \midrule % a comment & more
            \multirow{3}{*}{toy} & naive & 0.1 & $m_a$ & $0.439\,069(12)$ \\[2pt]
             & naive & 0.1 & $m_1$ & -- \\ \cmidrule(lr){2-5}
             & improved & cont. & $m_{1}$ & $(2.2 \pm 0.1)\times 10^{-1}$
            \end{tabular}
            """
    )]
    [InlineData(
        """
              model   kinetic  step state     value    stderr
            0   toy     naive   0.1     e  0.439069  0.000012
            3   toy     naive   0.1     p       NaN       NaN
            7   toy  improved   NaN     p      0.22      0.01

            [3 rows x 6 columns]
            """
    )]
    [InlineData(
        """
            "model" "kinetic" "step" "state" "value" "se"
            "1" "toy" "naive" 0.1 "e" 0.439069 1.2e-05
            "2" "toy" "naive" 0.1 "p" NA NA
            "3" "toy" "improved" NA "p" 0.22 0.01
            """
    )]
    [InlineData(
        """
            # kinetic  step  state  value  error
             naive     0.100000D+00 e  0.439069D+00   .120D-04
             naive     1.D-1        p  NaN            NaN
             improved  0.           p  0.22D+00       0.1D-01
            """
    )]
    [InlineData(
        """
            kinetic   time step  state  value
            --------  ---------  -----  -------------
            naive     0.1        e      0.439 069(12)
            naive     0.1        p
            improved             p      0.22 +/- 0.01
            """
    )]
    [InlineData(
        """
            ```csv
            kinetic,step,state,mass,error
            naive,0.1,e,0.439069(12),NA
            naive,0.1,p,--
            ,,p,0.22,±0.01
            ```
            """
    )]
    public void EveryLayoutGivesTheSameClaims(string text)
    {
        Assert.Equal(["toy/naive/step=0.1 e 0.439069(12)", "toy/improved/step=0 p 0.22(1)"], Numbers(text));
        var table = Assert.Single(Read(text).Tables);
        Assert.Equal([1, 3], table.Numbers.Select(number => number.Row));
        Assert.Contains(table.LeftOut, what => what.Contains("the row on line"));
    }

    [Theory]
    [InlineData("stderr", "0.441,0.0001", 1e-4)]
    [InlineData("Std. Error", "0.441,0.0001", 1e-4)]
    [InlineData("error,syst", "0.441,0.003,0.004", 5e-3)]
    [InlineData("error (stat),error (syst)", "0.441,0.003,0.004", 5e-3)]
    [InlineData("sys1,sys2", "0.441(12),0.003,0.004", 13e-3)]
    [InlineData("statistical,systematic", "0.441(5),0.003,0.004", 5e-3)]
    [InlineData("stat,syst", "0.441(3),0.003,0.004", 5e-3)]
    [InlineData("error,sigma", "0.441,NA,0.002", 2e-3)]
    [InlineData("error", "0.441,0", null)]
    [InlineData("sweeps,chi2/dof,note 2,author", "0.441,1000,1.2,0.3,ours", null)]
    public void ErrorsAreFoundAndAddedInQuadrature(string columns, string cells, double? error)
    {
        double? read = Assert.Single(Read($"{Header},{columns}\n{Row},{cells}").Tables[0].Numbers).Printed.Error;
        Assert.Equal(error is null, read is null);
        Expect.Close(error ?? 0, read ?? 0, Tolerance.Rounding);
    }

    [Theory]
    [InlineData($"{Header},sd\n{Row},0.441,0.1", "line 1: the heading 'sd'")]
    [InlineData($"{Header},error,ci95\n{Row},0.441,0.1,0.2", "line 1: the heading 'ci95'")]
    [InlineData($"{Header},L\n{Row},0.441,8", "line 1: the heading 'L'")]
    [InlineData($"{Header},action\n{Row},0.441,corrected", "line 2: action must be primitive unless")]
    [InlineData($"{Header},action\n{Row},0.441,best", "line 2: action 'best' must be one of")]
    [InlineData("time,state,value\n0.1,e,0.441", "line 1: the heading 'time'")]
    [InlineData("scheme,step,state,value\nnaive-like,0.1,e,0.441", "line 2: the label 'naive-like'")]
    [InlineData($"{Header},error (%)\n{Row},0.441,1", "line 1: the heading 'error (%)'")]
    [InlineData($"{Header},error (2σ)\n{Row},0.441,1", "line 1: the heading 'error (2σ)'")]
    [InlineData($"{Header}\n,,,,[10^-3]\n{Row},441", "line 2: the")]
    [InlineData($"{Header}\n,,,,MeV\n{Row},441", "line 2: the heading 'MeV'")]
    [InlineData($"{Header},error,stderr\n{Row},0.441,0.1,0.2", "line 2: error is stated twice")]
    [InlineData($"{Header},error,stat,syst\n{Row},0.441,0.9,0.3,0.4", "line 2: error is stated twice")]
    [InlineData($"{Header},error\n{Row},0.441,2%", "line 2: error must be a number")]
    [InlineData($"{Header}\n{Row},0.441^{{+2}}_{{-1}}", "line 2: value must be a number")]
    [InlineData($"{Header}\n{Row},4.39 ± 0.01 × 10^-1", "line 2: value must be a number")]
    [InlineData($"{Header}\n{Row},0.44¹", "line 2: value must be a number")]
    [InlineData($"{Header}\n{Row},********", "line 2: value must be a number")]
    [InlineData($"{Header}\n{Row},0.44 \uFFFD 0.01", "is not UTF-8")]
    [InlineData($"{Header}\n{Row},\ntoy;naive;0.1;p;0.2", "line 3: the banner")]
    [InlineData($"{Header}\n#{Row},0.44", "line 2: a number stands in a row that may be a comment")]
    [InlineData($"{Header}\n{Row},0,44", "line 2: a number has no heading")]
    [InlineData($"{Header},error\n{Row},0,44", "line 2: value and error look like the one number 0,44")]
    [InlineData("kinetic step state value\nnaive e 0.4391234", "does not line up")]
    [InlineData("step,error,e,error,p\n0.1,0.002,0.375,0.3,0.256", "line 2: '0.375' stands beside errors")]
    [InlineData("step,e,p,error,error\n0.1,0.375,0.256,0.002,0.003", "line 2: '0.375' stands beside errors")]
    [InlineData("state,MC,exact,error\ne,0.38,0.375,0.01", "line 2: '0.38' stands beside errors")]
    [InlineData("state,mass\ne,0.44\n\n\"Note: naive term, a = 0.2\"", "step must be stated, since a title")]
    [InlineData("step,Ref.\n0.2,1.5(2)", "state must be stated")]
    [InlineData(",state,value\n0.6,e,0.4", "line 2: a number has no heading")]
    [InlineData("model,level,energy,error\ntoy,0,0.125,1e-15", "line 2: l must be stated")]
    [InlineData("state,level,value\ne,1,2", "line 2: state e fixes l, sector and level")]
    public void WhatIsDoubtfulIsNamedWithItsLine(string text, string cause)
    {
        var file = Read(text);
        Assert.Empty(Judged(file));
        Assert.Contains(cause, Asked(file));
    }

    [Fact]
    public void ANumberInBracketsUnderItsOwnHeadingIsNoError()
    {
        var file = Read("state,MC,exact\nA1,1.5,(1.000)");
        Assert.Equal(["toy/improved/step=0 A1 1.5"], Judged(file));
        Assert.Contains("got '(1.000)'", Asked(file));
    }

    [Fact]
    public void AnErrorMayStandBeforeTheOnlyColumnOfResults() =>
        Assert.Equal(["toy/improved/step=0 e 0.375(2)"], Numbers("error,value,state\n0.002,0.375,e"));

    [Theory]
    [InlineData("Results of a long run, 2 March 1994")]
    [InlineData("My \"table\",,,,\n\n")]
    [InlineData("# Masses, errors and a note\n# written by hand")]
    [InlineData("Toy model with the naive term; step size study")]
    [InlineData("Report,final\nExported;1994-10-13 14:02")]
    [InlineData("sep=,")]
    public void ATitleThatNamesNothingOpenChangesNothing(string title) =>
        Assert.Equal(["toy/naive/step=0.1 e 0.44"], Numbers($"{title}\n{Header}\n{Row},0.44\n\nEnd of the table"));

    [Theory]
    [InlineData("Unlike the corrected action\nstep,state,value\n0.3,e,0.4", "action", "action=primitive")]
    [InlineData("Masses down to a = 0.6\ng,state,value\n1.4,e1,0.227", "step", "step=0.6")]
    [InlineData("Masses, naive term\nstep,state,value\n0.1,e,0.44", "kinetic", "kinetic=naive")]
    [InlineData("step,state,value\n0.1,e,0.44\n# the naive term", "kinetic", "kinetic=naive")]
    [InlineData("b,0.5\n\nstate,value,error\ne,0.44,0.01", "b", "b=0.5")]
    [InlineData("In a harmonic potential\nstate,value\np,0.44", "potential", "potential=r^2")]
    [InlineData("SU(2)\nstate,value\ne,0.44", "model", "g=2")]
    public void ATitleThatNamesWhatIsOpenIsAskedAboutAndNeverRead(string text, string setting, string answer)
    {
        Assert.Contains($"{setting} must be stated, since a title names it", Asked(Read(text)));
        Assert.Empty(Judged(Read(text)));
        Assert.Single(Numbers(text, answer));
    }

    [Theory]
    [InlineData("One\nstate,value\ne,1\n\nTwo\nhost,hours\nx,4.5")]
    [InlineData("One\nhost,hours\nx,4.5\n\nTwo\nstate;value\ne;1")]
    public void NoTableOfAFileVanishes(string text)
    {
        var file = Read(text);
        Assert.Equal(["One", "Two"], file.Tables.Select(table => table.Grid.Caption));
        Assert.Single(Judged(file));
        Assert.Contains("'hours'", Asked(file));
    }

    [Fact]
    public void ACellInQuotesMayHoldSeveralLines()
    {
        var table = Read("state,value,note\ne,0.4,\"two\nlines, \"\"quoted\"\"\"\np,0.3,\"open\nA1,1.1,").Tables[0];
        Assert.Equal([2, 4, 5], table.Numbers.Select(number => number.Cell.Place.Line));
    }
}
