using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>What the reader makes of a user's file, before anything is solved.</summary>
internal static class Manuscripts
{
    /// <summary>Reads a text as a file whose extension fits it.</summary>
    public static TableFile Read(string text, params string[] assumed) =>
        new($"file.{ExtensionOf(text)}", text, Assuming(assumed));

    public static Form Assuming(params string[] assumed) => new([.. assumed.Select(Assumption.Parse)], null, [], []);

    public static string ExtensionOf(string text) =>
        text.Contains(@"\begin{") ? "tex"
        : text.Contains("<table") ? "html"
        : text.Contains("-|") || text.Contains("-- |") ? "md"
        : "txt";

    /// <summary>Each number as "su2/g=2/improved/step=0 e1 0.728(1)". The file must leave nothing open.</summary>
    public static string[] Numbers(string text, params string[] assumed)
    {
        TableFile file = Read(text, assumed);
        Assert.Empty(file.Questions);
        return Judged(file);
    }

    public static string[] Judged(TableFile file) =>
        [
            .. from table in file.Tables
            from number in table.Numbers
            select $"{number.Problem.Id()} {number.Quantity.Name} {number.Printed}",
        ];

    /// <summary>All that is open, in one text.</summary>
    public static string Asked(TableFile file) => string.Join('\n', file.Questions);

    /// <summary>A bare table of LaTeX, with a line for each row.</summary>
    public static string Tabular(string body, string preamble = "c") =>
        $"\\begin{{tabular}}{{{preamble}}}\n{body.Replace(@"\\ ", "\\\\\n")}\\end{{tabular}}";

    /// <summary>The same with a caption, which makes it a manuscript.</summary>
    public static string Captioned(string body, string caption = "Masses.") =>
        $"\\begin{{table}}\\caption{{{caption}}}{Tabular(body)}\\end{{table}}";
}
