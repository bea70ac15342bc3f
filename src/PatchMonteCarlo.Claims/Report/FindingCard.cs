using OxyPlot.Legends;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>One corrected claim, with all that a referee needs to judge it.</summary>
internal static class FindingCard
{
    // A deviation that is exactly zero has no place on a logarithmic axis.
    private const double Rounding = 1e-16;

    /// <summary>Such as "Equation (13): the second term has the wrong sign".</summary>
    public static string Title(Claim claim) => $"{claim.Topic.Where.Split(',')[0]}: {claim.Correction?.Erratum.Reason}";

    public static string Of(Claim claim, Verification run, string name)
    {
        Erratum erratum = claim.Correction!.Value.Erratum;
        Topic topic = claim.Topic;
        string plot = claim.Formula is null ? "" : Plot(claim.Formula, name);
        string cell = claim.Cell is { Place: var place, Block: var table }
            ? $"<p>The number stands in {Prose.InlineHtml(place)}. See {Link(table.Anchor, "the table")}.</p>"
            : "";
        string[] links =
        [
            Link("findings", "all findings"),
            $"<a href=\"{Paper}\">the paper</a>",
            LinkTo(topic.Derivation),
            $"<code>patchmc explain {Text(claim.Id)}</code>",
        ];
        return $"""
            <article class="card" id="{Text(claim.Id)}">
            <h3>{Badge(erratum.Severity.Name())} {Text(Title(claim))}</h3>
            <p><span class="made">{Text(topic.Where)}. Claim tested:</span> {Prose.InlineHtml(topic.Says)}</p>{cell}
            {(claim.Formula is null ? "" : Equations(claim.Formula, topic.Equation!, run))}
            <p><b>Why.</b> {Prose.InlineHtml(erratum.Argument)}</p>
            <div class="evidence"><div>{Numbers(ClaimNumbers.Of(claim))}</div>{plot}</div>
            <p><b>The test.</b> {Prose.InlineHtml(topic.How)}</p>
            <p class="made">{string.Join(" · ", links)}</p>
            </article>

            """;
    }

    /// <summary>The two forms in TeX, with what this claim's changes make differ boxed.</summary>
    public static (string Printed, string Corrected) Tex(FormulaTest formula) =>
        (
            TexWriter.Of(formula.Forms.Printed, formula.OwnChanges),
            TexWriter.Of(formula.Corrected.Text, formula.OwnChanges.Select(change => change.Undone))
        );

    private static string Equations(FormulaTest formula, string key, Verification run)
    {
        var (printed, corrected) = Tex(formula);
        string symbols = run.Checklist.Data.SymbolsOf(key);
        string other = formula.OtherChanges.Count > 0 ? OnTheOtherCorrection(formula, run) : "";
        return $"""
            <div class="form wrong"><span>printed</span>{MathHtml.Display(printed)}</div>
            <div class="form right"><span>corrected</span>{MathHtml.Display(corrected)}</div>
            <p class="made">{Prose.InlineHtml(symbols)}</p>{other}
            """;
    }

    // A run of a few claims may lack the other card.
    private static string OnTheOtherCorrection(FormulaTest formula, Verification run)
    {
        ReferenceData data = run.Checklist.Data;
        string id = data.ErratumIds.First(other => data.ErratumOf(other)!.Changes.Contains(formula.OtherChanges[0]));
        string reason = Text(data.ErratumOf(id)!.Reason);
        return "<p>The forms differ in one more place, which is not boxed because it has its own card: "
            + $"{(run.Findings.Any(claim => claim.Id == id) ? Link(id, reason) : reason)}. That other correction is "
            + "supplied in both curves and in all numbers here, so that they show the effect of this one alone.</p>";
    }

    private static string Numbers(ClaimNumbers numbers)
    {
        string where = numbers.Where == "" ? "" : $"<p>{Prose.InlineHtml(numbers.Where)}:</p>";
        var rows = numbers.Rows.Select(row =>
            $"<tr><th>{Text(row.Name)}<td>{Text(row.Value)}<td>{Text(row.Distance)}</tr>"
        );
        return where + Table("numbers", rows.Prepend(Headings("", "value", "off by")));
    }

    private static string Plot(FormulaTest formula, string name)
    {
        string caption = $"{formula.Criteria[0].Demand}{Powers(formula)} Set-up: {formula.Setting.Description}.";
        string plot = Deviations(formula).ToSvg(name, 400, 250);
        return $"<figure>{plot}<figcaption>{Prose.InlineHtml(caption)}</figcaption></figure>";
    }

    // Where both curves fall, only their slopes tell them apart.
    private static string Powers(FormulaTest formula)
    {
        Comparison printed = formula.Criteria[0].Test(formula.AsClaimed);
        Comparison corrected = formula.Criteria[0].Test(formula.Corrected);
        static string Slope(Comparison test) => Invariant($"{test.Computed.Value:0.00;-0.00;0.00}");
        double claimed = printed.Computed.Value - printed.Distance;
        return printed.Unit == Measure.Power
            ? Invariant($" The power should be {claimed:0.#}. ")
                + $"It is {Slope(printed)} {formula.NameAsClaimed}, and {Slope(corrected)} once corrected."
            : "";
    }

    private static Chart Deviations(FormulaTest formula)
    {
        Criterion shown = formula.Criteria[0];
        Setting setting = shown.Setting;
        (double X, double Y)[] Curve(Equation equation) =>
            [
                .. setting.Values.Select(at =>
                    (at, Math.Max(Rounding, Math.Abs(shown.Miss(setting.Sample(equation, at)))))
                ),
            ];
        var printed = Curve(formula.AsClaimed);
        var corrected = Curve(formula.Corrected);

        // Whole decades, so that the axis has labels.
        double[] decades = [.. printed.Concat(corrected).Select(point => Math.Log10(point.Y))];
        Scale y = new(
            shown.MissName,
            Math.Pow(10, Math.Floor(decades.Min() - 0.1)),
            Math.Pow(10, Math.Ceiling(decades.Max() + 0.1)),
            Log: true
        );
        string title = setting.Variable switch
        {
            "ε" => "time step ε",
            "δ" => "depth δ",
            string other => other,
        };
        Scale x = new(title, Log: setting.Far > 20 * setting.Near);
        return new Chart(x, y, LegendPosition.TopCenter)
            .Line(formula.NameAsClaimed, 1, printed)
            .Line("corrected", 0, corrected)
            .Points(null, 1, printed.Select(point => (point.X, new Estimate(point.Y, 0))), size: 3)
            .Points(null, 0, corrected.Select(point => (point.X, new Estimate(point.Y, 0))), size: 3);
    }
}
