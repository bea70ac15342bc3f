using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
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
            (PaperPart.Table, 2, ToyFigures.BoundaryLayer),
        ];
        foreach (var (_, _, draw) in all.Where(figure => Covers(figure.Part, figure.Number)))
        {
            yield return draw();
        }

        if (run.Claims.Any(claim => claim.Cell is { Measured: not null } cell && cell.Problem == Problem.Su2(1.4, 0)))
        {
            yield return MassFigures.Actions(List.Exact);
        }

        Claim[] simulated = [.. run.Claims.Where(claim => claim is { Stage: Stage.Simulate, Exact: not null })];
        Claim[] printed =
        [
            .. run.From(Source.Paper)
                .Claims.Where(claim =>
                    claim.Comparison is not null && simulated.Any(ours => ours.Place == claim.Place.Below("simulated"))
                ),
        ];
        if (simulated.Length > 0)
        {
            yield return MassFigures.Pulls("our-pulls", Census(simulated), 0, Pulls(simulated));
        }

        if (printed.Length > 0)
        {
            yield return MassFigures.Pulls("paper-pulls", Census(printed), 1, Pulls(printed));
        }
    }

    public string Extrapolations()
    {
        Fold Group(IGrouping<Model, PaperCell> cells)
        {
            var rows = cells.GroupBy(cell => cell.State!).Select(row => MassFigures.Extrapolation(List, [.. row]));
            string title = Invariant($"SU(2) at g = {((Su2Model)cells.Key).G:0.0}");
            return new(title, Words.Of("units"), [.. rows.OfType<Chart>()]);
        }

        var measured = List.Cells.Where(cell => cell is { Problem.Model: Su2Model, Measured: not null });
        return Folded(Words.Of("extrapolations"), measured.GroupBy(cell => cell.Problem!.Model).Select(Group), "fit");
    }

    public string EffectiveMasses()
    {
        Chart Plateau(Problem problem, StateMass state) =>
            PlateauChart.Of(state, StateNames.SymbolOf(state.State), List.Exact[problem, state.State].Value);
        Fold Group((Problem Problem, MassAnalysis Analysis) done) =>
            new(
                Title(done.Problem),
                string.Join(' ', [.. OnTheModel(done.Problem.Model), .. done.Analysis.Masses.SelectMany(OnTheFit)]),
                [.. done.Analysis.Masses.Where(m => m.Mass is not null).Select(state => Plateau(done.Problem, state))]
            );

        var runs = List
            .Simulations.Done.Where(done => done.Problem.Term.IsImproved)
            .OrderBy(done => (done.Problem.Model as Su2Model)?.G ?? double.MaxValue)
            .ThenBy(done => (done.Problem.Action, done.Problem.Term.B != 0))
            .ThenByDescending(done => done.Problem.Step);
        return Folded(Words.Of("plateaus"), runs.Select(Group), "plateau");
    }

    // Such as "SU(2) at g = 2 and the step a = 0.6", with all that differs from the paper's set-up.
    private static string Title(Problem problem)
    {
        string plain = problem.Model is Su2Model su2
            ? Invariant($"SU(2) at g = {su2.G} and the step a = {problem.Step}")
            : Invariant($"The toy model at the step ε = {problem.Step}");
        string step = problem.Model is Su2Model ? "a" : "ε";
        string?[] choices =
        [
            .. problem.Unusual().Select(name => Invariant($"{name}: {problem.Setting(name)}")),
            problem.Term.B == 0 ? null : Invariant($"wall: b = {problem.Term.B}"),
            problem.Action == ActionKind.Corrected ? $"action: corrected to have no error in {step}²" : null,
        ];
        string beyond = string.Join("; ", choices.OfType<string>());
        return beyond == "" ? plain : $"{plain}, beyond the paper ({beyond})";
    }

    private static IEnumerable<string> OnTheModel(Model model) =>
        model is not Su2Model su2 ? []
        : su2.Coefficients == Su2Coefficients.Extended ? [Words.Of("units"), Words.Of("extended")]
        : [Words.Of("units")];

    // What would look like a fault: a plot that is missing, or a fit that lies beside all its points.
    private static IEnumerable<string> OnTheFit(StateMass state)
    {
        string symbol = StateNames.SymbolOf(state.State);
        if (state is not { Mass: { } fit, Window: var (from, _) })
        {
            return [Words.Of("no-signal", ("state", symbol))];
        }

        Estimate[] fitted = [.. state.EffectiveMasses.Where(point => point.From >= from).Select(point => point.Mass)];
        bool isBelow = fitted.All(point => point.Value > fit.Value + fit.Error);
        bool isAbove = fitted.All(point => point.Value < fit.Value - fit.Error);
        return isBelow || isAbove ? [Words.Of("beside", ("state", symbol), ("side", isBelow ? "below" : "above"))] : [];
    }

    // Such as "16 masses (12 for Table 2, 4 for Table 3)".
    private static string Census(Claim[] claims)
    {
        static string Purpose(Claim claim) =>
            claim.Place.Part == PaperPart.Table ? Invariant($"Table {claim.Place.Number}") : "further checks";
        var parts = claims.CountBy(Purpose).Select(part => Invariant($"{part.Value} for {part.Key}"));
        return Invariant($"{claims.Length} {(claims.Length == 1 ? "mass" : "masses")} ({string.Join(", ", parts)})");
    }

    private static double[] Pulls(Claim[] claims) => Array.ConvertAll(claims, claim => claim.Comparison!.Distance);

    // Groups of small plots, of which the first is unfolded.
    private static string Folded(string caption, IEnumerable<Fold> groups, string name)
    {
        List<string> parts = [];
        foreach (var (title, note, charts) in groups.Where(group => group.Charts.Length > 0))
        {
            string[] plots =
            [
                .. charts.Select((chart, c) => chart.ToSvg(Invariant($"{name}{parts.Count}-{c}"), 400, 290)),
            ];
            string state = parts.Count == 0 ? " open" : "";
            string words = $"<b>{Html.Text(title)}.</b> {Prose.InlineHtml($"{caption} {note}")} {StateKey.Pointer}";

            // On a phone the plots fill several screens, so their caption comes first.
            string figure = $"<figure><figcaption>{words}</figcaption>{Html.Grid("small", plots)}</figure>";
            parts.Add($"<details{state}><summary>{Html.Text(title)}</summary>{figure}</details>\n");
        }

        return string.Concat(parts);
    }

    private bool Covers(PaperPart part, int number) =>
        run.Claims.Any(claim => claim.Place.Part == part && claim.Place.Number == number);

    /// <summary>A group of small plots, with what its caption has beyond the common one.</summary>
    private sealed record Fold(string Title, string Note, Chart[] Charts);
}
