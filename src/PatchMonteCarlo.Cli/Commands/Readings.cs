using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>The masses of a run or of a limit, with the ratios and exact values that were asked for.</summary>
internal sealed class Readings
{
    private readonly Reading[] masses;
    private readonly Reading[] ratios;

    // Null if exact values are not wanted.
    private readonly ExactMasses? exact;

    private Readings(Problem problem, Func<string, Reading> mass, Func<RatioName, Reading> ratio, Extras extras)
    {
        Problem = problem;
        exact = extras.Exact.GetValueOrDefault(problem);
        masses = [.. problem.Model.States.Select(state => mass(state) with { Exact = exact?.Mass(state) })];
        ratios = [.. extras.Ratios.Select(name => ratio(name) with { Exact = exact?.Ratio(name) })];
    }

    public Problem Problem { get; }

    public IEnumerable<Reading> All => [.. masses, .. ratios];

    public static Readings Of(MassAnalysis run, Extras extras)
    {
        Reading Mass(string state) => new(state, run[state].Mass, run[state].Reason) { Warnings = run[state].Warnings };
        Reading Ratio(RatioName name)
        {
            MassRatio ratio = run.Ratio(name.Numerator, name.Denominator);
            var ofBoth = run[name.Numerator].Warnings.Concat(run[name.Denominator].Warnings);
            RunProblem[] warnings = ratio.Estimate is null ? [] : [.. run.Warnings.Intersect(ofBoth)];
            return new($"{name}", ratio.Estimate, ratio.Reason) { Warnings = warnings };
        }

        return new(run.Problem, Mass, Ratio, extras);
    }

    public static Readings Of(ContinuumLimit limit, Extras extras)
    {
        Reading Mass(string state) => new(state, limit.Masses.GetValueOrDefault(state)?.Mass, limit.WarningOf(state));
        Reading Ratio(RatioName name)
        {
            MassRatio ratio = limit.Ratio(name.Numerator, name.Denominator);
            string? doubt = ratio.Warnings.Count == 0 ? null : string.Join("; ", ratio.Warnings);
            return new($"{name}", ratio.Estimate, ratio.Reason ?? doubt);
        }

        return new(limit.Problem, Mass, Ratio, extras);
    }

    /// <summary>The fields that a run and a limit have in common.</summary>
    /// <param name="into">The JSON of the run or the limit.</param>
    /// <param name="addDetails">Adds what else is known of a state to its JSON.</param>
    public void AddTo(JsonObject into, Action<string, JsonObject> addDetails)
    {
        JsonObject Detailed(Reading mass)
        {
            JsonObject json = Json(mass);
            addDetails(mass.Name, json);
            return json;
        }

        into["masses"] = Output.Object(masses, mass => mass.Name, Detailed);
        if (ratios.Length > 0)
        {
            into["ratios"] = Output.Object(ratios, ratio => ratio.Name, Json);
        }

        if (exact is not null)
        {
            into["exactWarnings"] = Output.Array(exact.Warnings, warning => warning);
        }
    }

    /// <summary>Null for a state that has no mass.</summary>
    public JsonObject? Correlations(IReadOnlyDictionary<string, double>? known) =>
        known is null or { Count: 0 }
            ? null
            : Output.Object(masses, mass => mass.Name, mass => known.TryGetValue(mass.Name, out double c) ? c : null);

    /// <summary>A table of the masses, with further columns, and one of the ratios.</summary>
    public string Tables(string[] headings, Func<string, string?[]> cells)
    {
        string[] beside = exact is null ? [] : ["exact", "distance"];
        string?[] Row(Reading row, params string?[] more) =>
            [row.Name, row.Text, .. ExactCells(row), .. more, row.Remark];
        string ofMasses = Output.Table(
            [["state", "mass", .. beside, .. headings, ""], .. masses.Select(mass => Row(mass, cells(mass.Name)))]
        );
        string ofRatios = Output.Table([["ratio", "value", .. beside, ""], .. ratios.Select(ratio => Row(ratio))]);
        string notes = string.Concat((exact?.Warnings ?? []).Select(warning => $"note: {warning}\n"));
        return ofMasses + (ratios.Length == 0 ? "" : $"\n{ofRatios}") + notes;
    }

    private string?[] ExactCells(Reading row)
    {
        string value = row.Exact is { } known ? Format.Estimate(known) : "none";
        return exact is null ? [] : [value, row.Distance is double distance ? $"{Format.Signed(distance)}σ" : null];
    }

    private JsonObject Json(Reading row)
    {
        JsonObject json = row.Json();
        if (exact is not null)
        {
            json["exact"] = row.Exact?.Value;
            json["exactError"] = row.Exact?.Error;
            json["distance"] = row.Distance;
        }

        return json;
    }
}
