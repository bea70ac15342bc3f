using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>A mass or a ratio, be it measured, extrapolated or solved.</summary>
/// <param name="Name">Such as e1, or e2/e1.</param>
/// <param name="Value">Null if it is withheld.</param>
/// <param name="Reason">Why it is withheld, or why a limit is doubtful.</param>
internal sealed record Reading(string Name, Estimate? Value, string? Reason)
{
    /// <summary>The warnings of a run that bear on it; null for what is not from one run.</summary>
    public IReadOnlyList<RunProblem>? Warnings { get; init; }

    /// <summary>Null if it is not wanted, or not known.</summary>
    public Estimate? Exact { get; init; }

    /// <summary>What else is known of it: further fields of its JSON, and further cells of its row of text.</summary>
    public (JsonObject Fields, string?[] Cells) Details { get; init; } = ([], []);

    /// <summary>The value less the exact one, over their errors in quadrature.</summary>
    public double? Distance => (Value?.Value - Exact?.Value) / double.Hypot(Value?.Error ?? 0, Exact?.Error ?? 0);

    /// <summary>What stands beside it in a table: its reason, or that it carries warnings.</summary>
    public string? Remark => Reason ?? (Warnings is [_, ..] ? $"warning: {string.Join(", ", Kinds)}" : null);

    private IEnumerable<string> Kinds => Warnings!.Select(warning => warning.Kind.Name());

    public static Reading Of(StateMass state, Spectrum? exact) =>
        new(state.State, state.Mass, state.Reason) { Warnings = state.Warnings, Exact = exact?[state.State] };

    public static Reading Of(RatioName name, MassAnalysis run, Spectrum? exact)
    {
        Reading ratio = Of(name, run.Ratio, exact);
        return ratio with { Warnings = ratio.Value is null ? [] : run.WarningsOf(name.Numerator, name.Denominator) };
    }

    public static Reading Of(RatioName name, Func<string, string, MassRatio> ratioOf, Spectrum? exact = null)
    {
        var (top, bottom) = name;
        MassRatio ratio = ratioOf(top, bottom);
        return new($"{name}", ratio.Estimate, ratio.Reason) { Exact = exact?.Ratio(top, bottom).Estimate };
    }

    public JsonObject Json(bool showsExact = false)
    {
        JsonObject json = Output.Of(Value);
        json["reason"] = Reason;
        if (Warnings is not null)
        {
            json["warnings"] = Output.Array(Kinds, kind => kind);
        }

        JsonObject exact = new()
        {
            ["exact"] = Exact?.Value,
            ["exactError"] = Exact?.Error,
            ["distance"] = Distance,
        };
        return Output.Joined(json, showsExact ? exact : [], Details.Fields);
    }

    /// <summary>Its row of a table of text.</summary>
    public string?[] Row(bool showsExact = false)
    {
        string?[] exact = [Format.Estimate(Exact), Distance is double distance ? $"{Format.Signed(distance)}σ" : null];
        return [Name, Format.Estimate(Value), .. showsExact ? exact : [], .. Details.Cells, Remark];
    }
}
