using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Spectra;

/// <summary>What <see cref="Su2Spectrum"/> computes, and how well.</summary>
public sealed record Su2SpectrumOptions
{
    /// <summary>The action at a finite step. The continuum is the same for both.</summary>
    public ActionKind Action { get; init; } = ActionKind.Primitive;

    /// <summary>The basis grows until the error of every mass is at most this, from 1e-9 to 1e-2.</summary>
    public double Tolerance { get; init; } = Inputs.Tolerance.Default!.Value;

    /// <summary>The levels in each sector, from 1 to 12.</summary>
    public int Count { get; init; } = Inputs.Su2Levels.Default!.Value;

    /// <summary>The states whose sectors are solved; by default all nine.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>
    /// Whether to stop at 2 GB or a few minutes' work, and give masses whose errors may exceed the tolerance. By
    /// default a tolerance that cannot be reached raises <see cref="ComputationException"/>.
    /// </summary>
    public bool BestEffort { get; init; }
}
