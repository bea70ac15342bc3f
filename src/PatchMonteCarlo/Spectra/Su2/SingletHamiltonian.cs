using System.Numerics.Tensors;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>H = H₀/M + V, less the lowest free energy. See docs/derivations/su2-hamiltonian.md.</summary>
internal sealed class SingletHamiltonian(Su2Model model, SingletBasis basis, double accuracy)
    : SingletOperator(model, basis, accuracy)
{
    public override int ProductsByV => 1;

    public override double Energy(double value) => LowestFreeEnergy + value;

    public override void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        Basis.ToGrid(x, Work);
        Potential.Apply(Work);
        Basis.FromGrid(Work, result);
        Blas.AddProduct(result, Excitations, x);
    }

    protected override void FindGaps(Span<double> gaps) => TensorPrimitives.Add(Excitations, PotentialScale, gaps);

    protected override double ResidualPerEnergy(double value) => 1;
}
