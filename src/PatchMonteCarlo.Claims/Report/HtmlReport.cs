using System.Net;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>One page that holds everything, plots included, and loads nothing. It shows what the run covered.</summary>
internal sealed class HtmlReport(Verification run, Provenance provenance)
{
    private const string Key =
        "<p class=\"made\">For a formula, “computed” is its deviation from the numerical value, and “fall” is the "
        + "factor by which that changes as ε falls from 1e-3 to 1e-5: about 0.1 if the formula is right.</p>";

    private Checklist List => run.Checklist;

    /// <summary>The figures that this run has the evidence for.</summary>
    public IEnumerable<Figure> Figures()
    {
        ToyFigures toy = new(List);
        (PaperPart Part, int Number, Func<Figure> Draw)[] all =
        [
            (PaperPart.Figure, 1, toy.GroundEnergy),
            (PaperPart.Figure, 2, toy.FluxMass),
            (PaperPart.Figure, 3, ToyFigures.Knots),
            (PaperPart.Figure, 4, () => toy.SplineError(false)),
            (PaperPart.Figure, 5, () => toy.SplineError(true)),
            (PaperPart.Table, 2, toy.WaveFunctions),
        ];
        foreach (var (_, _, draw) in all.Where(figure => Covers(figure.Part, figure.Number)))
        {
            yield return draw();
        }

        Claim[] simulated = [.. run.Claims.Where(claim => claim is { Stage: Stage.Simulate, Exact: not null })];
        Claim[] printed =
        [
            .. run.Claims.Where(claim =>
                claim.Comparison is not null && simulated.Any(ours => ours.Place == claim.Place.Below("simulated"))
            ),
        ];
        foreach (
            var (colour, name, title, cells) in new[]
            {
                (0, "our-pulls", "Our simulations", simulated),
                (1, "paper-pulls", "The paper's simulations", printed),
            }
        )
        {
            if (cells.Length > 0)
            {
                yield return MassFigures.Pulls(
                    name,
                    $"{title} against the exact masses",
                    colour,
                    [.. cells.Select(claim => claim.Comparison!.Distance)]
                );
            }
        }
    }

