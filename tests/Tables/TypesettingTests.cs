using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Cells;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>A number is judged only if the page surely shows it, and no table vanishes.</summary>
public class TypesettingTests
{
    private const string Begin = @"\begin{tabular}{ll} state & mass \\ A1 & ";
    private const string End = @" \end{tabular}";
    private const string Shown = $"{Begin}1.00(2){End}";
    private const string Other = $"{Begin}9.99(9){End}";
    private const string Heading = "<tr><th>state<th>mass";
    private const string Right = "toy/improved/step=0 A1 1.00(2)";

    private static readonly string[] Stated = ["defaults=paper", "step=0"];

    [Theory]
    [InlineData($"% {Other}\n{Shown}")]
    [InlineData($@"\iffalse {Other} \fi $a \iff b$ 5\% {Shown}")]
    [InlineData($@"\newcommand{{\ifb}}{{fb}} \newif\ifold \iffalse 3 \ifb. \fi {Shown}")]
    [InlineData($@"\begin{{comment}} }} {Other} \end{{comment}} {Shown}")]
    [InlineData($@"\begin{{verbatim}} {Other} \end{{verbatim}} \verb|\iffalse| \url{{a%b}} {Shown}")]
    [InlineData($@"\newcommand{{\cut}}[1]{{}} \cut{{{Other}}} \def\unused{{{Other}}} \def\used{{{Shown}}} \used")]
    [InlineData($@"\begin{{document}} {Shown} \end{{document}} {Other}")]
    [InlineData($@"\begin{{table*}}\begin{{ruledtabular}}{{\small {Shown}}}\end{{ruledtabular}}\end{{table*}}")]
    [InlineData($@"\resizebox{{\textwidth}}{{!}}{{%{"\n"}{Shown}}}")]
    [InlineData($@"\newcommand\err[2]{{#1(#2)}}\def\m{{\err{{1.00}}2}} {Begin}$\m${End}")]
    [InlineData($@"{Begin}\phantom{{1}}\textbf{{1.00}}$(2)$\\[2pt]\bottomrule{End}")]
    [InlineData($@"{Begin}\num{{10.0 +- 0.2e-1}}{End}")]
    [InlineData($@"$\begin{{pmatrix}} 0.5 & 1.5 \end{{pmatrix}}$ \bea e &=& 0.375 \\ \eea {Shown}")]
    [InlineData(@"\begin{tabular}{lS[table-format=1.3(1)e1]} state & {m} \\ A1 & 0.100 \pm 0.002e1 \end{tabular}")]
    [InlineData(@"\begin{tabular}{l*{1}{r@{.}l}} state & \multicolumn{2}{c}{mass} \\ A1 & 1 & 00(2) \end{tabular}")]
    [InlineData(@"\begin{tabular}{lr@{}l} state & \multicolumn2c{mass} \\ A1 & 1&.00(2) \end{tabular}")]
    [InlineData(@"\begin{tabular}{lr@{$\,\pm\,$}l} state & \multicolumn2c{mass} \\ A1 & 1.00 & 0.02 \end{tabular}")]
    [InlineData(@"\begin{tabular}{lr@{${}\pm{}$}l} state & \multicolumn2c{m} \\ A1 & 1.00 & 0.02 \end{tabular}")]
    [InlineData(@"\begin{tabular}{lrcl} state & \multicolumn3c{m} \\ A1 & 1.00 & $\pm$ & 0.02 \end{tabular}")]
    [InlineData(@"\begin{tabular}{lD{.}{.}{2}l} state & m & \\ A1 & 1.00 & (2) \end{tabular}")]
    [InlineData(@"\begin{tabular*}{5cm}{@{\extracolsep{\fill}}l>{$}c<{$}} state & m \\ A1 & 1.00(2) \end{tabular*}")]
    [InlineData(@"\newcolumntype{C}[1]{>{\bf}p{#1}}\begin{tabular}{lC{2cm}} state & m \\ A1 & 1.00(2) \end{tabular}")]
    [InlineData(@"\begin{tabular}{ll} state & \begin{tabular}{c} m \\ MC \end{tabular} \\ A1 & 1.00(2) \end{tabular}")]
    [InlineData(
        """
            \begin{longtable}{ll} \caption{Masses.}\label{t}\\ state & mass \\ \endfirsthead
            \caption[]{(continued)}\\ state & mass \\ \endhead
            \multicolumn{2}{r}{to be continued} \\ \endfoot \hline \endlastfoot A1 & 1.00(2) \\ \end{longtable}
            """
    )]
    [InlineData("<!--\n\n|A1|\n|-|\n|9.9|\n\n-->\n\nMasses\n| state | mass |\n|---|---|\n| $A_1$ | **1.00(2)** |")]
    [InlineData($"<table>{Heading}<tr><td>A<sub>1</sub><td><b>1.00</b>(2)<tbody hidden><tr><td>A2<td>9</table>")]
    [InlineData(
        $"<table>{Heading}<tr><td>A1<td><math><semantics><mn>1.00(2)</mn><annotation>1</annotation></math></table>"
    )]
    public void WhatIsSurelyShownIsRead(string text)
    {
        Assert.Equal([Right], Numbers(text, Stated));
        Assert.Single(Read(text, Stated).Tables);
    }

