using System.Text.Json.Nodes;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>What <c>spectrum su2 --prove</c> adds to the levels at one coupling.</summary>
internal sealed class Su2Enclosures
{
    private readonly Spectrum spectrum;
    private readonly string[] states;
    private readonly Dictionary<string, Enclosure> lowest = [];

    /// <summary>If it is told to stop, each enclosure says so.</summary>
    public Su2Enclosures(Spectrum spectrum, string[] states, ComputeOptions compute)
    {
        (this.spectrum, this.states) = (spectrum, states);
        StopSignals.UntilStopped(() =>
        {
            var (ground, masses) = new Su2Proof(spectrum.Problem).Levels([.. states.Where(IsLowest)], compute);
            lowest[ModelKind.Vacuum] = ground;
            masses.ToList().ForEach(mass => lowest.Add(mass.Key, mass.Value));
        });
    }

    /// <summary>What could not be proved, and each level whose error bar is proved wrong.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            Estimate Solved(string name) => name == ModelKind.Vacuum ? spectrum.GroundEnergy : spectrum[name];
            var unproved = Names.GroupBy(name => this[name, 0].Reason).Where(same => same.Key is not null);
            var refuted = Names.Where(name => this[name, 0].Refutes(Solved(name)));
            return unproved
                .Select(same => $"no proof for {string.Join(", ", same)}: {same.Key}")
                .Concat(refuted.Select(name => $"the solver's error bar misses the proved {name}; trust the proof"));
        }
    }

    private IEnumerable<string> Names => states.Prepend(ModelKind.Vacuum);

    public Enclosure this[string name, int level] =>
        level == 0 && IsLowest(name)
            ? lowest.GetValueOrDefault(name) ?? None("stopped before its proof")
            : None(Su2Proof.OnlyTheLowest);

    /// <summary>The ends under one key, and why there are none under another.</summary>
    public JsonObject Json(string key, string name, int level) =>
        new()
        {
            [key] = this[name, level].Ends is var (low, high) ? new JsonArray(low, high) : null,
            [$"{key}Reason"] = this[name, level].Reason,
        };

    public string Text()
    {
        string?[] Row(string name) => [name, this[name, 0].Ends?.Low ?? "no proof", this[name, 0].Ends?.High];
        return Output.Table([["state", "proved from", "to"], .. Names.Select(Row)]);
    }

    private static bool IsLowest(string name) => SolverGoal.LevelOf(name).Level == 0;

    private static Enclosure None(string reason) => Enclosure.Of(() => throw new UndecidedException(reason));
}
