using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Problems;

/// <summary>A model with the values of its parameters.</summary>
internal abstract record ModelSpec
{
    public abstract ModelKind Kind { get; }

    /// <summary>What the exact solver gives besides the masses of the states.</summary>
    public abstract IReadOnlyList<string> Energies { get; }

    /// <summary>The largest step that has exact values.</summary>
    public virtual double LargestSolvedStep => Inputs.Step.Max;

    /// <summary>The names of the words and coefficients that must be given to get this model.</summary>
    public virtual IEnumerable<string> Overridden => [];

    /// <summary>Such as "g=1.4": each coupling, with a chosen sign between its name and its value.</summary>
    public IEnumerable<string> Couplings(string sign) => Kind.Couplings.Select(p => Setting(p.Name, sign));

    /// <summary>The same for all that is <see cref="Overridden"/>.</summary>
    public IEnumerable<string> Overrides(string sign) => Overridden.Select(name => Setting(name, sign));

    /// <summary>Null if the parameter belongs to another model.</summary>
    public abstract double? ValueOf(Parameter<double> parameter);

    /// <summary>Null if the word belongs to another model, or has no value.</summary>
    public abstract string? WordOf(string name);

    /// <summary>The number or the word with a name.</summary>
    public object? Named(string name) =>
        Kind.Parameters.FirstOrDefault(parameter => parameter.Name == name) is { } number
            ? ValueOf(number)
            : WordOf(name);

    /// <summary>The model to simulate. Values out of range are refused here.</summary>
    public abstract Model Create();

    /// <summary>Refuses at once what <see cref="Solve"/> would refuse later.</summary>
    public abstract void CheckSolvable(TermSpec term, TimeStep step);

    /// <summary>The exact value of each state and energy, by its name.</summary>
    public abstract Func<string, Estimate> Solve(TermSpec term, TimeStep step, ActionKind action, SolverGoal goal);

    private string Setting(string name, string sign) => Invariant($"{name}{sign}{Named(name)}");
}

/// <summary>What is asked of an exact solver. One that is cheap may give more.</summary>
/// <param name="Tolerance">The error to aim at.</param>
/// <param name="States">The states that will be asked for; null for all.</param>
internal sealed record SolverGoal(double Tolerance, IReadOnlyList<string>? States = null)
{
    public ComputeOptions Compute { get; init; } = new();
}
