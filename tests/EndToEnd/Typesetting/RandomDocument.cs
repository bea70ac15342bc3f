using System.Text;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>
/// A LaTeX document whose tables and numbers are wrapped at random in macros, conditionals and siunitx. Each row has a
/// mark of its own, such as T3R1 for the second row of the fourth table. No two numbers are the same.
/// </summary>
internal sealed class RandomDocument
{
    private readonly Random random;
    private readonly StringBuilder preamble = new();
    private readonly StringBuilder body = new();
    private int numbers;
    private int macros;

    public RandomDocument(int seed)
    {
        random = new(seed);
        string setup = Any("", "", "", "separate-uncertainty", "round-mode=uncertainty, exponent-mode=engineering");
        for (int table = 0; table < 8; table++)
        {
            body.Append(Wrapped(Table(table))).Append("\n\nSome words.\n\n");
        }

        Files["main.tex"] = $$$"""
            \documentclass{article}
            \usepackage{array,booktabs,siunitx,verbatim,graphicx,ifthen}
            \sisetup{{{{setup}}}}
            \newcommand{\gobble}[1]{}\newcommand{\same}[1]{#1}\newcommand{\blind}{{{{Any("0", "1")}}}}
            \newif\ifdraft {{{Any(@"\drafttrue", @"\draftfalse")}}}
            \newcolumntype{H}{>{\setbox0=\hbox\bgroup}c<{\egroup}}\newcolumntype{N}{>{\small}r}
            {{{preamble}}}\begin{document}
            {{{body}}}\end{document}
            {{{Any("", Table(9))}}}
            """;
    }

    /// <summary>By their names. The first to be read is main.tex.</summary>
    public Dictionary<string, string> Files { get; } = [];

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string NewName() => $@"\my{(char)('a' + macros / 26)}{(char)('a' + macros++ % 26)}";

    private string Digits() => Invariant($"1.{100 + 7 * numbers++}");

    private string Table(int table)
    {
        string type = Any("l", "r", "N", "S", "S", "S[table-format=1.3(1)]", "H", "r<{0}", @">{$}c<{\times10^{-1}$}");
        string Row(int row) =>
            Invariant($@"T{table}R{row} & A1 & {(type[0] == 'S' ? OfSiunitx() : Cell(isText: type[0] != '>'))} \\");
        string rows = string.Join(Any("\n", " % a comment\n", "\n\\midrule "), Enumerable.Range(0, 3).Select(Row));
        string heading = @"note & state & \multicolumn{1}{c}{mass} \\ \hline";
        return $"\\begin{{tabular}}{{ll{type}}}\n{heading}\n{rows}\n\\end{{tabular}}";
    }

    private string OfSiunitx() => Digits() + Any("(2)", " +- 0.002", @" \pm 0.002", " +- 0.002e-1", "(2)e-1");

    private string Cell(bool isText)
    {
        string Plain() => $"{Digits()}(2)";
        string name = NewName();
        string Defined(string definitions, string use)
        {
            preamble.Append(definitions).Append('\n');
            return use;
        }

        return random.Next(isText ? 18 : 16) switch
        {
            0 => Defined($@"\newcommand{{{name}}}{{{Plain()}}}", name),
            1 => Defined($@"\def{name}#1#2{{#2(#1)}}", $"{name}3{{{Digits()}}}"),
            2 => Defined($@"\newcommand{{{name}}}{{{Plain()}}}\renewcommand{{{name}}}{{{Plain()}}}", name),
            3 => Defined($@"\newcommand{{{name}}}{{{Plain()}}}\providecommand{{{name}}}{{{Plain()}}}", name),
            4 => Defined($@"\def{name}{{{Plain()}}}{{\def{name}{{{Plain()}}}}}", name),
            5 => Defined($@"\ifdraft\def{name}{{{Plain()}}}\else\def{name}{{{Plain()}}}\fi", name),
            6 => Defined($@"\newcommand{{{name}}}[1][{Plain()}]{{#1}}", $"{name}[{Plain()}]"),
            7 => Defined($@"\def{name}{{{Plain()}}}\let{name}\same", $"{name}{{{Plain()}}}"),
            8 => $@"\ifdraft {Plain()}\else {Plain()}\fi",
            9 => $@"\iffalse {Plain()}\fi {Plain()}",
            10 => $@"\gobble{{{Plain()}}}\same{{{Plain()}}}",
            11 => $@"\phantom{{1}}{Plain()}",
            12 => $@"\num{{{OfSiunitx()}}}",
            16 => $@"${Digits()} \pm 0.002$",
            17 => $@"\textbf{{{Plain()}}}",
            _ => Plain(),
        };
    }

    private string Wrapped(string table)
    {
        string name = NewName();
        return random.Next(20) switch
        {
            0 => $"\\iffalse\n{table}\n\\fi",
            1 => $"\\iffalse old \\else\n{table}\n\\fi",
            2 => $"\\ifdraft\n{table}\n\\fi",
            3 => $"\\if0\\blind\n{table}\n\\fi",
            4 => $"\\iffalse \\ifdraft \\fi\n{table}\n\\fi",
            5 => $"\\ifthenelse{{\\equal{{\\blind}}{{0}}}}{{{table}}}{{}}",
            6 => $"\\begin{{comment}}\n{table}\n\\end{{comment}}",
            7 => $"% {table.Replace("\n", "\n% ")}",
            8 => $"\\gobble{{{table}}}",
            9 => $"\\same{{{table}}}",
            10 => $"\\newcommand{{{name}}}{{{table}}}{Any(name, "")}",
            11 => $"\\def{name}{{}}\\renewcommand{{{name}}}{{{table}}}{Any(name, "")}",
            12 => $"\\scalebox{{0.9}}{{{table}}}",
            13 or 14 => Included(name[1..], Wrapped(table)),
            _ => $"\\begin{{table}}[h]\\caption{{Masses.}}\n{table}\n\\end{{table}}",
        };
    }

    private string Included(string name, string text)
    {
        Files[$"{name}.tex"] = text + "\n";
        return $"\\input{{{name}}}";
    }
}
