using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Everything that a run's data depend on.</summary>
/// <param name="Problem">What is simulated.</param>
/// <param name="Settings">How, with no default left open. It names no threads, which change no data.</param>
internal sealed record RunPoint(Problem Problem, SimulationSettings Settings)
{
    /// <summary>Matches the <see cref="Label"/> of any point.</summary>
    public const string AnyLabel = "*step=*";

    public double Step => Problem.Step.Length;

    public int Replicas => Settings.Replicas;

    /// <summary>What runs must share for their replicas to be merged.</summary>
    public RunPoint Distribution =>
        this with
        {
            Settings = Settings with { Warmup = 0, Replicas = 0, Seed = 0, Operators = 0 },
        };

    /// <summary>Its name within a scan, and that of its folder.</summary>
    public string Label => Name(separator: "_");

    /// <summary>Checks the settings, and fills in their defaults.</summary>
    public static RunPoint Of(Problem problem, SimulationSettings settings) =>
        new(problem, problem.Plan(settings).Settings with { Threads = null });

    /// <summary>Its couplings and its step.</summary>
    public string Name(string separator) =>
        string.Join(separator, [.. Problem.Model.Couplings("="), Invariant($"step={Step}")]);

    /// <summary>The same point, as far as so many of its replicas have come into a result.</summary>
    public RunPoint WithReplicas(int replicas) => this with { Settings = Settings with { Replicas = replicas } };

    public SimulationPlan Plan() => Problem.Plan(Settings);

    /// <summary>The simulation of all replicas, or of some.</summary>
    public Simulation Start(int? threads, IReadOnlyList<int>? replicas) =>
        Problem.Start(Settings with { Threads = threads }, replicas);
}
