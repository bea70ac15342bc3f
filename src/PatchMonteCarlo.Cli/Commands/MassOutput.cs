using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Runs;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Measured masses, as <c>simulate</c> and <c>analyze</c> show them.</summary>
internal static class MassOutput
{
    public static Output Of(IReadOnlyList<PointResult> results, bool isScan)
    {
        var theories = results.GroupBy(result => result.Point.Theory).ToArray();
        ContinuumLimit[] limits =
        [
            .. theories.Where(steps => steps.Count() > 1).Select(steps => ContinuumLimit.Of([.. steps])),
        ];

        // Runs that differ only in step are headed by the finest, so that "masses" is there as for a single run.
        JsonObject json = theories.Length == 1 ? Json(results.MinBy(result => result.Point.Step)!) : [];
        json["cpuSeconds"] = results.Sum(result => result.CpuSeconds);
        if (isScan)
        {
            json["runs"] = Output.Array(results, Json);
            json["extrapolations"] = Output.Array(
                limits,
                limit => new JsonObject
                {
                    ["g"] = limit.Theory.G,
                    ["masses"] = LimitOutput.Json(limit),
                    ["advice"] = limit.Advice,
                }
            );
        }

        if (theories.Length == 1 && limits is [ContinuumLimit only])
        {
            json["extrapolated"] = LimitOutput.Json(only);
        }

        IEnumerable<string> limitTexts = limits.Select(limit => LimitOutput.Text(limit, Heading(limit.Theory)));
        return new(
            json,
            string.Join('\n', results.Select(Text).Concat(limitTexts)),
            [
                ["model", "kinetic", "g", "step", "b", "state", "value", "error", "reason"],
                .. results.SelectMany(result =>
                    result.Analysis.Masses.Select(state => Row(result.Point, state.State, state.Mass, Remark(state)))
                ),
                .. limits.SelectMany(limit =>
                    limit.States.Select(state => Row(limit.Theory, state.State, state.Fit?.Mass, state.Reason))
                ),
            ]
        );
    }

    public static string Name(RunProblemKind kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());

    private static object?[] Row(RunPoint point, string state, Estimate? mass, string? reason) =>
        [point.Model, point.Kinetic, point.G, point.Step, point.B, state, mass?.Value, mass?.Error, reason];

    // What stands beside a mass in a table: why there is none, or that it carries warnings.
    private static string? Remark(StateMass state)
    {
        string kinds = string.Join(", ", state.Warnings.Select(problem => Name(problem.Kind)));
        return state.Reason ?? (kinds == "" ? null : $"warning: {kinds}");
    }

    private static JsonObject Json(PointResult result) =>
        new()
        {
            ["parameters"] = result.Point.ToJson(),
            ["sweeps"] = result.Sweeps,
            ["cpuSeconds"] = result.CpuSeconds,
            ["masses"] = Output.Object(
                result.Analysis.Masses,
                state => state.State,
                state =>
                {
                    JsonObject json = Output.Of(state.Mass);
                    json["reason"] = state.Reason;
                    json["warnings"] = Output.Array(state.Warnings, problem => Name(problem.Kind));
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
                result.Analysis.Problems,
                problem => new JsonObject
                {
                    ["kind"] = Name(problem.Kind),
                    ["message"] = problem.Message,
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

    private static string Heading(RunPoint point) =>
        Invariant(
            $"{point.Model}{(point.G is null ? "" : Invariant($", g = {point.G}"))}, {point.Kinetic} term{(point.B == 0 ? "" : Invariant($", b = {point.B}"))}"
        );

    private static string Text(PointResult result)
    {
        static string? Short(double? value) => value is double number ? Invariant($"{number:F2}") : null;
        RunPoint point = result.Point;
        return Invariant(
                $"{Heading(point)}, step {point.Step}: {point.Replicas} {(point.Replicas == 1 ? "replica" : "replicas")}, {result.Sweeps} sweeps, {point.Slices} slices, {result.CpuSeconds:F1} CPU s\n"
            )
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
            + string.Concat(result.Analysis.Problems.Select(problem => $"warning: {problem.Message}\n"));
    }
}
