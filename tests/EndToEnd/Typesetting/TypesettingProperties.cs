using System.Globalization;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Labels;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The reader of manuscripts against pdfLaTeX, on random documents.</summary>
public class TypesettingProperties
{
    private const int Documents = 60;

    // Such as "1.107(2)" or "(1.107 ± 0.002) × 10−1", with a row's mark before it and nothing after it.
    private static readonly Regex RowOnThePage = new(
        @"(?m)(?<mark>T\dR\d) +A1 +\(?(?<value>[\d.]+)(\((?<digit>\d)\)| *± *(?<error>[\d.]+)\)?)"
            + @"( *× *10 *(?<power>−?\d))? *$"
    );

    [ThoroughFact]
    public void EachJudgedNumberIsOnThePageAndEachTableOnThePageIsListed()
    {
        int judged = Enumerable.Range(1, Documents).Sum(Check);

        // A reader that judged nothing would pass all the rest. Of a document's 24 numbers, about 0.4 have a
        // plain wrapping, 0.7 a plain column and 0.6 a plain cell, which leaves four. Half of that must be judged.
        Assert.InRange(judged, 2 * Documents, 24 * Documents);
    }

    private static int Check(int seed)
    {
        using ScratchFolder scratch = new();
        RandomDocument document = new(seed);
        foreach (var (name, text) in document.Files)
        {
            scratch.Write(name, text);
        }

        Child.Run(scratch.Root, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex").Expecting(0);
        string page = Child.Run(scratch.Root, "pdftotext", "-layout", "main.pdf", "-").Expecting(0).Output;
        Form form = new([Assumption.Parse("defaults=paper"), Assumption.Parse("step=0")], null, [], []);
        TableFile file = new(scratch["main.tex"], document.Files["main.tex"], form);
        string context = Invariant($"Document {seed}:\n{string.Join('\n', document.Files.Values)}\n{page}");

        var rows = file.Tables.SelectMany(table => table.Grid.Rows ?? []).ToArray();
        foreach (Match mark in Regex.Matches(page, @"T\dR\d"))
        {
            Assert.True(rows.Any(row => row[0].Text == mark.Value), $"{mark} is not listed. {context}");
        }

        var shown = RowOnThePage.Matches(page).ToDictionary(row => row.Groups["mark"].Value, NumberIn);
        TableNumber[] numbers = [.. file.Tables.SelectMany(table => table.Numbers)];
        foreach (TableNumber number in numbers)
        {
            string mark = rows.Single(row => row.Cells.Contains(number.Cell))[0].Text;
            string read = Invariant($"{number.Printed.Value:G8} ± {number.Printed.Error:G8}");
            Assert.True(shown.GetValueOrDefault(mark) == read, $"{mark} is read as {read}. {context}");
        }

        return numbers.Length;
    }

    private static string NumberIn(Match row)
    {
        double Part(string name) =>
            row.Groups[name].Success
                ? double.Parse(row.Groups[name].Value.Replace('−', '-'), CultureInfo.InvariantCulture)
                : 0;
        int decimals = row.Groups["value"].Value.Split('.')[^1].Length;
        double error = Part("error") + Part("digit") * Math.Pow(10, -decimals);
        double scale = Math.Pow(10, Part("power"));
        return Invariant($"{Part("value") * scale:G8} ± {error * scale:G8}");
    }
}
