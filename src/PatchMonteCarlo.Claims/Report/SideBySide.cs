using System.Globalization;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The paper's four tables in their own layout, with our values below each printed one.</summary>
internal sealed class SideBySide(Verification run)
{
    private readonly Dictionary<ClaimId, Claim> claims = run.Claims.ToDictionary(claim => claim.Place);

    public string Html()
    {
        var tables = run.Checklist.Cells.GroupBy(cell => cell.Block).Where(table => ClaimsOf(table).Any()).ToArray();
        if (tables.Length == 0)
        {
            return "";
        }

        Claim[] shown = [.. tables.SelectMany(ClaimsOf)];
        var unconfirmed = shown.Where(claim => claim.Verdict != Verdict.Confirmed);
        string shades = string.Join(' ', unconfirmed.Select(ClassOf).Distinct().Select(Badge));
        string simulated = run.Checklist.Cells.Any(cell => Ours(cell) is not null)
            ? ", and below that the result of our own simulation"
            : "";
        string key = shades == "" ? "" : $" One that is not confirmed is shaded: {shades}";
        return $"<p>Below each printed number stands our exact value{simulated}. Digits in brackets are the error. "
            + $"{StateKey.Pointer} A number that this run checked links to its claim. "
            + $"{Words.Of("confirmed")}{key}</p>\n"
            + $"<p>{Link("after-tables", "Skip the tables")}</p>\n"
            + Grid("large", tables.Select(Table))
            + "<span id=\"after-tables\"></span>";
    }

    private static string Cell(Claim? claim, string text, string kind)
    {
        if (claim is null || text == "")
        {
            return $"<td class=\"{kind}\">{Text(text)}";
        }

        string shade = claim.Verdict == Verdict.Confirmed || kind == "exact" ? "" : $" {ClassOf(claim)}";

        // An exact value leads where the number above it does, and needs no stop of the tab key.
        string link = $"<a href=\"#{Text(claim.Id)}\"{(kind == "exact" ? " tabindex=\"-1\"" : "")}>{Text(text)}</a>";
        return $"<td class=\"{kind}{shade}\" title=\"{Text(claim.Comparison?.Words)}\">{link}";
    }

    // Two digits more than were printed show the rounding.
    private static string Digits(Estimate exact, string printed)
    {
        const int LeastDecimals = 5;
        var number = PrintedNumber.TryParse(printed);
        int decimals = Math.Max(LeastDecimals, (number?.Decimals ?? 0) + (number?.Error is null ? 2 : 1));
        string format = printed.Contains('e') ? Scientific(exact) : Invariant($"F{decimals}");
        return exact.Value.ToString(format, CultureInfo.InvariantCulture);
    }

    // A small difference of energies is known to fewer digits. The last one shown is the first of its error.
    private static string Scientific(Estimate exact)
    {
        const int MostDecimals = 7;
        double known = Math.Floor(Math.Log10(Math.Abs(exact.Value))) - Math.Floor(Math.Log10(exact.Error));
        return $"0.{new string('0', (int)Math.Clamp(known, 1, MostDecimals))}e-0";
    }

    private Claim? At(ClaimId? id) => id is null ? null : claims.GetValueOrDefault(id);

    private Claim? Ours(PaperCell cell) => At(cell.Id.Below("simulated"));

    private IEnumerable<Claim> ClaimsOf(IEnumerable<PaperCell> cells) =>
        cells.SelectMany(cell => new[] { At(cell.Id), Ours(cell), At(cell.Label) }).OfType<Claim>();

    private string Table(IGrouping<PaperBlock, PaperCell> cells)
    {
        var (name, corner, coupling) = cells.Key;
        PaperCell[][] rows = [.. cells.Chunk(cells.DistinctBy(cell => cell.Column).Count())];
        var columns = rows[0].Select(cell => $"<th>{Prose.InlineHtml(cell.Column)}");
        string head = $"<thead><tr><th class=\"name\">{corner}<th class=\"line\">{string.Concat(columns)}</tr>";
        string title = Words.In(name, "title", ("coupling", $"g = {coupling}"));
        string caption = Words.In(name, "caption", ("units", Words.Of("units")));
        return $"<div id=\"{cells.Key.Anchor}\" class=\"block\"><h3>{Prose.InlineHtml(title)}</h3>"
            + $"<p class=\"made\">{Prose.InlineHtml(caption + (coupling is null ? "" : OnTheWholeOfTable4()))}</p>"
            + $"{Report.Html.Table("paper", rows.Select(Lines).Prepend(head))}</div>";
    }

    // The column a = 0 is left out, since it is fitted to the others.
    private string OnTheWholeOfTable4()
    {
        double[] distances =
        [
            .. run.From(Source.Paper)
                .Claims.Where(claim => claim is { Place: { Part: PaperPart.Table, Number: 4 }, Stage: Stage.Solve })
                .Where(claim => claim.Comparison?.Unit == Measure.Sigmas)
                .Select(claim => claim.Comparison!.Distance),
        ];
        double chiSquare = distances.Sum(distance => distance * distance);
        return distances.Length < 2
            ? ""
            : Invariant($" Over all couplings, the {distances.Length} simulated masses of the paper that we checked ")
                + Invariant($@"have $\chi^2 = {chiSquare:F0}$ against the exact ones. ")
                + "Honest errors give about as much as there are masses, and generous ones less.";
    }

    private string Lines(PaperCell[] row)
    {
        List<(string Name, IEnumerable<string> Cells)> lines =
        [
            ("printed", row.Select(cell => Cell(At(cell.Id), cell.Printed, "printed"))),
            ("exact", row.Select(Exact)),
        ];
        if (row.Any(cell => Ours(cell) is not null))
        {
            lines.Add(("our run", row.Select(Ours).Select(c => Cell(c, c?.Comparison?.Stated ?? "", "ours"))));
        }

        Claim? label = At(row[0].Label);
        string name = Invariant($"<th rowspan=\"{lines.Count}\" class=\"name")
            + (label is null ? $"\">{Text(row[0].Row)}" : $" {ClassOf(label)}\">{Link(label.Id, Text(row[0].Row))}");
        var rows = lines.Select(line => $"<th class=\"line\">{line.Name}{string.Concat(line.Cells)}");
        return $"<tbody><tr>{name}{string.Join("<tr>", rows)}";
    }

    // A basis size is held to a bound, and has no exact value.
    private string Exact(PaperCell cell)
    {
        Comparison? printed = At(cell.Id)?.Comparison;
        Estimate? ofOurRun = Ours(cell)?.Exact is double value ? new(value, 0) : null;
        Estimate? exact = printed?.Unit == Measure.OfBound ? null : printed?.Computed ?? ofOurRun;
        return Cell(At(cell.Id) ?? Ours(cell), exact is null ? "" : Digits(exact.Value, cell.Printed), "exact");
    }
}
