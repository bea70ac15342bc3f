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

    /// <summary>The coefficients that differ from their defaults.</summary>
    public IEnumerable<Parameter<double>> Overridden => Kind.Coefficients.Where(p => ValueOf(p) != p.Default);

    /// <summary>Such as "g=1.4": each coupling, with a chosen sign between its name and its value.</summary>
    public IEnumerable<string> Couplings(string sign) => Kind.Couplings.Select(p => Setting(p, sign));

    /// <summary>The same for each of the <see cref="Overridden"/> coefficients.</summary>
    public IEnumerable<string> Overrides(string sign) => Overridden.Select(p => Setting(p, sign));

    /// <summary>Null if the parameter belongs to another model.</summary>
    public abstract double? ValueOf(Parameter<double> parameter);

    /// <summary>The model to simulate. Values out of range are refused here.</summary>
    public abstract Model Create();

    /// <summary>Refuses at once what <see cref="Solve"/> would refuse later.</summary>
    public abstract void CheckSolvable(TermSpec term, TimeStep step);

    /// <summary>The exact value of each state and energy, by its name.</summary>
    public abstract Func<string, Estimate> Solve(TermSpec term, TimeStep step, ActionKind action, SolverGoal goal);

    private string Setting(Parameter<double> parameter, string sign) =>
        Invariant($"{parameter.Name}{sign}{ValueOf(parameter)}");
}

/// <summary>What is asked of an exact solver. One that is cheap may give more.</summary>
/// <param name="Tolerance">The error to aim at.</param>
/// <param name="States">The states that will be asked for; null for all.</param>
internal sealed record SolverGoal(double Tolerance, IReadOnlyList<string>? States = null);
