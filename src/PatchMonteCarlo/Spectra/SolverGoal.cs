using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Spectra;

/// <summary>What a <see cref="Spectrum"/> must hold, and how precise it must be.</summary>
public sealed record SolverGoal
{
    /// <summary>The default tolerance for SU(2) at a finite step, where each digit costs far more.</summary>
    internal static double Su2StepTolerance => 1e-5;

    /// <summary>
    /// The largest error of a mass, from 1e-9 to 1e-2. By default 1e-6, or 1e-5 for SU(2) at a finite step.
    /// The toy model's solver has one resolution, which is usually much finer.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>
    /// The states whose masses are wanted; by default all of the model's. In SU(2), each star of a name such as A1+**
    /// is one level up, and the name stands for that level alone.
    /// </summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>How many levels are wanted with the quantum numbers of each state, from that state upwards.</summary>
    public int Count { get; init; } = 1;

    /// <summary>
    /// Whether to stop at a few minutes' work, and give masses with a warning if their errors exceed the tolerance.
    /// Otherwise a tolerance that cannot be reached raises <see cref="ComputationException"/>.
    /// </summary>
    public bool BestEffort { get; init; } = true;

    /// <summary>Checked, and with the defaults of a problem in place of what is left open.</summary>
    internal SolverGoal Filled(Problem problem)
    {
        bool isCostly = problem is { Model: Su2Model, IsContinuum: false };
        double usual = isCostly ? Su2StepTolerance : Inputs.Tolerance.Default!.Value;
        Model model = problem.Model;
        return this with
        {
            Tolerance = Inputs.Tolerance.Check(Tolerance ?? usual),
            States = [.. (States ?? model.States).Select(state => Checked(state, model, nameof(state)))],
        };
    }

    /// <summary>The state that a name begins with, and the number of its stars.</summary>
    internal static (string State, int Level) LevelOf(string name) =>
        (name.TrimEnd('*'), name.Length - name.TrimEnd('*').Length);

    /// <summary>Refuses a name that is no level of a model. Case counts: the paper's a₁⁻ is not A₁⁻.</summary>
    internal static string Checked(string name, Model model, string parameter)
    {
        var (state, level) = model is Su2Model ? LevelOf(name ?? "") : (name, 0);
        Require.OneOf(model.States.Contains(state) ? state : name!, model.States, parameter);
        return level < Inputs.Su2Levels.Max
            ? name!
            : throw new InputException(parameter, $"must have fewer than {Inputs.Su2Levels.Max} stars; got {name}");
    }
}
