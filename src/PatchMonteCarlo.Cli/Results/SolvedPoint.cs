using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>The mass of a state, or of the level so many above it.</summary>
internal sealed record SolvedLevel(string State, int Above, Estimate Mass)
{
    public string Name => new NamedState(State, Above).Starred;
}

/// <summary>What <c>spectrum su2</c> shows at one coupling.</summary>
/// <param name="Shown">The states that were asked for. A ratio or a plot may need others.</param>
/// <param name="RatioNames">The ratios that were asked for.</param>
/// <param name="Proofs">Null if they are not wanted.</param>
internal sealed record SolvedPoint(
    Spectrum Spectrum,
    string[] Shown,
    IReadOnlyList<RatioName> RatioNames,
    Su2Enclosures? Proofs
)
{
    /// <summary>The state whose mass is z.</summary>
    public const string Scale = "A1+";

    public double G => ((Su2Model)Problem.Model).G;

    /// <summary>m(A1+) L, if that was solved. Masses are in units of 1/L already.</summary>
    public double? Z => Spectrum.Masses.GetValueOrDefault(Scale)?[0].Value;

    public SolvedLevel Vacuum => new(ModelKind.Vacuum, 0, Spectrum.GroundEnergy);

    public IEnumerable<SolvedLevel> Levels =>
        Shown.SelectMany(state => Spectrum.Masses[state].Select((mass, k) => new SolvedLevel(state, k, mass)));

    public IEnumerable<Reading> Ratios => RatioNames.Select(name => Reading.Of(name, Spectrum.Ratio));

    public IEnumerable<string> Warnings => Spectrum.Warnings.Concat(Proofs?.Warnings ?? []);

    private Problem Problem => Spectrum.Problem;

    public JsonObject Json()
    {
        JsonObject Level(string state, int k) =>
            Output.Joined(Output.Of(Spectrum.Masses[state][k]), Proofs?.Json("enclosure", state, k) ?? []);
        JsonObject Ladder(string state)
        {
            var excited = Enumerable.Range(1, Spectrum.Masses[state].Count - 1);
            return Output.Joined(Level(state, 0), new() { ["excited"] = Output.Array(excited, k => Level(state, k)) });
        }

        JsonObject json = new()
        {
            ["g"] = G,
            ["z"] = Z,
            ["parameters"] = Problem.ToJson(),
            ["groundEnergy"] = Spectrum.GroundEnergy.Value,
            ["groundEnergyError"] = Spectrum.GroundEnergy.Error,
            ["converged"] = Spectrum.IsConverged,
            ["masses"] = Output.Object(Shown, state => state, Ladder),
        };
        json = Output.Joined(json, Proofs?.Json("groundEnergyEnclosure", ModelKind.Vacuum, 0) ?? []);
        if (Ratios.Any())
        {
            json["ratios"] = Output.Object(Ratios, ratio => ratio.Name, ratio => ratio.Json());
        }

        return json;
    }

    public string Text()
    {
        string vacuum = Format.Estimate(Spectrum.GroundEnergy);
        object[] IfSeveral(object cell) => Levels.Any(level => level.Above > 0) ? [cell] : [];
        var rows = Levels.Select(object[] (one) => [one.State, .. IfSeveral(one.Above), Format.Estimate(one.Mass)]);
        string?[][] ratios = [.. Ratios.Select(ratio => ratio.Row())];
        return Invariant($"{Problem.Caption(isSolved: true)}, step {Problem.Step}: vacuum energy {vacuum}\n")
            + Output.Table([["state", .. IfSeveral("level"), "mass"], .. rows])
            + (ratios.Length == 0 ? "" : "\n" + Output.Table([["ratio", "value", ""], .. ratios]))
            + (Proofs is null ? "" : "\n" + Proofs.Text());
    }

    public LatexColumn Column()
    {
        var levels = Levels.Prepend(Vacuum).Select(level => new Reading(level.Name, level.Mass, Reason: null));
        return new(Problem, [.. levels, .. Ratios]) { Warnings = [.. Warnings] };
    }
}
