using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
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
        );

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
        IReadOnlyList<RatioName> ratios = RatioName.AllIn(given, problems[0].Model);

        using StopSignals stop = new();
        bool hasTolerance = given.Has(Inputs.Tolerance.Name);
        SolverGoal goal = new()
        {
            Count = given.Value(Inputs.Su2Levels),
            Tolerance = hasTolerance ? given.Value(Inputs.Tolerance) : null,
            BestEffort = !hasTolerance,
        };
        Solved[] points = SolveUntilStopped(problems, goal, ratios, call, stop.Token);
        bool isComplete =
            points.Length == problems.Length && !(given.Has("prove") && stop.Token.IsCancellationRequested);
        if (plot is not null && points.Length > 0)
        {
            UserFile.WriteText(plot, Plot(points, asRatios: given.Has("ratios")).ToSvg("scan", 720, 520));
        }

        JsonObject json = given.IsRange(Inputs.Coupling.Name)
            ? new() { ["scan"] = Output.Array(points, Json) }
            : points.Select(Json).FirstOrDefault([]);
        json["complete"] = isComplete;
        string text = string.Join('\n', points.Select(point => Text(point, goal.Count)));
        var csv = Csv(problems[0], points, given.Has("prove"));
        return new(json, text, csv) { Status = isComplete ? Status.Success : Status.Stopped };
    }

    private static Solved[] SolveUntilStopped(
        Problem[] problems,
        SolverGoal goal,
        IReadOnlyList<RatioName> ratios,
        Invocation call,
        CancellationToken stop
    )
    {
        List<Solved> points = [];
        Terminal terminal = call.Terminal;
        void Solve(Problem problem)
        {
            string where = Invariant($"g = {problem.Setting(Settings.Coupling)}");
            var watched = call.Compute(stop) with { Progress = words => terminal.Progress($"{where}: {words}") };
            var spectrum = Spectrum.Solve(problem, goal, watched);
            points.Add(new(spectrum, ratios, call.Given.Has("prove") ? new(spectrum, watched) : null));
            foreach (string warning in spectrum.Warnings.Concat(points[^1].Proofs?.Warnings ?? []))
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

    private static Chart Plot(Solved[] points, bool asRatios)
    {
        (double X, double Y) At(Solved point, string state, int level)
        {
            double mass = point.Spectrum.Masses[state][level].Value;
            return asRatios ? (point.Z, mass / point.Z) : (point.G, mass);
        }

        var curves =
            from state in points[0].Spectrum.Masses
            from level in Enumerable.Range(0, state.Value.Count)
            select (state.Key, points.OrderBy(point => point.G).Select(point => At(point, state.Key, level)));
        return asRatios
            ? ScanChart.Of("z = m(A1+) L", "mass / m(A1+)", curves)
            : ScanChart.Of("coupling g", "mass", curves);
    }

    private static IEnumerable<object?[]> Csv(Problem first, Solved[] points, bool hasProofs)
    {
        var (_, term, step) = first;
        string[] further = ["kinetic", "action", .. first.Unusual()];
        object?[] theory = [.. further.Select(first.Setting)];
        object?[] Last(object?[] cells, object? low, object? high) => hasProofs ? [.. cells, low, high] : cells;
        yield return ["g", "step", "b", "state", "level", "value", "error", .. Last(further, "low", "high")];
        foreach (Solved point in points)
        {
            foreach (var (state, levels) in Rows(point.Spectrum))
            {
                foreach (var (k, level) in levels.Index())
                {
                    var ends = point.Proofs?[state, k].Ends;
                    object?[] last = Last(theory, ends?.Low, ends?.High);
                    yield return [point.G, step, term.B, state, k, level.Value, level.Error, .. last];
                }
            }

            foreach (Reading ratio in point.Ratios)
            {
                object?[] last = Last(theory, null, null);
                yield return [point.G, step, term.B, ratio.Name, 0, ratio.Value?.Value, ratio.Value?.Error, .. last];
            }
        }
    }

    private static IEnumerable<(string State, IReadOnlyList<Estimate> Levels)> Rows(Spectrum spectrum) =>
        spectrum.Masses.Select(pair => (pair.Key, pair.Value)).Prepend(("vacuum", [spectrum.GroundEnergy]));

    private static JsonObject Json(Solved point)
    {
        JsonObject Level(string state, int k) =>
            Output.Joined(Output.Of(point.Spectrum.Masses[state][k]), point.Proofs?.Json("enclosure", state, k) ?? []);
        JsonObject Ladder(string state)
        {
            var excited = Enumerable.Range(1, point.Spectrum.Masses[state].Count - 1);
            return Output.Joined(Level(state, 0), new() { ["excited"] = Output.Array(excited, k => Level(state, k)) });
        }

        JsonObject json = new()
        {
            ["g"] = point.G,
            ["z"] = point.Z,
            ["parameters"] = point.Problem.ToJson(),
            ["groundEnergy"] = point.Spectrum.GroundEnergy.Value,
            ["groundEnergyError"] = point.Spectrum.GroundEnergy.Error,
            ["converged"] = point.Spectrum.IsConverged,
            ["masses"] = Output.Object(point.Spectrum.Masses.Keys, state => state, Ladder),
        };
        json = Output.Joined(json, point.Proofs?.Json("groundEnergyEnclosure", ModelKind.Vacuum, 0) ?? []);
        if (point.Ratios.Any())
        {
            json["ratios"] = Output.Object(point.Ratios, ratio => ratio.Name, ratio => ratio.Json());
        }

        return json;
    }

    private static string Text(Solved point, int count)
    {
        string vacuum = Format.Estimate(point.Spectrum.GroundEnergy);
        object[] Level(object cell) => count > 1 ? [cell] : [];
        var rows =
            from state in point.Spectrum.Masses
            from level in state.Value.Index()
            select (object[])[state.Key, .. Level(level.Index), Format.Estimate(level.Item)];
        string?[][] ratios = [.. point.Ratios.Select(ratio => ratio.Row())];
        Problem problem = point.Problem;
        return Invariant($"{problem.Caption(isSolved: true)}, step {problem.Step}: vacuum energy {vacuum}\n")
            + Output.Table([["state", .. Level("level"), "mass"], .. rows])
            + (ratios.Length == 0 ? "" : "\n" + Output.Table([["ratio", "value", ""], .. ratios]))
            + (point.Proofs is null ? "" : "\n" + point.Proofs.Text());
    }

    private sealed record Solved(Spectrum Spectrum, IReadOnlyList<RatioName> RatioNames, Su2Enclosures? Proofs)
    {
        public IEnumerable<Reading> Ratios => RatioNames.Select(name => Reading.Of(name, Spectrum.Ratio));

        public Problem Problem => Spectrum.Problem;

        public double G => ((Su2Model)Problem.Model).G;

        /// <summary>m(A1+) L. Masses are in units of 1/L already.</summary>
        public double Z => Spectrum.Masses["A1+"][0].Value;
    }
}
