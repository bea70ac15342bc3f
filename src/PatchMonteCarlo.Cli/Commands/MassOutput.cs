using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Measured masses, as <c>simulate</c> and <c>analyze</c> show them.</summary>
internal static class MassOutput
{
    public static Output Of(IReadOnlyList<PointResult> results, bool isScan)
    {
        var theories = results.GroupBy(result => result.Point.Problem.Continuum).ToArray();
        ContinuumLimit[] limits =
        [
            .. theories
                .Where(steps => steps.Count() > 1)
                .Select(steps => Extrapolation.ToZeroStep([.. steps.Select(result => result.Analysis)])),
        ];

        // Runs that differ only in step are headed by the finest, so that "masses" is there as for a single run.
        JsonObject json = theories.Length == 1 ? Json(results.MinBy(result => result.Point.Step)!) : [];
        json["cpuSeconds"] = results.Sum(result => result.CpuSeconds);
        if (isScan)
        {
            json["runs"] = Output.Array(results, Json);
            json["extrapolations"] = Output.Array(limits, Json);
        }

        if (theories.Length == 1 && limits is [ContinuumLimit only])
        {
            json["extrapolated"] = LimitOutput.Json(only);
        }

        IEnumerable<string> couplings = ModelKind.AllCouplings.Select(coupling => coupling.Name);
        string[] header = ["model", "kinetic", .. couplings, "step", "b", "state", "value", "error", "reason"];
        string[] overridden = [.. results.SelectMany(r => r.Point.Problem.Model.Overridden()).Distinct()];
        return new(
            json,
            string.Join('\n', results.Select(Text).Concat(limits.Select(LimitOutput.Text))),
            [
                [.. header, "action", .. overridden],
                .. results.SelectMany(result =>
                    result.Analysis.Masses.Select(state =>
                        Row(result.Point.Problem, state.State, state.Mass, Remark(state), overridden)
                    )
                ),
                .. from limit in limits
                from state in limit.Problem.Model.States
                let mass = limit.Masses.GetValueOrDefault(state)?.Mass
                select Row(limit.Problem, state, mass, limit.WarningOf(state), overridden),
            ]
        );
    }

    public static string Name(RunProblemKind kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());

    private static object?[] Row(
        Problem problem,
        string state,
        Estimate? mass,
        string? reason,
        string[] overridden
    ) =>
        [
            problem.Model.Kind().Name,
            problem.Term.Name,
            .. ModelKind.AllCouplings.Select(problem.Model.ValueOf),
            problem.Step,
            problem.Term.B,
            state,
            mass?.Value,
            mass?.Error,
            reason,
            problem.Action.Name(),
            .. overridden.Select(problem.Model.Named),
        ];

    private static JsonObject Json(ContinuumLimit limit)
    {
        JsonObject json = Output.Object(ModelKind.AllCouplings, p => p.Name, p => limit.Problem.Model.ValueOf(p));
        json["parameters"] = limit.Problem.ToJson();
        json["masses"] = LimitOutput.Json(limit);
        json["advice"] = limit.Advice;
        return json;
    }

    // What stands beside a mass in a table: why there is none, or that it carries warnings.
    private static string? Remark(StateMass state)
    {
        string kinds = string.Join(", ", state.Warnings.Select(warning => Name(warning.Kind)));
        return state.Reason ?? (kinds == "" ? null : $"warning: {kinds}");
    }

    private static JsonObject Json(PointResult result) =>
        new()
        {
            ["parameters"] = result.Point.ToJson(result.Replicas),
            ["sweeps"] = result.Sweeps,
            ["cpuSeconds"] = result.CpuSeconds,
            ["discardedSweeps"] = result.Discarded,
            ["merged"] = Output.Array(result.Parts, Json),
            ["masses"] = Output.Object(
                result.Analysis.Masses,
                state => state.State,
                state =>
                {
                    JsonObject json = Output.Of(state.Mass);
                    json["reason"] = state.Reason;
                    json["warnings"] = Output.Array(state.Warnings, warning => Name(warning.Kind));
                    json["autocorrelationTime"] = state.AutocorrelationTime;
                    json["window"] = state.Window is var (from, to) ? new JsonArray(from, to) : null;
                    json["pValue"] = state.GoodnessOfFit;
                    json["effectiveMasses"] = Output.Array(
                        state.EffectiveMasses,
                        point => new JsonObject
                        {
                            ["from"] = point.From,
                            ["to"] = point.To,
                            ["value"] = point.Mass.Value,
                            ["error"] = point.Mass.Error,
                        }
                    );
                    return json;
                }
            ),
            ["problems"] = Output.Array(
                result.Analysis.Warnings,
                warning => new JsonObject
                {
                    ["kind"] = Name(warning.Kind),
                    ["message"] = warning.Message,
                }
            ),
            ["waveFunction"] = Output.Array(
                result.Analysis.WaveFunction,
                point => new JsonObject
                {
                    ["r"] = point.Radius,
                    ["value"] = point.Amplitude.Value,
                    ["error"] = point.Amplitude.Error,
                }
            ),
        };

    private static JsonObject Json(RunPart part) =>
        new()
        {
            ["folder"] = part.Folder,
            ["seed"] = part.Seed,
            ["replicas"] = part.Replicas,
            ["sweeps"] = part.Sweeps,
            ["complete"] = part.IsComplete,
        };

    // Such as "4 replicas, 1000 sweeps", or for merged runs each of them with its seed.
    private static string Extent(PointResult result)
    {
        static string Size(int replicas, long sweeps) =>
            Invariant($"{replicas} {(replicas == 1 ? "replica" : "replicas")}, {sweeps} sweeps");
        IEnumerable<string> parts = result
            .Parts.Where(part => part.Replicas > 0)
            .Select(part => Invariant($"{Size(part.Replicas, part.Sweeps)} (seed {part.Seed})"));
        string extent = result.Parts.Count > 1 ? string.Join(" + ", parts) : Size(result.Replicas, result.Sweeps);
        return result.Discarded == 0 ? extent : Invariant($"{extent}, the first {result.Discarded} discarded");
    }

    private static string Text(PointResult result)
    {
        static string? Short(double? value) => value is double number ? Invariant($"{number:F2}") : null;
        RunPoint point = result.Point;
        return Invariant($"{Captions.Of(point.Problem)}, step {point.Step}: {Extent(result)}, ")
            + Invariant($"{point.Settings.Slices} slices, {result.CpuSeconds:F1} CPU s\n")
            + Output.Table(
                [
                    ["state", "mass", "τ_int", "window", "p", ""],
                    .. result.Analysis.Masses.Select(state =>
                        new[]
                        {
                            state.State,
                            state.Mass is { } mass ? Format.Estimate(mass) : "none",
                            Short(state.AutocorrelationTime),
                            state.Window is var (from, to) ? Invariant($"{from}-{to}") : null,
                            Short(state.GoodnessOfFit),
                            Remark(state),
                        }
                    ),
                ]
            )
            + string.Concat(result.Analysis.Warnings.Select(warning => $"warning: {warning.Message}\n"));
    }
}
