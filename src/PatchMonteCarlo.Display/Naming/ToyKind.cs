using System.Collections.Concurrent;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The toy model, named by the formula of its potential.</summary>
internal sealed class ToyKind : ModelKind
{
    public const string Potential = "potential";

    // A model holds a table of its potential, and every row of a claims file or header of a run names it anew.
    private readonly ConcurrentDictionary<string, ToyModel> parsed = [];

    public override string Name => "toy";

    public override IReadOnlyList<string> Words => [Potential];

    public override IReadOnlyList<string> States => field ??= new ToyModel().States;

    /// <summary>Those of the paper's Table 1.</summary>
    public override IReadOnlyList<string> Energies => ["E0", "Ea", "E1"];

    public override Model Read(Func<Parameter<double>, double?> number, Func<string, string?> word) =>
        word(Potential) is string formula ? parsed.GetOrAdd(formula, ToyModel.Parse) : new();

    public override object? ValueIn(Model model, string name) => name == Potential ? ((ToyModel)model).Formula : null;

    public override IEnumerable<string> OverriddenIn(Model model) => ValueIn(model, Potential) is null ? [] : Words;
}
