namespace PatchMonteCarlo.Spectra;

/// <summary>What a <see cref="Spectrum"/> must hold, and how precise it must be.</summary>
public sealed record SolverGoal
{
    /// <summary>The default tolerance for SU(2) at a finite step, where each digit costs far more.</summary>
    public static double Su2StepTolerance => 1e-5;

    /// <summary>
    /// The largest error of a mass, from 1e-9 to 1e-2. By default 1e-6, or <see cref="Su2StepTolerance"/>.
    /// The toy model's solver has one resolution, which is usually much finer.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The states whose masses are wanted; by default all of the model's.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>How many levels are wanted with the quantum numbers of each state, from that state upwards.</summary>
    public int Count { get; init; } = 1;

    /// <summary>
    /// Whether to stop at a few minutes' work, and give masses with a warning if their errors exceed the tolerance.
    /// Otherwise a tolerance that cannot be reached raises <see cref="ComputationException"/>.
    /// </summary>
    public bool BestEffort { get; init; } = true;
}
