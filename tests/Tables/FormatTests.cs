using PatchMonteCarlo.Tables;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>What JSON, HTML and the floats of LaTeX say of their numbers.</summary>
public class FormatTests
{
    private const string Row = "<tr><th>state<th>mass<tr><td>e<td>0.375";

    [Theory]
    [InlineData("""[{"state": "e", "value": 0.3750, "error": 0.0012}, {"state": "p", "mass": 0.2}]""", " p 0.2")]
    [InlineData(
        """
            {"runs": [{"parameters": {"step": 0.5, "coefficients": null},
                       "masses": {"e": {"value": 0.3750, "error": 0.0012}}}],
             "extrapolations": [{"parameters": {"step": 0}, "masses": {},
                                 "ratios": {"e/p": {"value": 1.5, "error": 0.1}}}]}
            """,
        "step=0 e/p 1.5"
    )]
    [InlineData(
        """
            {"scan": [{"parameters": {"step": 0}, "masses": {"e": {"value": 0.3750, "error": 0.0012}}},
                      {"parameters": {"l": 1, "sector": "symmetric"}, "energies": [0.38], "errors": [0.01]}]}
            """,
        "l=1/symmetric/level=0 0.38"
    )]
    public void EachNumberOfJsonKeepsItsProblemAndItsError(string json, string last)
    {
        string[] numbers = Numbers(json);
        Assert.Equal(2, numbers.Length);
        Assert.EndsWith(" e 0.3750(12)", numbers[0]);
        Assert.Contains(last, numbers[1]);
    }

    [Fact]
    public void TheJsonOfSu2GivesItsVacuumItsCoefficientsAndItsExcitedLevels()
    {
        const string Json = """
            {"parameters": {"model": "su2", "g": 2, "coefficients": {"gamma1": 0}},
             "groundEnergy": 3.5, "groundEnergyError": 0.1,
             "masses": {"e1": {"value": 0.5, "error": 0.1, "excited": [{"value": 4.5, "error": 0.1}]}}}
            """;
        string[] numbers = Numbers(Json);
        Assert.All(numbers, number => Assert.StartsWith("su2/g=2/gamma1=0/improved/step=0 ", number));
        Assert.Equal(["vacuum 3.5(1)", "e1 0.5(1)", "e1/level=1 4.5(1)"], numbers.Select(one => one.Split(' ', 2)[1]));
    }

    [Fact]
    public void ARaisedDigitOfHtmlIsAPowerAndABlockEndsAWord()
    {
        const string Table = "<table><tr><th>state<th>naive<div>a = 0.5</div><tr><td>e<td>4.5×10<sup>-1</sup></table>";
        Assert.Equal("toy/naive/step=0.5 e 0.45", Assert.Single(Numbers(Table)));
    }

    [Theory]
    [InlineData($"<table aria-hidden=\"true\">{Row}</table>")]
    [InlineData($"<table hidden>{Row}</table>")]
    [InlineData($"<del><table>{Row}</table></del>")]
    [InlineData($"<s><table>{Row}</table></s>")]
    [InlineData($"<body><noscript><table>{Row}</table></noscript>")]
    [InlineData($"<head><noscript><table>{Row}</table></noscript></head>")]
    [InlineData($"<div hidden><table hidden>{Row}</table></div>")]
    [InlineData($"<dialog><table>{Row}</table></dialog>")]
    [InlineData(@"\fi \fi \begin{tabular}{ll} state & mass \\ e & 0.375 \end{tabular}")]
    public void ATableThatMayBeHiddenIsNotJudged(string text)
    {
        TableFile file = Read(text);
        Assert.Empty(Judged(file));
        Assert.Contains("may not be typeset", Asked(file));
    }

    [Theory]
    [InlineData("<table><tr><td>A<sub>1</sub><b>x</b><!-- y --><td>a<br>b<p>c</table>", "A_1x|a b c")]
    [InlineData("<table><tr><td>0.4<a>1</a><td>0.4<small>2</small></table>", "0.4^1|0.4^2")]
    [InlineData("<table><tr><td>a<td rowspan=2>b<tr hidden><td>x<tr><td>c</table>", "a|b/c|b")]
    [InlineData("|2*r*r|_e_|\n|-|-|", "2*r*r|e")]
    [InlineData("\\begin{tabular}{l} a\u00a0b\tc \\end{tabular}", "a b c")]
    [InlineData(@"\begin{tabular}{l} a~b\hspace{1em}c\makecell{d\\e} \end{tabular}", "a b c d e")]
    [InlineData(@"$\begin{array}{r@{.}l} \hline 0 & 4 \end{array}$ $\begin{array}{l} 1 \end{array}$", "0.4")]
    [InlineData(@"\begin{tabular}{*{2}{r@{.}l}} 0 & 4 & 0 & 3", "0.4|0.3")]
    [InlineData(@"\begin{tabular}{l} a \end{center} \\ b \end{tabular}", @"a \end center/b")]
    [InlineData(@"\begin{longtable}{l} a \\ \endfirsthead 1.5 \\ \endhead 0.4 \end{longtable}", "a/0.4")]
    public void TheOneTableHasTheseCells(string text, string cells)
    {
        var rows = Assert.Single(Read(text).Tables).Grid.Rows!.Where(row => row.Filled.Any());
        Assert.Equal(cells, string.Join('/', rows.Select(row => string.Join('|', row.Filled.Select(c => c.Text)))));
    }

