using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>H = H₀/M + V, less the lowest free energy. See docs/derivations/su2-hamiltonian.md.</summary>
internal sealed class SingletHamiltonian(Su2Model model, SingletBasis basis, double accuracy)
    : SingletOperator(model, basis, accuracy)
{
    private readonly double[] kinetic = Diagonal(model, basis, excitation => excitation);

    public override int ProductsByV => 1;

    protected override double[] Preconditioner { get; } =
        Diagonal(model, basis, excitation => 1 / (excitation + PotentialScale));

    public override double Energy(double value) => LowestFreeEnergy + value;

    public override void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        Basis.ToGrid(x, Grid);
        Potential.Apply(Grid, Work);
        Basis.FromGrid(Work, result);
        Blas.AddProduct(result, kinetic, x);
    }

    protected override double ResidualPerEnergy(double value) => 1;
}
