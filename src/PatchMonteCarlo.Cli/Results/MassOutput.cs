using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Runs;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>The whole result of <c>simulate</c> or <c>analyze</c>: each run, and each limit of several steps.</summary>
internal static class MassOutput
{
    public static Output Of(IReadOnlyList<PointResult> results, Extras extras, bool isScan)
    {
        var theories = results.GroupBy(result => result.Point.Problem.Continuum, result => result.Analysis).ToArray();
        MassTable[] runs = [.. results.Select(result => MassTables.Of(result, extras))];
        MassTable[] limits =
        [
            .. theories
                .Where(steps => steps.Count() > 1)
                .Select(steps => MassTables.Of(Extrapolation.ToZeroStep([.. steps]), extras)),
        ];

        // Runs that differ only in step are headed by the finest, so that "masses" is there as for a single run.
        JsonObject json = theories.Length == 1 ? runs.MinBy(run => run.Problem.Step)!.Json() : [];
        json["cpuSeconds"] = results.Sum(result => result.CpuSeconds);
        if (isScan)
        {
            json["runs"] = Output.Array(runs, run => run.Json());
            json["extrapolations"] = Output.Array(limits, limit => limit.Json());
        }

        if (theories.Length == 1 && limits is [MassTable only])
        {
            JsonObject limit = only.Json();
            json["extrapolated"] = limit["masses"]!.DeepClone();
            if (limit["ratios"] is { } ratios)
            {
                json["extrapolatedRatios"] = ratios.DeepClone();
            }
        }

        MassTable[] tables = [.. runs, .. limits];
        return new(json, string.Join('\n', tables.Select(table => table.Text())), Csv(tables, extras.WantsExact))
        {
            Latex = () => LatexTables.OfMasses([.. tables.SelectMany(table => table.Columns())]),
        };
    }

    private static IEnumerable<object?[]> Csv(MassTable[] tables, bool hasExact)
    {
        string[] first = ["model", "kinetic", "g", "step", "b"];
        string[] last = ["action", .. tables.SelectMany(table => table.Problem.Unusual()).Distinct()];
        object?[] IfExact(params object?[] cells) => hasExact ? cells : [];
        object?[] Row(MassTable table, Reading reading) =>
            [
                .. first.Select(table.Problem.Setting),
                reading.Name,
                reading.Value?.Value,
                reading.Value?.Error,
                reading.Remark,
                .. last.Select(table.Problem.Setting),
                .. IfExact(reading.Exact?.Value, reading.Exact?.Error, reading.Distance),
            ];
        return
        [
            [.. first, "state", "value", "error", "reason", .. last, .. IfExact("exact", "exactError", "distance")],
            .. tables.SelectMany(table => table.Masses.Concat(table.Ratios), Row),
        ];
    }
}