    [Theory]
    [InlineData("<table></table><pre>e 0.4\np 0.3</pre>", 2)]
    [InlineData("<table></table><p>It is 0.4\nor 0.3</p><pre>make</pre>", 1)]
    [InlineData(@"\begin{tabular}{l} $\begin{array}{ll} a & b \end{array}$ \end{tabular}", 1)]
    [InlineData("<table></table><div role=table>e 0.4</div>", 2)]
    [InlineData(@"\begin{old} e & 0.4 \\ p & 0.3 \\ A1 & 1.0 \end{old} \begin{old} e & 0.4 \end{old}", 2)]
    [InlineData(@"\begin{tabular}{l} \begin{tabular}{ll} e & 0.4 \end{tabular} \end{tabular}", 2)]
    public void EachTableIsListedOnce(string text, int tables) => Assert.Equal(tables, Read(text).Tables.Count);

    [Theory]
    [InlineData("<table><tr><th>a<th>e<tr><td>0.3<td>--<tr><td><td>0.4</table>", "")]
    [InlineData("<table><tr><th>a<th>e<tr><td>0.3<td>--<tbody><tr><td><td>0.4</table>", "not carried")]
    [InlineData(@"\begin{tabular}{ll} a & e \\ 0.3 & -- \\ \cline{1-1}\cline{2-2} & 0.4 \end{tabular}", "not carried")]
    [InlineData(@"\sisetup{round-mode=places}\begin{tabular}{ll} a & e \\ 0.3 & 0.4 \end{tabular}", "")]
    [InlineData(@"\sisetup{round-mode=places}\begin{tabular}{l} e \\ \bf\tablenum{0.4} \end{tabular}", "siunitx")]
    [InlineData(@"\begin{tabular}{S[table-format=1.1,separate-uncertainty]} {e} \\ 0.4(1) \end{tabular}", "siunitx")]
    [InlineData(@"{\newcolumntype{L}{H}}\begin{tabular}{L} e \\ 0.4 \end{tabular}", "unknown type L")]
    [InlineData(@"\def\m#1{0.4#1}\begin{tabular}{ll} e & p \\ \m & 0.3\% \end{tabular}", @"\m")]
    [InlineData("<table><tr><th>a<td hidden>0.3<tr><td>e<td>0.4</table>", "may be hidden")]
    public void ANumberIsJudgedOnlyIfNothingSpeaksAgainstIt(string text, string cause)
    {
        TableFile file = Read(text);
        Assert.Equal(cause == "", Judged(file).Length == 1);
        Assert.Contains(cause, Asked(file));
    }

    [Theory]
    [InlineData(@"\caption{A}\label{a}TT", "a", "a")]
    [InlineData(@"\caption{A}\label{a}T\caption{B}\label{b}T", "a", "b")]
    public void ATableHasTheLabelOfItsOwnPartOfAFloat(string body, string first, string second)
    {
        string tables = body.Replace("T", Tabular("1"));
        TableFile file = Read($@"\begin{{table}}{tables}\end{{table}}");
        Assert.Equal([first, second], file.Tables.Select(table => table.Grid.Name));
    }

    [Fact]
    public void AnArrayInAFloatIsATable()
    {
        const string Float = @"\begin{table}$\begin{array}{ll} state & mass \\ e & 0.375 \end{array}$\end{table}";
        Assert.EndsWith(" e 0.375", Assert.Single(Numbers(Float)));
    }

    [Fact]
    public void ALabelBelongsToNoTableIfTwoCaptionsCouldOwnIt()
    {
        string table = Tabular(@"state & mass \\ e & 0.375");
        TableFile file = Read($@"\begin{{table}}\caption{{A}}{table}\caption{{B}}\label{{b}}{table}\end{{table}}");
        Assert.Equal([("A", null), ("B", null)], file.Tables.Select(one => (one.Grid.Caption, one.Grid.Name)));
    }

    [Fact]
    public void ALineKeepsItsNumberBelowAnInclusionOfSeveralLines()
    {
        TableFile file = Read("\\input\n\n{absent}\n" + Tabular(@"state & mass \\ e & 0.375"));
        Assert.Equal(4, Assert.Single(file.Tables).Grid.Place.Line);
    }
}
