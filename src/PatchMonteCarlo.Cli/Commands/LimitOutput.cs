using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Masses extrapolated to zero step, as <c>simulate</c> and <c>analyze</c> show them.</summary>
internal static class LimitOutput
{
    public static JsonObject Json(ContinuumLimit limit) =>
        Output.Object(limit.Problem.Model.States, state => state, state => Json(limit, state));

    public static string Text(ContinuumLimit limit)
    {
        string? form = limit.Masses.Values.FirstOrDefault()?.Form;
        string[] header = ["state", "mass", "statistical", "systematic", "p", ""];
        return $"{Captions.Of(limit.Problem)}, extrapolated to step 0{(form is null ? "" : $" as {form}")}\n"
            + Output.Table([header, .. limit.Problem.Model.States.Select(state => Row(limit, state))])
            + (limit.Advice is null ? "" : $"note: {limit.Advice}\n");
    }

    private static JsonObject Json(ContinuumLimit limit, string state)
    {
        ContinuumMass? fit = limit.Masses.GetValueOrDefault(state);
        JsonObject json = Output.Of(fit?.Mass);
        json["reason"] = limit.WarningOf(state);
        json["statisticalError"] = fit?.StatisticalError;
        json["systematicError"] = fit?.SystematicError;
        json["form"] = fit?.Form;
        json["steps"] = fit?.Steps;
        json["pValue"] = fit?.GoodnessOfFit;
        return json;
    }

    private static string?[] Row(ContinuumLimit limit, string state)
    {
        if (!limit.Masses.TryGetValue(state, out ContinuumMass? fit))
        {
            return [state, "none", null, null, null, limit.WarningOf(state)];
        }

        return
        [
            state,
            Format.Estimate(fit.Mass),
            Format.Number(fit.StatisticalError, 2),
            Format.Number(fit.SystematicError, 2),
            Invariant($"{fit.GoodnessOfFit:F2}"),
            limit.WarningOf(state),
        ];
    }
}
