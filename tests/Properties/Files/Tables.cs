namespace PatchMonteCarlo.Tests.Properties;

/// <summary>One table, written as several kinds of program and people write it.</summary>
internal static class Tables
{
    /// <summary>Each takes the header and the rows.</summary>
    public static IReadOnlyList<Func<string[][], string>> Writers { get; } =
    [
        rows => Lines(rows, row => string.Join(',', row)),
        rows => Lines(rows, row => string.Join(';', row).Replace('.', ',')),
        rows => Lines(rows, row => string.Join('\t', row.Select(cell => $"\"{cell}\""))),
        rows => Lines(rows, row => string.Join(' ', row.Select(cell => cell == "" ? "NA" : cell))),
        rows => Lines(rows, row => string.Concat(row.Select(cell => cell.PadRight(60)))),
        rows => Lines(rows, row => string.Concat(row.Select(cell => cell.PadLeft(60)))),
        Markdown,
        Tex,
        Json,
    ];

    private static string Lines(IEnumerable<string[]> rows, Func<string[], string> line) =>
        string.Concat(rows.Select(row => line(row) + "\n"));

    private static string Markdown(string[][] rows) =>
        Lines([rows[0], [.. rows[0].Select(_ => ":--")], .. rows[1..]], row => $"| {string.Join(" | ", row)} |");

    private static string Tex(string[][] rows)
    {
        static string Cell(string cell) => cell == "" ? "--" : $"${cell.Replace("±", @"\pm")}$";
        string body = Lines(rows, row => string.Join(" & ", row.Select(Cell)) + @" \\ \hline");
        return $"\\begin{{tabular}}{{@{{}}l*{{6}}{{c}}}}\n{body}\\end{{tabular}}\n";
    }

    private static string Json(string[][] rows) =>
        System.Text.Json.JsonSerializer.Serialize(rows[1..].Select(row => rows[0].Zip(row).ToDictionary()));
}
