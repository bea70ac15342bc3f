using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>Balls that are proved to hold the toy model's energies and masses. Each level is proved once.</summary>
internal sealed class ProvedValues(CancellationToken stop)
{
    // The search for a free level is so quick that it needs no better start. A naive ground state uses none.
    private static readonly Estimate Start = new(1, 1);

    private readonly Memo<(Problem Problem, int L, Sector Sector, int Level), RealBall> levels = new(of =>
        new ToyProof(of.Problem).Ladder(of.L, of.Sector, stop)(of.Level, Start)
    );

    /// <summary>By the names of <see cref="ExactValues"/>.</summary>
    public RealBall this[Problem problem, string state] =>
        state switch
        {
            "E0" => levels[(problem, 0, Sector.Symmetric, 0)],
            "Ea" => levels[(problem, 0, Sector.Antisymmetric, 0)],
            "E1" => levels[(problem, 1, Sector.Symmetric, 0)],
            "A1" => levels[(problem, 0, Sector.Symmetric, 1)] - this[problem, "E0"],
            "A2" => levels[(problem, 0, Sector.Symmetric, 2)] - this[problem, "E0"],
            "e" => this[problem, "Ea"] - this[problem, "E0"],
            "p" => this[problem, "E1"] - this[problem, "E0"],
            _ => throw new InputException(nameof(state), $"must be a state of the toy model; got {state}"),
        };
}
