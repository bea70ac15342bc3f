using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using static PatchMonteCarlo.Claims.Report.HtmlReport;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The paper's four tables in their own layout, with our values beside each printed one.</summary>
internal sealed class SideBySide(Verification run)
{
    private readonly Dictionary<string, Claim> claims = run.Claims.ToDictionary(claim => claim.Id);

    public string Html()
    {
        ReferenceData data = run.Checklist.Data;
        string tables =
            Table(
                "Table 1. Energies with the naive term",
                data.Rows("table1.csv"),
                "step",
                ["E0", "Ea-1/2", "E1"],
                (row, c) => $"table1/step={row["step"]}/{c}"
            )
            + Table(
                "Table 2. The flux mass of the toy model",
                data.Rows("table2.csv"),
                "step",
                ["ma RR", "ma MC", "ma gd"],
                Table2Id
            )
            + Table(
                "Table 2. The l = 1 mass of the toy model",
                data.Rows("table2.csv"),
                "step",
                ["m1 RR", "m1 MC", "m1 gd"],
                Table2Id
            )
            + Table(
                "Table 3. The improved term",
                data.Rows("table3.csv"),
                "state",
                ["exact", "MC"],
                (row, c) => $"table3/{StateNames.Resolve("toy", row["state"])}/{c}"
            )
            + string.Concat(
                data.Rows("table4.csv")
                    .GroupBy(row => row["g"])
                    .Select(rows =>
                        Table(
                            $"Table 4. SU(2) at g = {rows.Key}, by step a",
                            rows,
                            "state",
                            [.. Su2Table.Steps, "0", "cont."],
                            (row, c) =>
                                $"table4/g={row["g"]}/{(c == "cont." ? "cont" : $"a={c}")}/{Su2Table.StateOf(run.Checklist, row)}"
                        )
                    )
            );
        return tables == ""
            ? ""
            : $"<p>A cell that is not confirmed is coloured. Point at a cell for its distance.</p>\n{tables}";
    }

    private static string Table2Id(Row row, string column) => $"table2/step={row["step"]}/{column.Replace(' ', '/')}";

    private static string Cell(Claim? claim, string text, string kind) =>
        claim is null || claim.Verdict == Verdict.Confirmed
            ? $"<td class=\"{kind}\" title=\"{claim?.DistanceText}\">{Text(text)}"
            : $"<td class=\"{kind} {claim.VerdictName}\" title=\"{claim.VerdictName}: {claim.DistanceText}\">{Text(text)}";

    // Two digits more than were printed show the rounding.
    private static string Exact(double? value, string printed) =>
        value is not double number ? ""
        : printed.Contains('e') ? number.ToString("0.0000000e-0", System.Globalization.CultureInfo.InvariantCulture)
        : number.ToString(
            FormattableString.Invariant(
                $"F{Math.Max(5, (PrintedNumber.TryParse(printed)?.Digits.Scale ?? 0) + (printed.Contains('(') ? 1 : 2))}"
            ),
            System.Globalization.CultureInfo.InvariantCulture
        );

    private string Table(
        string title,
        IEnumerable<Row> rows,
        string key,
        string[] columns,
        Func<Row, string, string> id
    )
    {
        Claim? Printed(Row row, string column) => claims.GetValueOrDefault(id(row, column));
        Claim? Ours(Row row, string column) => claims.GetValueOrDefault(id(row, column) + "/simulated");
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
