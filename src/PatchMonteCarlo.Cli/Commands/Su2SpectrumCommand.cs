using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class Su2SpectrumCommand
{
    // Each digit costs far more than in the continuum.
    private const double FiniteStepTolerance = 1e-5;

    public static CommandSpec Spec { get; } =
        new(
            "su2",
            "The vacuum energy and the nine masses of the SU(2) model, in the continuum or at a finite step.",
            "spectrum su2 --g 1.2:2.6:0.1 --plot masses.svg",
            [
                .. Flags.Couplings([Su2Spec.Description], Flags.Scan),
                Flag.For(
                    Inputs.SolvedStep,
                    "A",
                    "The step",
                    $"{Flags.ImprovedFrom} Below g = 1 it ends at 2g⁵. Default: 0, the continuum."
                ),
                Flag.For(Inputs.SolvedWall, "B", "The boundary parameter"),
                Flags.Kinetic,
                Flags.Action,
                Flags.Hamiltonian,
                Flag.For(Inputs.Su2Levels, "N", "The levels in each sector"),
                Flag.For(
                    Inputs.Tolerance,
                    "X",
                    "The largest error of a mass",
                    Invariant($"At a finite step: {FiniteStepTolerance}. A default gives way where it costs too much.")
                ),
                Flags.Threads,
                new("plot", "FILE.svg", "Draw the masses against the coupling."),
                new("ratios", null, "In the plot, draw each mass over that of A1+, against z = m(A1+) L."),
                .. Flags.Coefficients([Su2Spec.Description]),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        TermSpec term = given.Term();

        // Only the improved term has a default step. Another term's continuum must be asked for.
        TimeStep step = term.IsExact && !given.Has("step") ? TimeStep.Continuum : new(call.Required("step"));
        string? plot = call.PlotFile();
        if (given.Has("ratios") && plot is null)
        {
            throw new InputException("ratios", "needs --plot");
        }

        Su2Spec[] models = [.. given.Models(Su2Spec.Description).Cast<Su2Spec>()];
        foreach (Su2Spec model in models)
        {
            model.CheckSolvable(term, step);
        }

        using StopSignals stop = new();
        bool hasTolerance = given.Has(Inputs.Tolerance.Name);
        Su2SpectrumOptions options = new()
        {
            Action = given.Action(),
            Count = given.Value(Inputs.Su2Levels),
            Tolerance = hasTolerance || step.IsContinuum ? given.Value(Inputs.Tolerance) : FiniteStepTolerance,
            BestEffort = !hasTolerance,
            Compute = call.Compute(stop.Token),
        };
        Problem[] problems = [.. models.Select(model => new Problem(model, term, step) { Action = options.Action })];
        Solved[] points = SolveUntilStopped(problems, options, call.Terminal);
        bool isComplete = points.Length == problems.Length;
        if (plot is not null && points.Length > 0)
        {
            AtomicFile.WriteText(plot, Plot(points, asRatios: given.Has("ratios")).ToSvg("scan", 720, 520));
        }

        JsonObject json = given.IsRange(Inputs.Coupling.Name)
            ? new() { ["scan"] = Output.Array(points, Json) }
            : points.Select(Json).FirstOrDefault([]);
        json["complete"] = isComplete;
        string text = string.Join('\n', points.Select(point => Text(point, options.Count)));
        return new(json, text, Csv(problems[0], points)) { Status = isComplete ? Status.Success : Status.Stopped };
    }

    private static Solved[] SolveUntilStopped(Problem[] problems, Su2SpectrumOptions options, Terminal terminal)
    {
        List<Solved> points = [];
        void SolveEach() => Array.ForEach(problems, problem => points.Add(Solve(problem, options, terminal)));
        if (!Cores.UntilStopped(SolveEach))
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

    private static IEnumerable<object?[]> Csv(Problem first, Solved[] points)
    {
        var (model, term, step) = first;
        object?[] theory = [term.Name, first.Action.Name(), .. model.Overridden.Select(model.Named)];
        yield return ["g", "step", "b", "state", "level", "value", "error", "kinetic", "action", .. model.Overridden];
        foreach (Solved point in points)
        {
            foreach (var (state, levels) in Rows(point.Spectrum))
            {
                foreach (var (k, level) in levels.Index())
                {
                    yield return [point.G, step.Length, term.B, state, k, level.Value, level.Error, .. theory];
                }
            }
        }
    }

    private static Solved Solve(Problem problem, Su2SpectrumOptions options, Terminal terminal)
    {
        var model = (Su2Spec)problem.Model;
        string where = Invariant($"g = {model.G}");
        ComputeOptions watched = options.Compute with { Progress = words => terminal.Progress($"{where}: {words}") };
        options = options with { Compute = watched };
        var spectrum = Su2Spectrum.Solve(model.Create(), problem.Term, problem.Step, options);
        double worst = spectrum.Masses.Values.SelectMany(levels => levels).Max(level => level.Error);
        bool converged = worst <= options.Tolerance;
        if (!converged)
        {
            terminal.Note($"{where}: the basis hit its cap, and errors of up to {Format.Number(worst, 2)} are left");
        }

        return new(problem, model.G, spectrum, converged);
    }

    private static IEnumerable<(string State, IReadOnlyList<Estimate> Levels)> Rows(Su2Spectrum spectrum) =>
        spectrum.Masses.Select(pair => (pair.Key, pair.Value)).Prepend(("vacuum", [spectrum.GroundEnergy]));

    private static JsonObject Json(Solved point) =>
        new()
        {
            ["g"] = point.G,
            ["z"] = point.Z,
            ["parameters"] = point.Problem.ToJson(),
            ["groundEnergy"] = point.Spectrum.GroundEnergy.Value,
            ["groundEnergyError"] = point.Spectrum.GroundEnergy.Error,
            ["converged"] = point.Converged,
            ["masses"] = Output.Object(
                point.Spectrum.Masses,
                state => state.Key,
                state =>
                {
                    JsonObject mass = Output.Of(state.Value[0]);
                    mass["excited"] = Output.Array(state.Value.Skip(1), level => Output.Of(level));
                    return mass;
                }
            ),
        };

    private static string Text(Solved point, int count)
    {
        string vacuum = Format.Estimate(point.Spectrum.GroundEnergy);
        string[] Level(string cell) => count > 1 ? [cell] : [];
        List<string[]> rows =
        [
            ["state", .. Level("level"), "mass"],
        ];
        foreach (var (state, levels) in point.Spectrum.Masses)
        {
            foreach (var (k, mass) in levels.Index())
            {
                rows.Add([state, .. Level(Invariant($"{k}")), Format.Estimate(mass)]);
            }
        }

        Problem problem = point.Problem;
        return Invariant($"{Captions.OfSolved(problem)}, step {problem.Step.Length}: vacuum energy {vacuum}\n")
            + Output.Table(rows);
    }

    private sealed record Solved(Problem Problem, double G, Su2Spectrum Spectrum, bool Converged)
    {
        /// <summary>m(A1+) L. Masses are in units of 1/L already.</summary>
        public double Z => Spectrum.Masses["A1+"][0].Value;
    }
}
