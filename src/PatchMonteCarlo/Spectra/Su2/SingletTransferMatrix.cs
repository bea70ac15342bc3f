using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// Minus the transfer matrix exp(-aH₀/2) exp(-aMV) exp(-aH₀/2), with each factor scaled to a largest eigenvalue of at
/// most 1. See docs/derivations/su2-finite-step.md.
/// </summary>
internal sealed class SingletTransferMatrix : SingletOperator
{
    private readonly double sliceTime;
    private readonly double[] halfStep;
    private readonly PotentialDecay decay;

    /// <param name="model">The model.</param>
    /// <param name="basis">The basis.</param>
    /// <param name="sliceTime">aM, equation (40).</param>
    /// <param name="accuracy">The error that the search may leave in a level.</param>
    public SingletTransferMatrix(Su2Model model, SingletBasis basis, double sliceTime, double accuracy)
        : base(model, basis, accuracy)
    {
        this.sliceTime = sliceTime;
        decay = new(Potential, sliceTime, basis.Size);
        halfStep = Diagonal(model, basis, excitation => Math.Exp(-sliceTime * excitation / 2));
        Preconditioner = Diagonal(
            model,
            basis,
            excitation => 1 / (1 - Math.Exp(-sliceTime * (excitation + PotentialScale)))
        );
    }

    public override int ProductsByV => decay.Terms;

    protected override double[] Preconditioner { get; }

    public override double Energy(double value) => LowestFreeEnergy + Potential.Lowest - Math.Log(-value) / sliceTime;

    public override void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        Blas.Multiply(halfStep, x, Work);
        Basis.ToGrid(Work, Grid);
        decay.Apply(Grid);
        Basis.FromGrid(Grid, Work);
        Blas.Multiply(halfStep, Work, Work);
        result.Clear();
        Blas.AddScaled(result, -1, Work);
    }

    // One factor of the eigenvalue is its slope in the energy, and one the scale that the preconditioner leaves out.
    protected override double ResidualPerEnergy(double value) => value * value * sliceTime;
}