    public string Page(IReadOnlyList<Figure> figures)
    {
        Claim[] open =
        [
            .. run.Claims.Where(claim => claim.Verdict != Verdict.Confirmed).OrderByDescending(claim => claim.Verdict),
        ];
        string counts = string.Concat(
            Enum.GetValues<Verdict>()
                .Select(verdict => (Name: verdict.ToString().ToLowerInvariant(), Count: run.Count(verdict)))
                .Select(v =>
                    Invariant($"<li class=\"{(v.Count > 0 ? v.Name : "none")}\"><b>{v.Count}</b> {v.Name}</li>")
                )
        );
        string title = List.IsOwnTable ? "A table of claims, checked" : "Vohwinkel's hep-lat/9410010, checked";
        string maker = Invariant($"patchmc {ProgramVersion.Text}, level {provenance.Level}, seed {provenance.Seed}");
        static string Moved(Movement movement) => $"<p class=\"failed\">{Text(movement.ToString())}</p>";
        static string Framed(Figure figure) =>
            $"<figure>{figure.Chart.ToSvg(figure.Name)}"
            + $"<figcaption><b>{Text(figure.Title)}.</b> {Text(figure.Caption)}</figcaption></figure>";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>PatchMonteCarlo verification</title>
            <style>{ReferenceData.Resource("report.css")}</style>
            </head>
            <body>
            <h1>{title}</h1>
            <ul class="counts">{counts}</ul>
            <p class="made">{Text(maker)}: <code>{Text(provenance.Command)}</code></p>
            {Section("Moved since the baseline", string.Concat((provenance.Moved ?? []).Select(Moved)))}
            {Section("Not confirmed as printed", open.Length == 0 ? "<p>Nothing.</p>" : ClaimTable(open) + Key)}
            {Section("The tables, side by side", new SideBySide(run).Html())}
            {Section("Figures", Grid("large", figures.Select(Framed)))}
            {Section("Extrapolations in a²", Extrapolations())}
            {Section("Effective masses", EffectiveMasses())}
            {Section("Every claim", $"<details><summary>{run.Summary}</summary>{ClaimTable(run.Claims)}</details>")}
            </body>
            </html>

            """;
    }

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    private static string Section(string title, string body) => body == "" ? "" : $"<h2>{title}</h2>\n{body}";

    private static string Grid(string size, IEnumerable<string> cells) =>
        string.Join('\n', cells) is { Length: > 0 } body ? $"<div class=\"grid {size}\">\n{body}\n</div>" : "";

    // Groups of small plots, of which the first is unfolded.
    private static string Folded(string caption, IEnumerable<(string Title, Chart[] Charts)> groups, string name) =>
        string.Concat(
            groups
                .Where(group => group.Charts.Length > 0)
                .Select(
                    (group, g) =>
                        $"<details{(g == 0 ? " open" : "")}><summary>{Text(group.Title)}</summary>"
                        + Grid(
                            "small",
                            group.Charts.Select((chart, c) => chart.ToSvg(Invariant($"{name}{g}-{c}"), 400, 290))
                        )
                        + "</details>\n"
                )
        )
            is { Length: > 0 } body
            ? $"<p>{caption}</p>\n{body}"
            : "";

    private static string ClaimTable(IEnumerable<Claim> claims)
    {
        static string Row(Claim claim) =>
            $"<tr><td><code title=\"docs/derivations/{claim.Page}.md\">{Text(claim.Id)}</code>"
            + $"<td class=\"{claim.VerdictName}\">{claim.VerdictName}<td>{Text(claim.Printed)}"
            + $"<td>{claim.ComputedText}<td>{claim.DistanceText}<td>{Text(claim.Note)}</tr>\n";
        return "<div class=\"scroll\"><table class=\"claims\">"
            + "<tr><th>claim<th>verdict<th>printed<th>computed<th>distance<th>note</tr>\n"
            + string.Concat(claims.Select(Row))
            + "</table></div>";
    }

    private bool Covers(PaperPart part, int number) =>
        run.Claims.Any(claim => claim.Place.Part == part && claim.Place.Number == number);

    private string Extrapolations()
    {
        var byCoupling = List.Data.Rows("table4.csv").GroupBy(row => row["g"]);
        return Folded(
            "The black curve passes through the exact masses. Filled points and the dashed fit are ours; "
                + "open points are the paper's, moved slightly right.",
            byCoupling.Select(rows => ($"g = {rows.Key}", rows.Select(Extrapolation).OfType<Chart>().ToArray())),
            "fit"
        );
    }

    private Chart? Extrapolation(IReadOnlyDictionary<string, string> row)
    {
        if (Su2Table.StateOf(List, row) is not string state)
        {
            return null;
        }

        List<(double Step, Estimate Mass)> printed = [];
        foreach (string step in Su2Table.Steps.Append("0").Where(step => row[step] != ""))
        {
            var cell = PrintedNumber.Parse(row[step]);
            printed.Add((ReferenceData.Number(step), new(cell.Value, cell.Error ?? 0)));
        }

        return MassFigures.Extrapolation(List, ReferenceData.Number(row["g"]), state, printed);
    }

    private string EffectiveMasses()
    {
        static string Title(Problem problem) =>
            problem.Model is Su2Spec su2
                ? Invariant($"g = {su2.G}, a = {problem.Step.Length}")
                : Invariant($"{problem.Model.Kind.Name} model, ε = {problem.Step.Length}");
        Chart Plateau(Problem problem, StateMass state) =>
            MassFigures.Plateau(state, state.State, List.Exact[problem, state.State].Value);
        (string, Chart[]) Group((Problem Problem, MassAnalysis Analysis) done) =>
            (Title(done.Problem), [.. done.Analysis.Masses.Select(state => Plateau(done.Problem, state))]);

        var runs = List
            .Simulations.Done.Where(done => done.Problem.Term.IsExact)
            .OrderBy(done => done.Problem.Model.ValueOf(Inputs.Coupling) ?? double.MaxValue)
            .ThenByDescending(done => done.Problem.Step.Length);
        return Folded(
            "The band is the fit with its error, over its window. "
                + "The dashed line is the exact mass, which the fit does not know.",
            runs.Select(Group),
            "plateau"
        );
    }
}