    [Theory]
    [InlineData($@"\newcommand{{\m}}{{1}}\providecommand{{\m}}{{2}}{Begin}\m{End}", @"\m, which is not simply")]
    [InlineData($@"\ifdefined\final\def\m{{1}}\fi {Begin}\m{End}", @"\m, which is not simply")]
    [InlineData($@"{{\def\m{{1}}}} {Begin}\m{End}", @"\m, which is not simply")]
    [InlineData($@"\def\m{{1}}\appto\m{{5}} {Begin}\m{End}", @"\m, which is not simply")]
    [InlineData($@"\def\m{{1}}\expandafter\def\csname m\endcsname{{5}} {Begin}\m{End}", @"\m, which is not simply")]
    [InlineData($@"\let\textbf\phantom {Begin}\textbf{{1.0}}{End}", @"\textbf, which is not simply")]
    [InlineData($@"{Begin}\textcolor{{white}}{{1.0}}{End}", @"holds \textcolor")]
    [InlineData($@"{Begin}\num[round-mode=places]{{1.0}}{End}", @"holds \num")]
    [InlineData($@"\sisetup{{round-mode=places}}{Begin}\num{{1.0}}{End}", "set by siunitx")]
    [InlineData(@"\begin{tabular}{lS[drop-exponent]} state & {m} \\ A1 & 1e1 \end{tabular}", "set by siunitx")]
    [InlineData(@"\begin{tabular}{lS[table-format=1.2]} state & {m} \\ A1 & 0.10e1 \end{tabular}", "set by siunitx")]
    [InlineData(@"\begin{tabular}{lH} state & m \\ A1 & 1.0(1) \end{tabular}", "unknown type H")]
    [InlineData(@"\begin{tabular}{lr<{$\times10$}} state & m \\ A1 & 1.0 \end{tabular}", "unknown type r<")]
    [InlineData(@"\begin{tabular}{l@{ -}r} state & m \\ A1 & 1.0 \end{tabular}", "unknown type l@")]
    [InlineData(@"\begin{tabular}{lD{,}{\pm}{-1}} state & m \\ A1 & 3,1 \end{tabular}", "unknown type D")]
    [InlineData($"<table>{Heading}<tr><td>A1<td>1.00<span class=mark>9</span></table>", "got '1.00^9'")]
    [InlineData($"<table>{Heading}<tr><td>A1<td><del>9</del>1.0</table>", "holds <del>")]
    [InlineData($"<table>{Heading}<tr style='display: none'><td>A1<td>1.0</table>", "may be hidden")]
    public void WhatMayPrintSomethingElseIsNamed(string text, string cause)
    {
        var file = Read(text, Stated);
        Assert.Empty(Judged(file));
        Assert.Contains(cause, Asked(file));
    }

