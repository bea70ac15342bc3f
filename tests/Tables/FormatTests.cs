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
            {"runs": [{"parameters": {"step": 0.5}, "masses": {"e": {"value": 0.3750, "error": 0.0012}}}],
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
        Assert.Equal(["vacuum", "e1", "e1/level=1"], numbers.Select(number => number.Split(' ')[1]));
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
    [InlineData($"<dialog><table>{Row}</table></dialog>")]
    [InlineData(@"\fi \fi \begin{tabular}{ll} state & mass \\ e & 0.375 \end{tabular}")]
    public void ATableThatMayBeHiddenIsNotJudged(string text)
    {
        TableFile file = Read(text);
        Assert.Empty(Judged(file));
        Assert.Contains("may not be typeset", Asked(file));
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
