using System.Globalization;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Problems;
using static PatchMonteCarlo.Claims.Report.HtmlReport;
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
            Table("Table 1. Energies with the naive term", Rows("table1.csv"), "step", ["E0", "Ea-1/2", "E1"], Table1Id)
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
            : $"<p>A cell that is not confirmed is coloured. Point at a cell for its distance.</p>\n{tables}";
    }

    private static ClaimId Table1Id(Row row, string column) => ClaimId.Table(1, $"step={row["step"]}/{column}");

    private static ClaimId Table2Id(Row row, string column) =>
        ClaimId.Table(2, $"step={row["step"]}/{column.Replace(' ', '/')}");

    private static ClaimId Table3Id(Row row, string column) =>
        ClaimId.Table(3, $"{StateNames.Resolve(new ToySpec(), row["state"])}/{column}");

    private static string Cell(Claim? claim, string text, string kind)
    {
        if (claim is null || claim.Verdict == Verdict.Confirmed)
        {
            return $"<td class=\"{kind}\" title=\"{claim?.DistanceText}\">{Text(text)}";
        }

        string title = $"{claim.VerdictName}: {claim.DistanceText}";
        return $"<td class=\"{kind} {claim.VerdictName}\" title=\"{title}\">{Text(text)}";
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

        var simulated = columns.Where(column => rows.Any(row => Ours(row, column) is not null)).ToHashSet();
        string Cells(Row row, string column) =>
            Cell(Printed(row, column), row[column], "printed")
            + Cell(
                null,
                Exact(Printed(row, column)?.Comparison?.Computed.Value ?? Ours(row, column)?.Exact, row[column]),
                "exact"
            )
            + (
                simulated.Contains(column) ? Cell(Ours(row, column), Ours(row, column)?.ComputedText ?? "", "ours") : ""
            );
        return $"<h3>{title}</h3><div class=\"scroll\"><table class=\"paper\"><tr><th rowspan=\"2\">{key}"
            + string.Concat(
                columns.Select(c =>
                    $"<th class=\"printed\" colspan=\"{(simulated.Contains(c) ? "3" : "2")}\">{Text(c)}"
                )
            )
            + "</tr><tr>"
            + string.Concat(
                columns.Select(c =>
                    $"<th class=\"printed\">printed<th>exact{(simulated.Contains(c) ? "<th>our run" : "")}"
                )
            )
            + "</tr>\n"
            + string.Concat(
                rows.Select(row =>
                    $"<tr><th>{Text(row[key])}{string.Concat(columns.Select(column => Cells(row, column)))}</tr>\n"
                )
            )
            + "</table></div>\n";
    }
}
