using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>
/// A claims file as people save it: any common delimiter, perhaps a title, and columns in any order or case.
/// </summary>
/// <param name="Delimiter">What separates the cells.</param>
/// <param name="Rows">The rows with content, each with its line and its non-empty cells by column.</param>
/// <param name="Ignored">The headings that mean nothing to us.</param>
internal sealed record LooseTable(
    string Delimiter,
    IReadOnlyList<(int Line, Dictionary<string, string> Cells)> Rows,
    IReadOnlyList<string> Ignored
)
{
    public const int MaxRows = 2000;

    private static readonly string[] Columns =
    [
        "model",
        "kinetic",
        .. ModelKind.AllCouplings.Select(coupling => coupling.Name),
        "step",
        "b",
        "state",
        "value",
        "error",
    ];

    // The models' coefficients are read too, but are too seldom given for a stray heading to be taken for one.
    private static readonly string[] AllColumns = [.. Columns.Union(ModelKind.AllParameters.Select(p => p.Name))];

    // Headings that someone might use for an optional column. To ignore one would change the claims in silence.
    private static readonly Dictionary<string, string> Lookalikes = new()
    {
        ["a"] = "step",
        ["ε"] = "step",
        ["eps"] = "step",
        ["epsilon"] = "step",
        ["dt"] = "step",
        ["coupling"] = "g",
        ["boundary"] = "b",
        ["term"] = "kinetic",
        ["sigma"] = "error",
        ["σ"] = "error",
        ["±"] = "error",
        ["uncertainty"] = "error",
    };

    public static InputException Fault(int line, string cause) =>
        new(ClaimsFile.Parameter, Invariant($"line {line}: {cause}"));

    public static LooseTable Parse(string text)
    {
        // A title may hold anything, stray quotes too, so the header is looked for line by line.
        string[] lines = text.Split('\n');
        var (start, delimiter, header) = lines
            .Index()
            .Where(line => line.Item.Contains("value", StringComparison.OrdinalIgnoreCase))
            .SelectMany(line =>
                ",;\t|".Select(d => (line.Index, Delimiter: d.ToString(), Header: Headings(line.Item, d.ToString())))
            )
            .FirstOrDefault(found => found.Header.Contains("state") && found.Header.Contains("value"));
        if (header is null)
        {
            throw new InputException(
                ClaimsFile.Parameter,
                "must have a header line with the columns state and value, and any of "
                    + string.Join(", ", Columns.Except(["state", "value"]))
            );
        }

        CheckHeader(header, start + 1);
        List<(int, Dictionary<string, string>)> rows = [];
        foreach (var (line, cells) in Records(string.Join('\n', lines[(start + 1)..]), delimiter, start + 2))
        {
            if (cells.All(cell => cell == "") || cells.Select(cell => cell.ToLowerInvariant()).SequenceEqual(header))
            {
                continue;
            }

            // The first column may be a row index without a heading.
            if (
                cells
                    .Index()
                    .Skip(1)
                    .Any(cell => cell.Item != "" && string.IsNullOrEmpty(header.ElementAtOrDefault(cell.Index)))
            )
            {
                throw Fault(line, "a cell has no heading; between commas, a decimal comma needs quotes");
            }

            if (rows.Count == MaxRows)
            {
                throw Fault(line, $"a file may hold at most {MaxRows} rows");
            }

            var filled = header.Zip(cells).Where(pair => AllColumns.Contains(pair.First) && pair.Second != "");
            rows.Add((line, filled.ToDictionary()));
        }

        if (rows.Count == 0)
        {
            throw Fault(start + 1, "no row follows the header");
        }

        return new(delimiter, rows, [.. header.Except([.. AllColumns, ""])]);
    }

    private static string[] Headings(string line, string delimiter) =>
        [
            .. Records(line.TrimStart('#'), delimiter, 1)
                .SelectMany(record => record.Cells)
                .Select(cell => cell.ToLowerInvariant()),
        ];

    private static void CheckHeader(string[] header, int line)
    {
        if (AllColumns.FirstOrDefault(column => header.Count(heading => heading == column) > 1) is string repeated)
        {
            throw Fault(line, $"the column {repeated} stands twice");
        }

        foreach (string heading in header.Except([.. AllColumns, ""]))
        {
            var (nearest, edits) = Spelling.Nearest(heading, Columns);
            string[] words = heading.Split(' ', '_', '-', '(', '[', '.');
            string? meant = words
                .Select(word => Columns.Contains(word) ? word : Lookalikes.GetValueOrDefault(word))
                .Append(2 * edits <= nearest.Length ? nearest : null)
                .FirstOrDefault(column => column is not null && !header.Contains(column));
            if (meant is not null)
            {
                throw Fault(
                    line,
                    $"unknown column '{heading}'; if it is {meant}, call it that, "
                        + $"and otherwise add an empty {meant} column"
                );
            }
        }
    }

    private static IEnumerable<(int Line, string[] Cells)> Records(string text, string delimiter, int firstLine)
    {
        CsvConfiguration configuration = new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            AllowComments = true,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using CsvParser parser = new(new StringReader(text), configuration);
        while (parser.Read())
        {
            // An open quote in a note would otherwise swallow the rows after it.
            string raw = parser.RawRecord.TrimEnd('\n');
            int line = firstLine + parser.RawRow - 1;
            if (raw.Contains('\n') && raw.Count(c => c == '"') % 2 == 1)
            {
                int opened = Math.Max(firstLine, line - parser.RawRecord.Count(c => c == '\n'));
                throw Fault(opened, "a quote opens here and is never closed");
            }

            yield return (line, Array.ConvertAll(parser.Record!, Clean));
        }
    }

    // Drops invisible characters, and turns the many spaces and dashes into plain ones.
    private static string Clean(string cell)
    {
        static bool IsVisible(char c) => char.GetUnicodeCategory(c) != UnicodeCategory.Format;
        static char Plain(char c) =>
            c switch
            {
                '−' or '–' or '‑' or '‐' => '-',
                _ when char.IsWhiteSpace(c) => ' ',
                _ => c,
            };
        return string.Concat(cell.Normalize(NormalizationForm.FormC).Where(IsVisible).Select(Plain)).Trim();
    }
}
