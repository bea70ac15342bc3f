using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>What <c>simulate</c> and <c>analyze</c> show of a run, and of a limit at zero step.</summary>
internal static class MassTables
{
    public static MassTable Of(PointResult result, Extras extras)
    {
        var (point, run, replicas, sweeps, cpuSeconds) = result;
        ExactMasses? exact = extras.Exact.GetValueOrDefault(run.Problem);
        Reading Mass(StateMass state) => Reading.Of(state, exact?.Spectrum) with { Details = Details(run, state) };
        Reading[] ratios = [.. extras.Ratios.Select(name => Reading.Of(name, run, exact?.Spectrum))];
        string caption =
            Invariant($"{run.Problem.Caption()}, step {point.Step}: {Extent(result)}, ")
            + Invariant($"{point.Settings.Slices} slices, {cpuSeconds:F1} CPU s");
        JsonObject before = new()
        {
            ["parameters"] = point.ToJson(replicas),
            ["sweeps"] = sweeps,
            ["cpuSeconds"] = cpuSeconds,
            ["discardedSweeps"] = result.Discarded,
            ["merged"] = Output.Objects(
                ["folder", "seed", "replicas", "sweeps", "complete"],
                result.Parts.Select(object[] (p) => [p.Folder, p.Seed, p.Replicas, p.Sweeps, p.IsComplete])
            ),
        };
        JsonObject after = new()
        {
            ["problems"] = Output.Objects(
                ["kind", "message"],
                run.Warnings.Select(object[] (warning) => [warning.Kind.Name(), warning.Message])
            ),
            ["waveFunction"] = Output.Objects(
                ["r", "value", "error"],
                run.WaveFunction.Select(object[] (at) => [at.Radius, at.Amplitude.Value, at.Amplitude.Error])
            ),
        };
        return new(run.Problem, [.. run.Masses.Select(Mass)], ratios, exact)
        {
            Frame = (caption, ["τ_int", "window", "p"], run.Warnings.Select(one => $"warning: {one.Message}")),
            Fields = (before, after),
        };
    }

    public static MassTable Of(ContinuumLimit limit, Extras extras)
    {
        Problem problem = limit.Problem;
        ExactMasses? exact = extras.Exact.GetValueOrDefault(problem);
        Reading Mass(string state) =>
            new(state, limit.Masses.GetValueOrDefault(state)?.Mass, limit.WarningOf(state))
            {
                Exact = exact?.Spectrum?[state],
                Details = Details(problem, limit.Masses.GetValueOrDefault(state)),
            };
        Reading Ratio(RatioName name)
        {
            IReadOnlyList<string> doubts = limit.Ratio(name.Numerator, name.Denominator).Warnings;
            Reading ratio = Reading.Of(name, limit.Ratio, exact?.Spectrum);
            return doubts.Count == 0 ? ratio : ratio with { Reason = string.Join("; ", doubts) };
        }

        string? form = limit.Masses.Values.FirstOrDefault()?.Form;
        string caption = $"{problem.Caption()}, extrapolated to step 0{(form is null ? "" : $" as {form}")}";
        string[] notes = limit.Advice is null ? [] : [$"note: {limit.Advice}"];
        JsonObject before = new() { ["g"] = (double?)problem.Setting("g"), ["parameters"] = problem.ToJson() };
        return new(problem, [.. problem.Model.States.Select(Mass)], [.. extras.Ratios.Select(Ratio)], exact)
        {
            Frame = (caption, ["statistical", "systematic", "p"], notes),
            Fields = (before, new() { ["advice"] = limit.Advice }),
        };
    }

    private static (JsonObject, string?[]) Details(MassAnalysis run, StateMass state)
    {
        JsonObject fields = new()
        {
            ["autocorrelationTime"] = state.AutocorrelationTime,
            ["window"] = state.Window is var (first, last) ? new JsonArray(first, last) : null,
            ["pValue"] = state.GoodnessOfFit,
            ["correlations"] = Correlations(run.Problem, state.Correlations),
            ["effectiveMasses"] = Output.Objects(
                ["from", "to", "value", "error"],
                state.EffectiveMasses.Select(object[] (at) => [at.From, at.To, at.Mass.Value, at.Mass.Error])
            ),
        };
        string? window = state.Window is var (from, to) ? Invariant($"{from}-{to}") : null;
        return (fields, [Invariant($"{state.AutocorrelationTime:F2}"), window, Invariant($"{state.GoodnessOfFit:F2}")]);
    }

    private static (JsonObject, string?[]) Details(Problem problem, ContinuumMass? fit)
    {
        JsonObject fields = new()
        {
            ["statisticalError"] = fit?.StatisticalError,
            ["systematicError"] = fit?.SystematicError,
            ["form"] = fit?.Form,
            ["steps"] = fit?.Steps,
            ["pValue"] = fit?.GoodnessOfFit,
            ["correlations"] = Correlations(problem, fit?.Correlations),
        };
        static string? Short(double? error) => error is null ? null : Format.Number(error.Value, 2);
        string p = Invariant($"{fit?.GoodnessOfFit:F2}");
        return (fields, [Short(fit?.StatisticalError), Short(fit?.SystematicError), p]);
    }

    // Null for a state that has no mass.
    private static JsonObject? Correlations(Problem problem, IReadOnlyDictionary<string, double>? known) =>
        known is null or { Count: 0 }
            ? null
            : Output.Object(problem.Model.States, s => s, state => known.TryGetValue(state, out double c) ? c : null);

    // Such as "4 replicas, 1000 sweeps", or for merged runs each of them with its seed.
    private static string Extent(PointResult result)
    {
        static string Size(int replicas, long sweeps) =>
            Invariant($"{Format.Count(replicas, "replica")}, {sweeps} sweeps");
        IEnumerable<string> parts = result
            .Parts.Where(part => part.Replicas > 0)
            .Select(part => Invariant($"{Size(part.Replicas, part.Sweeps)} (seed {part.Seed})"));
        string extent = result.Parts.Count > 1 ? string.Join(" + ", parts) : Size(result.Replicas, result.Sweeps);
        return result.Discarded == 0 ? extent : Invariant($"{extent}, the first {result.Discarded} discarded");
    }
}
