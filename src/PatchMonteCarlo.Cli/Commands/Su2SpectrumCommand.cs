using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class Su2SpectrumCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "su2",
            "The vacuum energy and the nine masses of the SU(2) model, in the continuum or at a finite step.",
            "spectrum su2 --g 1.2:2.6:0.1 --plot masses.svg",
            [
                Flags.Coupling(Flags.Scan),
                Flag.For(
                    Inputs.SolvedStep,
                    "A",
                    "The step",
                    $"{Flags.ImprovedFrom} Below g = 1 it ends at 2g⁵. Default: 0, the continuum."
                ),
                Flag.For(Inputs.SolvedWall, "B", "The boundary parameter"),
                Flags.Kinetic,
                Flags.Detour,
                Flags.Action,
                Flags.Hamiltonian,
                new("states", "NAMES", "Solve only these, such as e1,E+,A1+*. A star is one level up. Default: all.")
                {
                    Repeats = true,
                },
                Flag.For(Inputs.Su2Levels, "N", "The levels in each sector"),
                Flag.For(
                    Inputs.Tolerance,
                    "X",
                    "The largest error of a mass",
                    Invariant($"At a finite step: {SolverGoal.Su2StepTolerance}. ")
                        + "A default gives way where it costs too much."
                ),
                new("prove", null, "Give each mass an interval that is proved to hold it, or say why there is none."),
                Flags.Threads,
                Flags.Ratio,
                new("plot", "FILE.svg", "Draw the masses against the coupling."),
                new("ratios", null, "In the plot, draw each mass over that of A1+, against z = m(A1+) L."),
                .. Flags.Coefficients,
            ],
            Run
        )
        {
            HasLatex = true,
        };

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        Problem[] theories = given.Problems(ModelKind.Su2.Name);

        // Only the improved term has a default step. Another term's continuum must be asked for.
        double step = theories[0].Term.IsImproved && !given.Has("step") ? 0 : call.Required("step");
        string? plot = call.PlotFile();
        if (given.Has("ratios") && plot is null)
        {
            throw new InputException("ratios", "needs --plot");
        }

        Problem[] problems = Array.ConvertAll(theories, theory => theory with { Step = step });
        Array.ForEach(problems, Spectrum.Check);
        Model model = problems[0].Model;
        IReadOnlyList<RatioName> ratios = RatioName.AllIn(given, model, isSolved: true);
        string[] chosen = [.. given.Names("states").Select(name => SolverGoal.Checked(name, model, "states"))];
        string[] shown = chosen is [] ? [.. model.States] : chosen;
        string[] forPlot = given.Has("ratios") ? [SolvedPoint.Scale] : [];

        using StopSignals stop = new();
        bool hasTolerance = given.Has(Inputs.Tolerance.Name);
        SolverGoal goal = new()
        {
            States = [.. shown.Union(ratios.SelectMany(r => new[] { r.Numerator, r.Denominator })).Union(forPlot)],
            Count = given.Value(Inputs.Su2Levels),
            Tolerance = hasTolerance ? given.Value(Inputs.Tolerance) : null,
            BestEffort = !hasTolerance,
        };
        SolvedPoint[] points = SolveUntilStopped(problems, goal, shown, ratios, call, stop.Token);
        bool isComplete =
            points.Length == problems.Length && !(given.Has("prove") && stop.Token.IsCancellationRequested);
        if (plot is not null && points.Length > 0)
        {
            UserFile.WriteText(plot, Plot(points, asRatios: given.Has("ratios")));
        }

        JsonObject json = given.IsRange(Inputs.Coupling.Name)
            ? new() { ["scan"] = Output.Array(points, point => point.Json()) }
            : points.Select(point => point.Json()).FirstOrDefault([]);
        json["complete"] = isComplete;
        string text = string.Join('\n', points.Select(point => point.Text()));
        var csv = Csv(problems[0], points, given.Has("prove"));
        return new(json, text, csv)
        {
            Latex = () => LatexTables.OfMasses([.. points.Select(point => point.Column())]),
            Status = isComplete ? Status.Success : Status.Stopped,
        };
    }

    private static SolvedPoint[] SolveUntilStopped(
        Problem[] problems,
        SolverGoal goal,
        string[] shown,
        IReadOnlyList<RatioName> ratios,
        Invocation call,
        CancellationToken stop
    )
    {
        List<SolvedPoint> points = [];
        Terminal terminal = call.Terminal;
        void Solve(Problem problem)
        {
            string where = Invariant($"g = {problem.Setting(Settings.Coupling)}");
            var watched = call.Compute(stop) with { Progress = words => terminal.Progress($"{where}: {words}") };
            var spectrum = Spectrum.Solve(problem, goal, watched);
            points.Add(new(spectrum, shown, ratios, call.Given.Has("prove") ? new(spectrum, shown, watched) : null));
            foreach (string warning in points[^1].Warnings)
            {
                terminal.Note($"{where}: {warning}");
            }
        }

        if (!StopSignals.UntilStopped(() => Array.ForEach(problems, Solve)))
        {
            terminal.Note(Invariant($"stopped after {points.Count} of {problems.Length} couplings"));
        }

        return [.. points];
    }

    private static string Plot(SolvedPoint[] points, bool asRatios)
    {
        var curves =
            from point in points.OrderBy(point => point.G)
            from level in point.Levels.DistinctBy(level => level.Name)
            let scale = asRatios ? point.Z!.Value : 1
            group (asRatios ? scale : point.G, level.Mass.Value / scale) by level.Name;
        return asRatios
            ? ScanChart.Svg("z = m(A1+) L", "mass / m(A1+)", [.. curves])
            : ScanChart.Svg("coupling g", "mass", [.. curves]);
    }

    private static IEnumerable<object?[]> Csv(Problem first, SolvedPoint[] points, bool hasProofs)
    {
        var (_, term, step) = first;
        string[] further = ["kinetic", "action", .. first.Unusual()];
        object?[] theory = [.. further.Select(first.Setting)];
        object?[] Last(object?[] cells, object? low, object? high) => hasProofs ? [.. cells, low, high] : cells;
        yield return ["g", "step", "b", "state", "level", "value", "error", .. Last(further, "low", "high")];
        foreach (SolvedPoint point in points)
        {
            foreach (var (state, k, mass) in point.Levels.Prepend(point.Vacuum))
            {
                var ends = point.Proofs?[state, k].Ends;
                object?[] last = Last(theory, ends?.Low, ends?.High);
                yield return [point.G, step, term.B, state, k, mass.Value, mass.Error, .. last];
            }

            foreach (Reading ratio in point.Ratios)
            {
                object?[] last = Last(theory, null, null);
                yield return [point.G, step, term.B, ratio.Name, 0, ratio.Value?.Value, ratio.Value?.Error, .. last];
            }
        }
    }
}
