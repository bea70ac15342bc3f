using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Tables.Formats;
using PatchMonteCarlo.Tables.Labels;
using PatchMonteCarlo.Tables.Reading;
using PatchMonteCarlo.Tables.Tex;

namespace PatchMonteCarlo.Tables;

/// <summary>Someone's own numbers for these models: each with its problem and its place, or what is open.</summary>
internal sealed class TableFile
{
    /// <summary>The largest table that this program writes has somewhat fewer.</summary>
    public const int MaxNumbers = 25_000;

    private const string Skip = "to leave it out, pick the others with --table, or write skip = true in a form";
    private const string Pick = "write skip = false in a form, or give --table";

    private readonly Dictionary<string, Problem> problems = [];

    /// <summary>Reads a file. Its extension chooses its format, and its folder holds what it includes.</summary>
    public TableFile(string path, string text, Form form)
    {
        (Name, Form, Content) = (Path.GetFileName(path), form, Find(path, text, new(form.All, isManuscript: false)));
        Grammar common = new(form.For(null), Content.IsManuscript);
        Unread = [.. Content.UnreadFiles.Where(file => common.Of(file.Answer!.Value.Name)?.Role != Role.Note)];
        Tables = [.. Content.Grids.Select((grid, index) => new FileTable(index + 1, grid))];

        // Every table is laid out before any formula is prepared, so that too large a file is refused at once.
        var all = Tables.Select(table => (Table: table, Entries: EntriesOf(table, common))).ToArray();
        var wanted = all.Where(one => form.Skips(one.Table) != true).SelectMany(one => one.Entries.All);
        if (wanted.ElementAtOrDefault(MaxNumbers) is { } surplus)
        {
            throw Content.Fault($"{surplus.Cell.Place}: a file may hold at most {MaxNumbers} numbers");
        }

        int rows = 0;
        foreach (var (table, entries) in all)
        {
            Account(table, entries, rows);
            rows += entries.Rows;
        }

        form.Check(Tables);
    }

    public string Name { get; }

    public Form Form { get; }

    public Content Content { get; }

    public List<FileTable> Tables { get; }

    /// <summary>The included files that are neither read nor left out by the user.</summary>
    public IReadOnlyList<Question> Unread { get; }

    /// <summary>Each thing that is open, once for each table.</summary>
    public IEnumerable<Question> Questions =>
        Unread.Concat(Tables.SelectMany(table => table.Questions.Select(one => one.Question).DistinctBy(q => q.Words)));

    private static Content Find(string path, string text, Grammar grammar)
    {
        // The parsers of Markdown and HTML take far more memory for a cell than the others.
        string AtMost(int cells, string marks) =>
            text.Count(marks.Contains) <= cells ? text : throw Content.Fault($"may hold at most {cells} cells");
        Content content = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".tex" or ".ltx" or ".latex" => TexTables.Read(path, AtMost(1_000_000, "&")),
            ".md" or ".markdown" or ".qmd" or ".rmd" => HtmlTables.Read(MarkdownPage.Of(AtMost(250_000, "|<"))),
            ".html" or ".htm" or ".xhtml" => HtmlTables.Read(HtmlTables.WithLines(AtMost(250_000, "<"))),
            var other when other == ".json" || JsonTable.Begins(text) => JsonTable.Read(AtMost(1_000_000, ",")),
            _ => new DataTables(grammar).Read(AtMost(1_000_000, ",;\t|\n")),
        };
        string fault = content.IsTypeset
            ? "holds no table"
            : "must hold a table with headings such as g, state and value, or end in .tex, .md or .html";
        return content is { Grids: [], UnreadFiles.Count: 0 } ? throw Content.Fault(fault) : content;
    }

    private Entries EntriesOf(FileTable table, Grammar common)
    {
        bool hasOwn = Form.For(table).Length > Form.For(null).Length;
        Grammar grammar = hasOwn ? new(Form.For(table), Content.IsManuscript) : common;
        return new(table.Grid.Rows ?? [], grammar, Content.IsTypeset);
    }

    private void Account(FileTable table, Entries entries, int rowsBefore)
    {
        Cell[] cells = [.. table.Grid.Rows?.SelectMany(row => row.Filled) ?? []];
        bool hasNumbers = cells.Any(cell => cell.Doubt is not null || cell.Text.Any(char.IsDigit));
        bool hasResults = entries.All.Count + entries.Questions.Count > 0;
        bool mayLackResults = !Content.IsManuscript || Form.For(table).Any(one => one.Meaning.Role == Role.Note);
        (table.PassedOver, string? question) = (Form.Skips(table), table.Grid) switch
        {
            (true, _) => ("you left it out", null),
            (_, { Rows: null }) => (null, $"it is set in a way that we cannot read; {Skip}"),
            _ when !hasNumbers => ("it has no number", null),
            (null, { MayNotBeTypeset: true }) => (null, $"it may not be typeset; to pick it, {Pick} {table.Number}"),
            _ when !hasResults && mayLackResults => ("it has no masses or energies", null),
            _ => ((string?)null, hasResults ? null : $"it has no column of masses or energies; {Skip}"),
        };
        table.Questions.AddRange(question is null ? [] : [(null, new(table.Grid.Place, question))]);
        if (table.PassedOver is null)
        {
            table.LeftOut.AddRange(entries.LeftOut.Distinct());
            table.Questions.AddRange(entries.Questions.Distinct().Select(one => ((Cell?)null, one)));
            Completion completion = new(entries, [.. Form.For(table).Where(one => one.Setting is not null)], Content);
            var labels = cells.Where(cell => !cell.IsLikeANumber).Select(cell => cell.Text);
            QuantityNames quantities = new(labels, isStrict: Content.IsManuscript);
            entries.All.ForEach(entry => Add(table, entry, completion, quantities, rowsBefore + entry.Row + 1));

            // A table that waits to be picked has asked all the same, so that one form can answer everything.
            table.Numbers.RemoveAll(_ => question is not null);
        }
    }

    private void Add(FileTable table, Entry entry, Completion completion, QuantityNames quantities, int row)
    {
        Dictionary<string, string> facts = completion.Of(entry);
        List<Question?> open = [entry.Question, .. completion.Open(entry, facts)];
        try
        {
            if (entry.Question is null && EntryNumber.Of(entry) is var printed && open.Count == 1)
            {
                string key = string.Join('\n', facts.Where(fact => fact.Key != Settings.State));
                if (!problems.TryGetValue(key, out Problem? problem))
                {
                    Spectrum.Check(problem = ProblemText.Read(Settings.Typed(facts)));
                    problems[key] = problem;
                }

                table.Numbers.Add(new(row, entry.Cell, problem, quantities.Of(facts, problem), printed));
            }
        }
        catch (InputException fault)
        {
            open[0] = new(entry.Cell.Place, fault.Message);
        }

        table.Questions.AddRange(open.OfType<Question>().Select(question => ((Cell?)entry.Cell, question)));
    }
}
