using System.Text;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// Random results in a random layout and format, among prose and comments.
/// </summary>
internal sealed class RandomManuscript
{
    private static readonly (string Name, string[] Spellings)[] States =
    [
        ("e1", ["e1", @"$\epsilon_1$"]),
        ("e2", ["e2", @"$\varepsilon_2$", "ε₂"]),
        ("A1+", ["A1+", "$A_1^+$", "$m(A_1^{+})$", "z"]),
        ("E+", ["E+", "$E^+$", "E⁺"]),
        ("T2+", ["T2+", "$T^+_2$"]),
        ("e2/e1", ["e2/e1", @"$\epsilon_2/\epsilon_1$"]),
    ];

    // Sentences are made of these. Most of them would change a verdict, if anyone read them.
    private static readonly string[] Phrases =
    [
        .. "runs,the old action,the naive term,the proton,in GeV,at g = 3,with b = 0.1,l = 1,toy model".Split(','),
        .. "a = 0.05,in the continuum,corrected action,Dirichlet wall,we find 1.78(9),not,errors of the".Split(','),
    ];

    private const string Words = "WORDS";

    private readonly Random random;
    private readonly Dictionary<string, string> problems = [];
    private readonly string extension;
    private readonly string skeleton;

    public RandomManuscript(int seed)
    {
        random = new(seed);
        (extension, var write) = Any<(string, Func<List<string[]>, string>)>(
            ("tex", Tex),
            ("md", Markdown),
            ("html", Html),
            ("csv", Csv)
        );
        List<string[]>[] tables = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Results())];

        // A title of a data file may not name what its table leaves open.
        string above = extension == "csv" ? "Results of 1994" : Words;
        skeleton = string.Concat(tables.Select(table => $"{above}\n\n{write(table)}\n"));
    }

    /// <summary>The file, with prose and captions that differ from one wording to the next.</summary>
    public string Text(int wording)
    {
        Random words = new(wording);
        return Regex.Replace(skeleton, Words, _ => string.Join(' ', words.GetItems(Phrases, words.Next(1, 9))) + ".");
    }

    public TableFile Read(string text, bool statesAll = true) =>
        new($"t.{extension}", text, Manuscripts.Assuming(statesAll ? ["defaults=paper", "kinetic=improved"] : []));

    /// <summary>Each number as the reader's tests describe it. No two have the same value.</summary>
    public IEnumerable<string> Numbers => problems.Select(number => $"{number.Value} {number.Key}");

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private T[] Some<T>(params T[] choices) => [.. choices.OrderBy(_ => random.Next()).Take(random.Next(2, 4))];

    // Each of the three settings runs down the rows, across the columns, or through the banners.
    private List<string[]> Results()
    {
        Axis[] axes =
        [
            new("g", Any("g", "$g$", "coupling"), [.. Some("1.4", "1.8", "2", "2.5").Select(g => (g, g))]),
            new("a", Any("a", "$a$", "step"), [.. Some("0.6", "0.3", "0.15", "0").Select(a => (a, a))]),
            new("", Any("state", "State"), [.. Some(States).Select(state => (state.Name, Any(state.Spellings)))]),
        ];
        random.Shuffle(axes);
        int banners = random.Next(2);
        int across = random.Next(3 - banners);
        Axis[] ofRows = axes[(banners + across)..];
        Choice[][] columns = Product(axes[banners..(banners + across)]);
        bool isTransposed = random.Next(2) == 0;

        List<string[]> heading = [];
        for (int line = 0; line < across; line++)
        {
            string[] corner = [.. ofRows.Select(axis => line == across - 1 && !isTransposed ? axis.Heading : "")];
            corner[^1] = isTransposed ? columns[0][line].Axis.Heading : corner[^1];
            heading.Add([
                .. corner,
                .. columns.Select(column => isTransposed ? column[line].Written : column[line].Label),
            ]);
        }

        if (across == 0 || (isTransposed && ofRows is not [{ Symbol: "" }]))
        {
            heading.Add([
                .. ofRows.Select(axis => axis.Heading),
                .. columns.Select(_ => across == 0 ? Any("mass", "value") : ""),
            ]);
        }

        bool repeatsHeading = banners > 0 && random.Next(2) == 0;
        List<string[]> rows = repeatsHeading ? [] : [.. heading];
        foreach (Choice[] group in Product(axes[..banners]))
        {
            rows.AddRange(group.Select(banner => new[] { banner.Label }));
            rows.AddRange(repeatsHeading ? heading : []);
            foreach (Choice[] row in Product(ofRows))
            {
                rows.Add([
                    .. row.Select(choice => choice.Written),
                    .. columns.Select(column => Number([.. group, .. row, .. column])),
                ]);
            }
        }

        return rows;
    }

    private static Choice[][] Product(Axis[] axes) =>
        axes.Aggregate<Axis, Choice[][]>(
            [
                [],
            ],
            (before, axis) =>
                [
                    .. before.SelectMany(
                        _ => axis.Values,
                        Choice[] (earlier, value) => [.. earlier, new(axis, value.Value, value.Written)]
                    ),
                ]
        );

    private string Number(Choice[] choices)
    {
        if (random.Next(10) == 0)
        {
            return Any("", "--");
        }

        string Of(string symbol) => choices.Single(choice => choice.Axis.Symbol == symbol).Value;
        string value = Invariant($"{1 + problems.Count * 0.011:F3}");
        problems[$"{value}(4)"] = $"su2/g={Of("g")}/improved/step={Of("a")} {Of("")}";
        return Any($"{value}(4)", $@"${value} \pm 0.004$");
    }

    private string Tex(List<string[]> rows)
    {
        int width = rows.Max(row => row.Length);
        StringBuilder body = new();
        foreach (string[] row in rows)
        {
            body.Append(
                row is [var banner] ? Invariant($@"\multicolumn{{{width}}}{{c}}{{{banner}}}") : string.Join(" & ", row)
            );
            body.Append(Any(@" \\", @" \\ \hline", " \\\\[2pt] % 2 & e1 & 9.9(9) \\\\")).Append('\n');
        }

        string name = Any("tabular", "longtable");
        string table =
            $"\\begin{{table}}\n\\begin{{{name}}}{{l*{{9}}{{c}}}}\n{body}\\end{{{name}}}\n"
            + "\\caption{" + Words + "}\\end{table}\n";
        return table + Any("", $"\\iffalse\n{table}\\fi\n");
    }

    private string Markdown(List<string[]> rows)
    {
        int width = rows.Max(row => row.Length);
        string Line(string[] row) =>
            $"| {string.Join(" | ", row.Concat(Enumerable.Repeat("", width - row.Length)))} |\n";
        string table =
            Line(rows[0]) + Line([.. Enumerable.Repeat("---", width)]) + string.Concat(rows.Skip(1).Select(Line));
        return table + Any("", $"\n<!--\n{table}-->\n");
    }

    private string Html(List<string[]> rows)
    {
        int width = rows.Max(row => row.Length);
        string Line(string[] row) =>
            row is [var banner]
                ? Invariant($"<tr><th colspan={width}>{banner}\n")
                : $"<tr><td>{string.Join("<td>", row)}\n";
        string table = $"<table><caption>{Words}</caption>\n{string.Concat(rows.Select(Line))}</table>\n";
        return table + Any("", $"<!--{table}-->\n");
    }

    // A lone word above the headings is a title, which is not read.
    private string Csv(List<string[]> rows) =>
        (rows[0] is [var lone] && !lone.Contains('=') ? "state = " : "")
        + string.Concat(rows.Select(row => string.Join(',', row) + Any("\n", "\n", "\n", "\n# checked\n")));

    private sealed record Axis(string Symbol, string Heading, (string Value, string Written)[] Values);

    private sealed record Choice(Axis Axis, string Value, string Written)
    {
        /// <summary>What speaks for itself, without a heading.</summary>
        public string Label => Axis.Symbol == "" ? Written : $"{Axis.Symbol} = {Written}";
    }
}
