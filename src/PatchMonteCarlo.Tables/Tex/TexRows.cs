using static PatchMonteCarlo.Tables.Cells.TexText;

namespace PatchMonteCarlo.Tables.Tex;

/// <summary>Cuts a tabular into rows and cells. It is told the place of each of its lines, from 0.</summary>
internal sealed class TexRows(TexColumns types, Func<int, Place> placeOf)
{
    private const string Length = @"(\s*\[\s*-?[0-9.]*\s*(\\[a-z]+\s*|(?<=[0-9.]\s*)[a-z]{2})\s*\])?";

    private static readonly Regex Head = Pattern($@"^{Options}\s*(?<preamble>{Braced})");
    private static readonly Regex HeadWithWidth = Pattern($@"^\s*{Braced}{Options}\s*(?<preamble>{Braced})");

    // What a longtable shows only on further pages, or to say "continued".
    private static readonly Regex Continued = Pattern(
        @"(?<=\\end(firsthead|head|foot))(?>((?!\\end(head|foot|lastfoot)).)*)\\end(?<part>head|foot|lastfoot)"
    );

    // What stands between two rows, and then a cell with its end. A gap parts them as a rule does.
    private static readonly Regex Token = Pattern(
        $$"""
            \G(?<rule>(?<=\]))? (?> ( \s+ | (?<rule>\\(hline|(top|mid|bottom|col|bot)rule|tableline){{End}}{{Length}})
                  | (?<rule>\\(hhline|Xhline|specialrule\s*{{Braced}}\s*{{Braced}})\s*{{Braced}})
                  | \\c(line|midrule){{Options}}\s*(\([^()]*\))?\s*\{\s*(?<count>[0-9]{1,3})[^{}]*\}
                  | \\(morecmidrules|(?<rule>addlinespace)|end(first)?head){{End}}{{Options}}
                  | \\rowcolor{{Options}}\s*{{Braced}}
                  | \\(?<rule>noalign)\s*\{\s*\\((small|med|big)skip|vskip[^{}\\]*|vspace\s*{{Braced}})\s*\} )* )
            (?<cell>(?>( [^\\{&]+ | {{Braced}} | \\begin\s*(?<name>\{[^{}]*\}).*?\\end\s*\k<name>
                       | \\(?!\\|tabularnewline|end(first)?head). | \{ )*))
            ( & | (?<last> (\\\\|\\tabularnewline)\s*\*?{{Length}} | ) )
            """
    );

    private static readonly Regex Wide = Pattern(
        $@"^\\multicolumn\s*\{{?\s*(?<count>[0-9]{{1,3}})\s*\}}?\s*(?<type>{Braced}|\w)\s*(?={Braced})"
    );

    private static readonly Regex Tall = Pattern(
        $@"^\{{?\s*\\multirow{Options}\s*\{{(?<count>-?[0-9]{{1,4}})\}}{Options}\s*({Braced}|[*=]){Options}"
    );

    private readonly List<Row> rows = [];
    private readonly List<(int Row, Cell Cell, int Rows)> tall = [];

    /// <summary>The least of the numbers that a pattern calls "count"; 0 if there is none.</summary>
    public static int Count(Match match) =>
        match.Groups["count"].Captures.Min(count => (int?)int.Parse(count.Value, CultureInfo.InvariantCulture)) ?? 0;

    public List<Row> Of(string name, string body)
    {
        Match head = (name is "tabular" or "longtable" or "array" ? Head : HeadWithWidth).Match(body);
        TexColumn[] columns = types.Of(TexMacros.Unbraced(head.Groups["preamble"].Value));
        bool HasNumbers(Match part) => part.Groups["part"].Value != "head" && Regex.IsMatch(part.Value, @"\d\.\d");
        body = Markup.Without(Continued, body, isKept: HasNumbers);
        LineCounter lines = new(body);
        List<Match> cells = [];
        foreach (Match token in Token.Matches(body, head.Length))
        {
            cells.Add(token);
            if (token.Groups["last"].Success)
            {
                int ruled = cells[0].Groups["rule"].Success ? 1 : Count(cells[0]);
                var texts = cells.Select(one => one.Groups["cell"]).Select(one => (one.Value, lines.Before(one.Index)));
                Cell[] row = [.. CellsOf([.. texts], columns).Take(Grid.MostColumns + 1)];
                rows.Add(new(row, RuledFrom: ruled > 0 ? ruled - 1 : int.MaxValue));
                cells.Clear();
            }
        }

        tall.ForEach(Stretch);
        return rows;
    }

    private IEnumerable<Cell> CellsOf((string Text, int Line)[] cells, TexColumn[] columns)
    {
        (string Text, string? Doubt, int First) glued = ("", null, 0);
        int next = 0;
        foreach (var (index, (source, line)) in cells.Index())
        {
            Match wide = Wide.Match(source);
            var own = wide.Success ? types.Of(TexMacros.Unbraced(wide.Groups["type"].Value)) : columns.Skip(next);
            TexColumn column = own.FirstOrDefault(new TexColumn());
            Match height = Tall.Match(source[wide.Length..]);
            string text = source[(wide.Length + height.Length)..].Trim();
            glued.Text += column.Siunitx is not null && !text.StartsWith('{') ? OfSiunitx(text) : $"${text}$";
            glued.Doubt ??= types.DoubtOf(text, column);
            next += Math.Max(1, Count(wide));
            if (column.Glue is not null && index < cells.Length - 1)
            {
                glued.Text += column.Glue;
                continue;
            }

            Cell cell = new(glued.Text, placeOf(line), glued.First + 1, glued.Doubt);
            tall.AddRange(height.Success ? [(rows.Count, cell, Count(height))] : []);
            for (glued = ("", null, glued.First); glued.First < next; glued.First++)
            {
                yield return cell;
            }
        }
    }

    // A \multirow covers the empty cells below it, or with a negative count those above.
    private void Stretch((int Row, Cell Cell, int Rows) span)
    {
        var (first, width) = (span.Cell.Column - 1, rows[span.Row].SpanOf(span.Cell));
        bool IsFree(Row? row) => row?.Cells.Skip(first).Take(width).Count(cell => cell.Text == "") == width;
        var others = Enumerable.Range(0, Math.Abs(span.Rows)).Select(by => span.Row + by * Math.Sign(span.Rows));
        foreach (Row? row in others.Skip(1).Select(rows.ElementAtOrDefault).TakeWhile(IsFree))
        {
            Array.Fill(row!.Cells, span.Cell, first, width);
        }
    }
}
