using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>Balls that are proved to hold energies and masses. Each level is proved once.</summary>
internal sealed class ProvedValues(ComputeOptions compute)
{
    // The search for a level is so quick that it needs no better start. A naive ground state uses none.
    private static readonly Estimate Start = new(1, 1);

    private readonly Memo<Problem, Func<string, RealBall>> su2 =
        new(problem => new Su2Proof(problem).Energies(compute));

    public Memo<(Problem Problem, int L, Sector Sector, int Level), RealBall> Toy { get; } =
        new(of => new ToyProof(of.Problem).Ladder(of.L, of.Sector, compute.Cancellation)(of.Level, Start));

    /// <summary>By the names of <see cref="ExactValues"/>.</summary>
    public RealBall this[Problem problem, string state] =>
        state switch
        {
            ModelKind.Vacuum => su2[problem](state),
            _ when problem.Model is Su2Model => su2[problem](state) - this[problem, ModelKind.Vacuum],
            "E0" => Toy[(problem, 0, Sector.Symmetric, 0)],
            "Ea" => Toy[(problem, 0, Sector.Antisymmetric, 0)],
            "E1" => Toy[(problem, 1, Sector.Symmetric, 0)],
            "A1" => Toy[(problem, 0, Sector.Symmetric, 1)] - this[problem, "E0"],
            "A2" => Toy[(problem, 0, Sector.Symmetric, 2)] - this[problem, "E0"],
            "e" => this[problem, "Ea"] - this[problem, "E0"],
            "p" => this[problem, "E1"] - this[problem, "E0"],
            _ => throw new InputException(nameof(state), $"must be a state of the toy model; got {state}"),
        };
}
