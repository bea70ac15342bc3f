using PatchMonteCarlo.Tables;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>What a user is told of each number that is not judged, and where each one stands.</summary>
public class AccountTests
{
    [Theory]
    [InlineData(
        "state,mass,KvB\ne,0.4,0.5(1)",
        "line 1: the heading 'KvB' is not understood; it may mean mass, error or a setting, and to pass over its "
            + "column, give --assume KvB=note"
    )]
    [InlineData(
        "method,state,mass\nSmith's,e,0.4",
        "line 1: the heading 'method' is not understood; it may mean mass, error or a setting, and to pass over its "
            + "column, give --assume method=note\n"
            + @"line 2: the label 'Smith's' is not understood; if it changes nothing, give --assume 'Smith'\''s=mass'"
    )]
    [InlineData(
        "|state|mass|\n|-|-|\n|Old runs|\n|e|0.4|",
        "line 3: the banner 'Old runs' is not understood; if it changes nothing, give --assume 'Old runs=note'"
    )]
    [InlineData(
        "state,step,e\np,0,0.4",
        "line 2: the label 'p' contradicts another; if it changes nothing, give --assume p=mass"
    )]
    [InlineData(
        "state,mass\ne,0.4 MeV",
        "line 2: value must be a number such as 0.2270, 0.2270(3) or 0.2270 ± 0.0003, with no unit or mark; "
            + "got '0.4 MeV'"
    )]
    [InlineData(
        "state,mass,error\ne,0.4,-0.1",
        "line 2: error must be a number that is 0 or more, with no unit or mark; got '-0.1'"
    )]
    [InlineData(
        "Masses.\n\n|state|a|term|mass|\n|-|-|-|-|\n|p|0.3|improved|0.4|",
        "line 5: action, potential, b must be stated; to take the paper's, give --assume defaults=paper"
    )]
    [InlineData(
        "Masses.\n\n|state|a|mass|\n|-|-|-|\n|p|0|0.4|",
        "line 5: kinetic, potential, b must be stated; to take the paper's, give --assume defaults=paper"
    )]
    [InlineData(
        "Masses.\n\n|state|potential|b|action|mass|\n|-|-|-|-|-|\n|p|0|0|primitive|0.4|",
        "line 5: kinetic must be stated; if it is the paper's improved term, give --assume kinetic=improved\n"
            + "line 5: step must be stated; if it is the continuum, give --assume step=0"
    )]
    [InlineData(
        "Masses of the naive term\nstate,mass\ne,0.4",
        "line 3: kinetic must be stated, since a title names it; to take the paper's, give --assume defaults=paper"
    )]
    [InlineData(
        "The second level\ng,state,mass\n2,e1,0.4",
        "line 3: level must be stated, since a title names it; if it is the lowest, give --assume level=0"
    )]
    [InlineData(
        "sector,energy\nsymmetric,0.4",
        "line 2: level must be stated; if it is the lowest, give --assume level=0\n"
            + "line 2: l must be stated; if it is 0, give --assume l=0"
    )]
    [InlineData(
        "g,scalar\n2,0.4(1)",
        "line 1: the heading 'scalar' is not understood; it may mean mass, error or a setting, and to pass over its "
            + "column, give --assume scalar=note"
    )]
    public void EachQuestionSaysHowToAnswerItAndNoOtherIsAsked(string text, string questions) =>
        Assert.Equal(questions, Asked(Read(text)));

    [Theory]
    [InlineData("state,mass\ne,0.4\n\nMore\nstate,error,mass\np,0.1,0.3", "1:2:2 2:6:3")]
    [InlineData("state  mass\ne      0.4", "1:2:2")]
    [InlineData("a,sweeps\n0.3,1000\nstate,mass\ne,0.4\nerror,0.1\np,0.3", "1:4:2 2:6:2")]
    [InlineData("""[{"state": "e", "mass": 0.4}, {"state": "p", "mass": 0.3}]""", "1:1:2 2:2:2")]
    [InlineData("\n\n|state|mass|\n|-|-|\n|e|0.4|\n|p|0.3|", "1:5:2 2:6:2")]
    public void ANumberKnowsItsRowItsLineAndItsColumn(string text, string places) =>
        Assert.Equal(
            places,
            string.Join(
                ' ',
                from table in Read(text).Tables
                from number in table.Numbers
                select $"{number.Row}:{number.Cell.Place.Line}:{number.Cell.Column}"
            )
        );