    [Theory]
    [InlineData($@"\if0\blind {Shown} \fi")]
    [InlineData($@"\iffalse \else {Shown} \fi")]
    [InlineData($@"\let\hide\iffalse \hide {Shown} \fi")]
    [InlineData($@"\newcommand{{\hide}}{{\iffalse}} \hide {Shown} \fi")]
    [InlineData($@"\ifthenelse{{\blind}}{{}}{{{Shown}}}")]
    [InlineData($@"\deleted[id=A]{{{Shown}}}")]
    [InlineData($@"\def\t{{}}\renewcommand{{\t}}[1]{{{Shown}}}")]
    [InlineData($@"\def\cut#1\stop{{}} \cut {Shown} \stop")]
    [InlineData($@"\begin{{old}} {Shown} \end{{old}}")]
    [InlineData($@"\excludecomment{{center}}\begin{{center}} {Shown} \end{{center}}")]
    [InlineData($"\\endinput\n{Shown}")]
    [InlineData($"<div hidden><table>{Heading}<tr><td>A1<td>1.00(2)</table></div>")]
    [InlineData($"<style>.old {{ display: none }}</style><table class=old>{Heading}<tr><td>A1<td>1.00(2)</table>")]
    public void ATableThatMayNotBeTypesetIsJudgedOnlyIfItIsPicked(string text)
    {
        var file = Read(text, Stated);
        Assert.Empty(Judged(file));
        Assert.Contains("may not be typeset; to pick it, write skip = false in a form, or give --table 1", Asked(file));

        Form picking = new(Assuming(Stated).For(null), picked: [1], [], []);
        Assert.Equal([Right], Judged(new($"t.{ExtensionOf(text)}", text, picking)));
    }

    [Fact]
    public void ASubtableHasItsOwnCaptionAndLabel()
    {
        static string Part(string name) =>
            $@"\begin{{subtable}}{{5cm}}\caption{{{name}}}\label{{t:{name}}}{Shown}\end{{subtable}}";
        var file = Read($@"\begin{{table}}\caption{{Both}}\label{{t}}{Part("a")}{Part("b")}\end{{table}}", Stated);
        Assert.Equal(["a t:a", "b t:b"], file.Tables.Select(table => $"{table.Grid.Caption} {table.Grid.Name}"));
    }

    [Theory]
    [InlineData(@"\begin{table} \includegraphics{masses} \end{table}")]
    [InlineData(@"\begin{tblr}{ll} state & mass \\ A1 & 1.0 \\ A2 & 3.0 \end{tblr}")]
    [InlineData(@"\begin{center}\halign{#&#\cr A1 & 1.0\cr}\end{center}")]
    [InlineData(@"\begin{tabbing} state \= mass \\ A1 \> 1.0 \end{tabbing}")]
    [InlineData("<table><tr><td>x</table><figure class=ltx_table><span class=ltx_tabular>A1 1.0</span></figure>")]
    [InlineData("|a|\n|-|\n\n-------\nstate mass\n----- ----\ne     0.39\n-------")]
    [InlineData("|a|\n|-|\n\n```\nstate,value\ne,0.39\np,0.25\n```")]
    public void ATableThatCannotBeReadIsListed(string text) =>
        Assert.Contains("cannot read", Assert.Single(Read(text).Questions).Cause);

