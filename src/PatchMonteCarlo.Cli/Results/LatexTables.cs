using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>The masses of one problem, as a column of a table.</summary>
internal sealed record LatexColumn(Problem Problem, Reading[] Readings)
{
    /// <summary>What its heading says beside the problem, such as "MC".</summary>
    public string[] Kind { get; init; } = [];

    public string[] Warnings { get; init; } = [];
}

/// <summary>Results as booktabs tables. Each states its whole problem, in words that <c>verify</c> reads.</summary>
internal static class LatexTables
{
    // So much fits on a page.
    private const int MostColumns = 3;
    private const int MostRows = 36;

    /// <summary>A row for each state, and a column for each problem.</summary>
    public static string OfMasses(LatexColumn[] columns)
    {
        var models = columns.GroupBy(column => ModelKind.Of(column.Problem.Model));
        return string.Join('\n', models.SelectMany(ofOne => ofOne.Chunk(MostColumns)).Select(OneOfMasses));
    }

    public static string OfLevels(
        Problem problem,
        int l,
        Sector sector,
        IReadOnlyList<Estimate> levels,
        IEnumerable<string> warnings
    )
    {
        string[] ladder = [Invariant($"$l = {l}$"), $"{sector.Name()} sector"];
        string[] banner = [.. LatexWords.Of(problem, hasSteps: !problem.IsContinuum), .. ladder];
        var rows = levels.Select(string[] (level, k) => [Invariant($"{k}"), Cell(level)]);
        return Table(banner, ["level", "energy"], rows, warnings);
    }

    private static string OneOfMasses(LatexColumn[] columns)
    {
        bool hasSteps = columns.Any(column => !column.Problem.IsContinuum);
        string[][] words = [.. columns.Select(string[] (c) => [.. LatexWords.Of(c.Problem, hasSteps), .. c.Kind])];
        string[] common = [.. words[0].Where(word => words.All(own => own.Contains(word)))];
        string[] headings = [.. words.Select(own => string.Join(", ", own.Except(common).DefaultIfEmpty("mass")))];

        string[] names = [.. columns.SelectMany(column => column.Readings, (_, reading) => reading.Name).Distinct()];
        string[] Row(string name) =>
            [
                LatexWords.OfRow(name, beside: names.Length <= MostRows ? names : []),
                .. columns.Select(column => Cell(column.Readings.FirstOrDefault(one => one.Name == name)?.Value)),
            ];
        IEnumerable<string> Doubts(LatexColumn column, string heading) =>
            column.Warnings
                .Concat(column.Readings.Where(one => one.Remark is not null).Select(one => $"{one.Name}: {one.Remark}"))
                .Select(doubt => columns.Length == 1 ? doubt : $"{heading}: {doubt}");
        var doubts = columns.Zip(headings, Doubts).SelectMany(ofOne => ofOne);
        return Table(common, ["state", .. headings], names.Select(Row), doubts);
    }

    private static string Cell(Estimate? value) =>
        value is null ? "--" : $"${LatexWords.Number(Format.Estimate(value))}$";

    private static string Table(
        string[] banner,
        string[] headings,
        IEnumerable<string[]> rows,
        IEnumerable<string> doubts
    )
    {
        // A wide banner would stretch the last column.
        const int WordsInALine = 3;
        static string Line(params string[] cells) => $"{string.Join(" & ", cells)} \\\\\n";
        string Spanning(string[] words) =>
            Line(Invariant($@"\multicolumn{{{headings.Length}}}{{l}}{{{string.Join(", ", words)}}}"));
        string Tabular(string[][] body) =>
            $"\\begin{{tabular}}{{{new string('l', headings.Length)}}}\n\\toprule\n"
            + $"{string.Concat(banner.Chunk(WordsInALine).Select(Spanning))}\\midrule\n"
            + $"{Line(headings)}\\midrule\n"
            + $"{string.Concat(body.Select(Line))}\\bottomrule\n\\end{{tabular}}\n";
        return string.Join('\n', rows.Chunk(MostRows).Select(Tabular))
            + string.Concat(doubts.Select(doubt => $"% {doubt.ReplaceLineEndings(" ")}\n"));
    }
}
