using System.Net;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>One page that holds everything, plots included, and loads nothing. It shows what the run covered.</summary>
internal sealed class HtmlReport(Verification run, Provenance provenance)
{
    private const string Key =
        "<p class=\"made\">For a formula, “computed” is its deviation from the numerical value, and “fall” is the factor by "
        + "which that changes as ε falls from 1e-3 to 1e-5: about 0.1 if the formula is right.</p>";

    private Checklist List => run.Checklist;

    /// <summary>The figures that this run has the evidence for.</summary>
    public IEnumerable<Figure> Figures()
    {
        ToyFigures toy = new(List);
        (string Prefix, Func<Figure> Draw)[] all =
        [
            ("figure/1/", toy.GroundEnergy),
            ("figure/2/", toy.FluxMass),
            ("figure/3/", ToyFigures.Knots),
            ("figure/4/", () => toy.SplineError(false)),
            ("figure/5/", () => toy.SplineError(true)),
            ("table2/", toy.WaveFunctions),
        ];
        foreach (var (_, draw) in all.Where(figure => Covers(figure.Prefix)))
        {
            yield return draw();
        }

        Claim[] simulated =
        [
            .. run.Claims.Where(claim =>
                claim.Exact is not null && !claim.Id.Contains("/a=0/", StringComparison.Ordinal)
            ),
        ];
        Claim[] printed =
        [
            .. run.Claims.Where(claim =>
                claim.Comparison is not null && simulated.Any(ours => ours.Id == claim.Id + "/simulated")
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
            <h1>{(Covers("text/row-") ? "A table of claims, checked" : "Vohwinkel's hep-lat/9410010, checked")}</h1>
            <ul class="counts">{counts}</ul>
            <p class="made">patchmc {Text(ProgramVersion.Text)}, level {provenance.Level}, seed {Invariant($"{provenance.Seed}")}: <code>{Text(provenance.Command)}</code></p>
            {Section("Moved since the baseline", string.Concat((provenance.Moved ?? []).Select(moved => $"<p class=\"failed\">{Text(moved.ToString())}</p>")))}
            {Section("Not confirmed as printed", open.Length == 0 ? "<p>Nothing.</p>" : ClaimTable(open) + Key)}
            {Section("The tables, side by side", new SideBySide(run).Html())}
            {Section("Figures", Grid("large", figures.Select(figure =>
                $"<figure>{figure.Chart.ToSvg(figure.Name)}<figcaption><b>{Text(figure.Title)}.</b> {Text(figure.Caption)}</figcaption></figure>")))}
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

    private static string ClaimTable(IEnumerable<Claim> claims) =>
        "<div class=\"scroll\"><table class=\"claims\"><tr><th>claim<th>verdict<th>printed<th>computed<th>distance<th>note</tr>\n"
        + string.Concat(
            claims.Select(c =>
                $"<tr><td><code title=\"docs/derivations/{c.Page}.md\">{Text(c.Id)}</code><td class=\"{c.VerdictName}\">{c.VerdictName}<td>{Text(c.Printed)}"
                + $"<td>{c.ComputedText}<td>{c.DistanceText}<td>{Text(c.Note)}</tr>\n"
            )
        )
        + "</table></div>";

    private bool Covers(string prefix) =>
        run.Claims.Any(claim => claim.Id.StartsWith(prefix, StringComparison.Ordinal));

    private string Extrapolations() =>
        Folded(
            "The black curve passes through the exact masses. Filled points and the dashed fit are ours; open points are the paper's, moved slightly right.",
            List.Data.Rows("table4.csv")
                .GroupBy(row => row["g"])
                .Select(rows =>
                    (
                        $"g = {rows.Key}",
                        rows.Select(row =>
                                Su2Table.StateOf(List, row) is string state
                                    ? MassFigures.Extrapolation(
                                        List,
                                        ReferenceData.Number(rows.Key),
                                        state,
                                        [
                                            .. Su2Table
                                                .Steps.Append("0")
                                                .Where(step => row[step] != "")
                                                .Select(step =>
                                                    (
                                                        ReferenceData.Number(step),
                                                        new Estimate(
                                                            ReferenceData.Number(row[step]),
                                                            PrintedNumber.Parse(row[step]).Error ?? 0
                                                        )
                                                    )
                                                ),
                                        ]
                                    )
                                    : null
                            )
                            .OfType<Chart>()
                            .ToArray()
                    )
                ),
            "fit"
        );

    private string EffectiveMasses() =>
        Folded(
            "The band is the fit with its error, over its window. The dashed line is the exact mass, which the fit does not know.",
            List.Simulations.Done.Where(done => done.Setup.Kinetic == Kinetic.KineticNames.Improved)
                .OrderBy(done => done.Setup.G ?? double.MaxValue)
                .ThenByDescending(done => done.Setup.Step)
                .Select(done =>
                    (
                        done.Setup.G is null
                            ? Invariant($"toy model, ε = {done.Setup.Step}")
                            : Invariant($"g = {done.Setup.G}, a = {done.Setup.Step}"),
                        done.Analysis.Masses.Select(state =>
                                MassFigures.Plateau(state, state.State, List.Exact[done.Setup, state.State].Value)
                            )
                            .ToArray()
                    )
                ),
            "plateau"
        );
}