    [Theory]
    [InlineData("state,mass,sweeps\ne,0.4,1000", "the column 'sweeps'")]
    [InlineData(",state,mass\n0,e,0.4")]
    [InlineData("state,mass\ne,0.4\nsweeps,1000", "the row on line 3")]
    [InlineData("state,mass,p\ne,0.4,0.9", "the column 'p'")]
    [InlineData("state,mass,exact,distance\ne,0.4,0.375,2", "the column 'exact'", "the column 'distance'")]
    [InlineData("state,mass,ref\ne,0.4,12", "the column 'ref'")]
    public void WhatIsPassedOverIsNamed(string text, params string[] leftOut)
    {
        Assert.Equal(["toy/improved/step=0 e 0.4"], Numbers(text));
        Assert.Equal(leftOut, Read(text).Tables[0].LeftOut);
    }

    [Theory]
    [InlineData("|state|operator|\n|-|-|\n|scalar|radius|", "it has no number")]
    [InlineData("a,sweeps\n0.3,1000", "it has no masses or energies")]
    [InlineData("Runs.\n\n|a|cost|\n|-|-|\n|0.3|1000|", "it has no masses or energies", "cost=note")]
    public void ATableWithoutResultsSaysSo(string text, string reason, params string[] assumed) =>
        Assert.Equal(reason, Assert.Single(Read(text, assumed).Tables).PassedOver);

    [Theory]
    [InlineData("# g = 2\nstate,mass\ne1,0.4", "g = 2")]
    [InlineData("state,mass\ne,0.4", null)]
    public void ADataFileShowsItsTitleIfItHasOne(string text, string? caption) =>
        Assert.Equal(caption, Assert.Single(Read(text).Tables).Grid.Caption);

    [Theory]
    [InlineData("We had 0.39(1) before\nstate,mass\ne,0.4", "1 0.39(1)")]
    [InlineData("\n\nWe had\n0.39(1) before\n\nMasses\n\n|a|\n|-|", "4 0.39(1)")]
    [InlineData("\\begin{tabular}{l}\n0.4(1)\n\\end{tabular} 0.39(1) \\end {document} 0.5(1)", "3 0.39(1)")]
    public void OnlyNumbersOutsideTheTablesCountAsText(string text, string found) =>
        Assert.Equal([found], Read(text).Content.InText.Select(number => $"{number.Place.Line} {number.Text}"));

    [Theory]
    [InlineData(@"\begin{tabular}{l} e \\ 0.4 \end{tabular}", "tex", "ltx", "LaTeX")]
    [InlineData("<table><tr><th>e<tr><td>0.4</table>", "html", "htm", "xhtml", "md", "markdown", "qmd", "Rmd")]
    public void AFormatHasSeveralExtensions(string text, params string[] extensions) =>
        Assert.All(extensions, extension => Assert.Single(Judged(new($"f.{extension}", text, Assuming()))));

    [Fact]
    public void AnIncludedFileIsNamedWithWhatKeepsItFromBeingRead()
    {
        using ScratchFolder scratch = new();
        scratch.Write("t", "the same name without its ending");
        scratch.Write("t.tex", "\n\\input{u.tex}");
        scratch.Write("u.tex", @"\subfile{t}\input{lost}");
        TableFile file = new(scratch["main.tex"], @"\input{t}", Assuming());
        const string Ask = "if it holds no table, give --assume";
        Assert.Equal(
            [
                $@"u.tex, line 1: \subfile{{t}} is not followed; {Ask} t=note",
                $@"u.tex, line 1: \input{{lost}} is missing, or lies outside the manuscript's folder; {Ask} lost=note",
            ],
            file.Questions.Select(question => $"{question}")
        );
    }

    [Fact]
    public void APackageBesideTheManuscriptMayRedefineItsMacros()
    {
        using ScratchFolder scratch = new();
        scratch.Write("mine.sty", @"\renewcommand{\m}{9}");
        string text = @"\def\m{0.4}\usepackage{mine}" + Tabular(@"state & mass \\ e & \m");
        Assert.Contains("not simply defined once", Asked(new(scratch["main.tex"], text, Assuming())));
    }
}
