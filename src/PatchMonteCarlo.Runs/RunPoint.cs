using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>One point of a study: everything that its data depend on.</summary>
internal sealed record RunPoint
{
    /// <summary>Matches the <see cref="Label"/> of any point.</summary>
    public const string AnyLabel = "*step=*";

    /// <summary>Checks the settings, and fills in their defaults.</summary>
    public RunPoint(Problem problem, SimulationSettings settings) => Plan = new(problem, settings);

    public SimulationPlan Plan { get; }

    public Problem Problem => Plan.Problem;

    public SimulationSettings Settings => Plan.Settings;

    public double Step => Problem.Step;

    public int Replicas => Settings.Replicas;

    /// <summary>Its name within a scan, and that of its folder.</summary>
    public string Label => Name(separator: "_");

    /// <summary>Its coupling and its step.</summary>
    public string Name(string separator) =>
        Problem.Model is Su2Model su2 ? Invariant($"g={su2.G}{separator}step={Step}") : Invariant($"step={Step}");

    public bool Equals(RunPoint? other) => Problem == other?.Problem && Settings == other.Settings;

    public override int GetHashCode() => HashCode.Combine(Problem, Settings);
}
