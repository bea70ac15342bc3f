using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The plots of the report: those that a verification has the evidence for.</summary>
internal sealed class ReportFigures(Verification run)
{
    private Checklist List => run.Checklist;

    /// <summary>Those that are also written as files of their own.</summary>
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

        if (run.Claims.Any(claim => claim.Id.StartsWith("table4/g=1.4/a=0/", StringComparison.Ordinal)))
        {
            yield return MassFigures.Actions(List.Exact);
        }

        Claim[] simulated = [.. run.Claims.Where(claim => claim is { Stage: Stage.Simulate, Exact: not null })];
        Claim[] printed =
        [
            .. run.Claims.Where(claim =>
                claim.Comparison is not null && simulated.Any(ours => ours.Place == claim.Place.Below("simulated"))
            ),
        ];
        if (simulated.Length > 0)
        {
            yield return MassFigures.Pulls(
                "our-pulls",
                "Our simulations against the exact masses",
                0,
                Pulls(simulated)
            );
        }

        if (printed.Length > 0)
        {
            const string Title = "The paper's simulations against the exact masses";
            yield return MassFigures.Pulls("paper-pulls", Title, 1, Pulls(printed));
        }
    }

    public string Extrapolations()
    {
        var byCoupling = List.Data.Rows("table4.csv").GroupBy(row => row["g"]);
        return Folded(
            "The black curve passes through the exact masses. Filled points and the dashed fit are ours; "
                + "open points are the paper's, moved slightly right.",
            byCoupling.Select(rows => ($"g = {rows.Key}", rows.Select(Extrapolation).OfType<Chart>().ToArray())),
            "fit"
        );
    }

    public string EffectiveMasses()
    {
        static string Title(Problem problem) =>
            problem.Model is Su2Model su2
                ? Invariant($"g = {su2.G}, a = {problem.Step}, {problem.Action.Name()} action")
                : Invariant($"{problem.Model.Kind().Name} model, ε = {problem.Step}");
        Chart Plateau(Problem problem, StateMass state) =>
            PlateauChart.Of(state, state.State, List.Exact[problem, state.State].Value);
        (string, Chart[]) Group((Problem Problem, MassAnalysis Analysis) done) =>
            (Title(done.Problem), [.. done.Analysis.Masses.Select(state => Plateau(done.Problem, state))]);

        var runs = List
            .Simulations.Done.Where(done => done.Problem.Term.IsImproved)
            .OrderBy(done => done.Problem.Model.ValueOf(Inputs.Coupling) ?? double.MaxValue)
            .ThenBy(done => done.Problem.Action)
            .ThenByDescending(done => done.Problem.Step);
        return Folded(
            "The band is the fit with its error, over its window. "
                + "The dashed line is the exact mass, which the fit does not know.",
            runs.Select(Group),
            "plateau"
        );
    }

    private static double[] Pulls(Claim[] claims) => Array.ConvertAll(claims, claim => claim.Comparison!.Distance);

    // Groups of small plots, of which the first is unfolded.
    private static string Folded(string caption, IEnumerable<(string Title, Chart[] Charts)> groups, string name)
    {
        List<string> parts = [];
        foreach (var (title, charts) in groups.Where(group => group.Charts.Length > 0))
        {
            string[] plots =
            [
                .. charts.Select((chart, c) => chart.ToSvg(Invariant($"{name}{parts.Count}-{c}"), 400, 290)),
            ];
            string state = parts.Count == 0 ? " open" : "";
            parts.Add($"<details{state}><summary>{Html.Text(title)}</summary>{Html.Grid("small", plots)}</details>\n");
        }

        return parts.Count == 0 ? "" : $"<p>{caption}</p>\n{string.Concat(parts)}";
    }

    private bool Covers(PaperPart part, int number) =>
        run.Claims.Any(claim => claim.Place.Part == part && claim.Place.Number == number);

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
}
