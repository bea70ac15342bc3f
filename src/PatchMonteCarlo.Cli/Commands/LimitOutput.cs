using System.Text.Json.Nodes;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Masses extrapolated to zero step, as <c>simulate</c> and <c>analyze</c> show them.</summary>
internal static class LimitOutput
{
    public static JsonObject Json(ContinuumLimit limit) => Output.Object(limit.States, state => state.State, Json);

    public static string Text(ContinuumLimit limit, string heading)
    {
        string? form = limit.States.Select(state => state.Fit?.Form).FirstOrDefault(form => form is not null);
        string[] header = ["state", "mass", "statistical", "systematic", "p", ""];
        return $"{heading}, extrapolated to step 0{(form is null ? "" : $" as {form}")}\n"
            + Output.Table([header, .. limit.States.Select(Row)])
            + (limit.Advice is null ? "" : $"note: {limit.Advice}\n");
    }

    private static JsonObject Json(StateLimit state)
    {
        JsonObject json = Output.Of(state.Fit?.Mass);
        json["reason"] = state.Reason;
        json["statisticalError"] = state.Fit?.StatisticalError;
        json["systematicError"] = state.Fit?.SystematicError;
        json["form"] = state.Fit?.Form;
        json["steps"] = state.Fit?.Steps;
        json["pValue"] = state.Fit?.GoodnessOfFit;
        return json;
    }

    private static string?[] Row(StateLimit state)
    {
        if (state.Fit is not { } fit)
        {
            return [state.State, "none", null, null, null, state.Reason];
        }

        return
        [
            state.State,
            Format.Estimate(fit.Mass),
            Format.Number(fit.StatisticalError, 2),
            Format.Number(fit.SystematicError, 2),
            Invariant($"{fit.GoodnessOfFit:F2}"),
            state.Reason,
        ];
    }
}
