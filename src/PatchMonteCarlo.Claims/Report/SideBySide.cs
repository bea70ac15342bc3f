using System.Globalization;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using static PatchMonteCarlo.Claims.Report.Html;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The paper's four tables in their own layout, with our values beside each printed one.</summary>
internal sealed class SideBySide(Verification run)
{
    private readonly Dictionary<ClaimId, Claim> claims = run.Claims.ToDictionary(claim => claim.Place);

    public string Html()
    {
        IReadOnlyList<Row> Rows(string file) => run.Checklist.Data.Rows(file);
        string[] Methods(string mass) => [$"{mass} RR", $"{mass} MC", $"{mass} gd"];
        string tables =
            Table(
                "Table 1. Energies with the naive term",
                Rows("table1.csv"),
                "step",
                ["basis", "E0", "Ea-1/2", "E1"],
                Table1Id
            )
            + Table("Table 2. The flux mass of the toy model", Rows("table2.csv"), "step", Methods("ma"), Table2Id)
            + Table("Table 2. The l = 1 mass of the toy model", Rows("table2.csv"), "step", Methods("m1"), Table2Id)
            + Table("Table 3. The improved term", Rows("table3.csv"), "state", ["exact", "MC"], Table3Id);
        foreach (var rows in Rows("table4.csv").GroupBy(row => row["g"]))
        {
            string title = $"Table 4. SU(2) at g = {rows.Key}, by step a";
            tables += Table(title, rows, "state", [.. Su2Table.Steps, "0", "cont."], Table4Id);
        }

        return tables == ""
            ? ""
            : $"<p>Each cell links to its claim. One that is not confirmed is coloured.</p>\n{tables}";
    }

    private static ClaimId Table1Id(Row row, string column) => ClaimId.Table(1, $"step={row["step"]}/{column}");

    private static ClaimId Table2Id(Row row, string column) =>
        ClaimId.Table(2, $"step={row["step"]}/{column.Replace(' ', '/')}");

    private static ClaimId Table3Id(Row row, string column) =>
        ClaimId.Table(3, $"{StateNames.InTable3(row["state"])}/{column}");

    private static string Cell(Claim? claim, string text, string kind)
    {
        if (claim is null || text == "")
        {
            return $"<td class=\"{kind}\">{Text(text)}";
        }

        string colour = claim.Verdict == Verdict.Confirmed || kind == "exact" ? "" : $" {ClassOf(claim)}";
        return $"<td class=\"{kind}{colour}\" title=\"{Text(claim.Comparison?.Words)}\">{Link(claim.Id, Text(text))}";
    }

    // Two digits more than were printed show the rounding.
    private static string Exact(double? value, string printed)
    {
        const int LeastDecimals = 5;
        var number = PrintedNumber.TryParse(printed);
        int decimals = Math.Max(LeastDecimals, (number?.Decimals ?? 0) + (number?.Error is null ? 2 : 1));
        string format = printed.Contains('e') ? "0.0000000e-0" : FormattableString.Invariant($"F{decimals}");
        return value?.ToString(format, CultureInfo.InvariantCulture) ?? "";
    }

    private ClaimId Table4Id(Row row, string column)
    {
        string step = column == "cont." ? "cont" : $"a={column}";
        return ClaimId.Table(4, $"g={row["g"]}/{step}/{Su2Table.StateOf(run.Checklist, row)}");
    }

    private string Table(
        string title,
        IEnumerable<Row> rows,
        string key,
        string[] columns,
        Func<Row, string, ClaimId> id
    )
    {
        Claim? Printed(Row row, string column) => claims.GetValueOrDefault(id(row, column));
        Claim? Ours(Row row, string column) => claims.GetValueOrDefault(id(row, column).Below("simulated"));
        if (!rows.Any(row => columns.Any(column => (Printed(row, column) ?? Ours(row, column)) is not null)))
        {
            return "";
        }

        // A basis size has no exact value, and only some columns were simulated.
        string[] Kinds(string column)
        {
            bool isSimulated = rows.Any(row => Ours(row, column) is not null);
            string[] withExact = isSimulated ? ["printed", "exact", "our run"] : ["printed", "exact"];
            return column == "basis" ? ["printed"] : withExact;
        }

        string Cells(Row row, string column)
        {
            Claim? printed = Printed(row, column);
            Claim? ours = Ours(row, column);
            string[] cells =
            [
                Cell(printed, row[column], "printed"),
                Cell(printed ?? ours, Exact(printed?.Comparison?.Computed.Value ?? ours?.Exact, row[column]), "exact"),
                Cell(ours, ours?.Comparison?.Stated ?? "", "ours"),
            ];
            return string.Concat(cells.Take(Kinds(column).Length));
        }

        string Line(Row row) =>
            $"<tr>{Cell(LabelOf(row), row[key], "label")}{string.Concat(columns.Select(c => Cells(row, c)))}</tr>";
        string Upper(string column) =>
            FormattableString.Invariant($"<th class=\"printed\" colspan=\"{Kinds(column).Length}\">{Text(column)}");
        string Lower(string column) => $"<th class=\"printed\">{string.Join("<th>", Kinds(column))}";
        string[] head =
        [
            $"<tr><th rowspan=\"2\">{key}{string.Concat(columns.Select(Upper))}</tr>",
            $"<tr>{string.Concat(columns.Select(Lower))}</tr>",
        ];
        return $"<h3>{title}</h3>{Report.Html.Table("paper", head.Concat(rows.Select(Line)))}";
    }

    // Only a label that the caption of Table 4 does not define is a claim.
    private Claim? LabelOf(Row row) =>
        row.ContainsKey("g") && !StateNames.Table4.ContainsKey(row["state"])
            ? claims.GetValueOrDefault(Su2Table.IdOf(row, "label"))
            : null;
}