    [Theory]
    [InlineData(@"\begin{tabular}{ccc} \multirow{2}*{a} & \multicolumn2c{b} \\[1ex] \cline{2-3} & c & d \end{tabular}")]
    [InlineData(@"\begin{tabular}{ccc} & \multicolumn{2}{c}{b} \\* \multirow{-2}{*}{a} & c & d \end{tabular}")]
    [InlineData(@"\begin{tabular}{ccc} \multirow[t]{2}[2]{*}[1pt]{a} & b & b \\ [0.5\jot] & c & d \end{tabular}")]
    [InlineData("<table><tr><th rowspan=2>a<th colspan=2>b<tr><td>c<td>d</table>")]
    public void ASpanningCellStandsInEachOfItsPlaces(string text)
    {
        var rows = Assert.Single(Read(text).Tables).Grid.Rows!.Where(row => row.Filled.Any());
        Assert.Equal(["a|b|b", "a|c|d"], rows.Select(row => string.Join('|', row.Cells.Select(cell => cell.Text))));
    }

    [Theory]
    [InlineData($@"\begin{{table}} \caption[short]{{One}} {Shown} {Shown} \end{{table}}", "One", "One")]
    [InlineData($@"\begin{{table}} {Shown} \caption{{One}} {Shown} \caption{{Two}} \end{{table}}", "One", "Two")]
    [InlineData($@"\begin{{figure}}\caption{{X}}\end{{figure}}{Shown}\begin{{table}}{Shown}\end{{table}}", null, null)]
    [InlineData("## One\n\n|a|b|\n|-|-|\n\n|a|b|\n|-|-|", "One", null)]
    [InlineData("<p>One</p><table><tr><td>a</table><table><caption>Two</caption><tr><td>a</table>", "One", "Two")]
    public void EachTableHasItsOwnCaption(string text, string? first, string? second) =>
        Assert.Equal([first, second], Read(text).Tables.Select(table => table.Grid.Caption));

    [Fact]
    public void AnIncludedFileIsFollowedOnlyInsideTheFolder()
    {
        using ScratchFolder scratch = new();
        Directory.CreateDirectory(scratch["paper/tables"]);
        scratch.Write("outside.tex", Other);
        scratch.Write("paper/macros.tex", "\\newcommand{\\m}{\n1.00(2)}\n\\endinput\n");
        scratch.Write("paper/tables/t.tex", $"% a comment\n{Begin}\n\n\\m{End}");
        const string Text = "\\input macros \n\\include{tables/t}\n\\input{../outside}\\input{lost}\n\\subfile{macros}";

        TableFile file = new(scratch["paper/main.tex"], Text, Assuming(Stated));
        Cell cell = Assert.Single(Assert.Single(file.Tables).Numbers).Cell;
        Assert.Equal((new Place(Path.Combine("tables", "t.tex"), 4), 2), (cell.Place, cell.Column));
        var asked = file.Questions.Select(question => $"{question.Place.Line} {question.Answer?.Name}");
        Assert.Equal(["3 ../outside", "3 lost", "4 macros"], asked);
        TableFile answered = new(scratch["paper/main.tex"], Text, Assuming([.. Stated, "lost=note"]));
        Assert.Equal(2, answered.Unread.Count);
    }

    [UnixFact("it makes a symbolic link")]
    public void NeitherALinkNorALoopLeadsAnywhere()
    {
        using ScratchFolder scratch = new();
        Directory.CreateDirectory(scratch["paper"]);
        File.CreateSymbolicLink(scratch["paper/link.tex"], scratch.Write("outside.tex", Other));
        scratch.Write("paper/loop.tex", @"\input{loop}");
        TableFile file = new(scratch["paper/main.tex"], @"\input{link}\input{loop}", Assuming());
        Assert.Equal(["link", "loop"], file.Questions.Select(question => question.Answer?.Name));
        Assert.Empty(file.Tables);
    }

    [Theory]
    [InlineData(@"\def\a{\a\a\a\a} \a", 1, "macros without end")]
    [InlineData(@"\def\a{", 300, "nests too many")]
    [InlineData(@"\begin{center}", 300, "nests too many")]
    public void WhatWouldNeverEndIsRefused(string piece, int times, string cause)
    {
        string text = string.Concat(Enumerable.Repeat(piece, times)) + Shown;
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);
    }
}
