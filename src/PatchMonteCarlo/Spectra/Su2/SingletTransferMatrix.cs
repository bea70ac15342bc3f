using System.Numerics.Tensors;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// Minus the transfer matrix exp(-aH₀/2) exp(-aMV) exp(-aH₀/2), with each factor scaled to a largest eigenvalue of at
/// most 1. See docs/derivations/su2-finite-step.md.
/// </summary>
/// <remarks>
/// A term with a negative eigenvalue has no such root exp(-aH₀/2). The potential is then split in its place, which
/// gives the same levels at a higher cost.
/// </remarks>
internal sealed class SingletTransferMatrix : SingletOperator
{
    private readonly double sliceTime;
    private readonly bool splitsThePotential;

    // The free motion and the potential, each for a whole step or for half of one.
    private readonly double[] motion;
    private readonly PotentialDecay decay;

    /// <param name="sliceTime">aM, equation (40).</param>
    /// <param name="accuracy">The error that the search may leave in a level.</param>
    public SingletTransferMatrix(Su2Model model, SingletBasis basis, double sliceTime, double accuracy)
        : base(model, basis, accuracy)
    {
        this.sliceTime = sliceTime;
        splitsThePotential = !basis.IsPositive;
        decay = new(Potential, splitsThePotential ? sliceTime / 2 : sliceTime);
        double motionTime = splitsThePotential ? sliceTime : sliceTime / 2;

        // The last bit of TensorPrimitives.Exp would depend on where in memory the array lies.
        motion = Array.ConvertAll(Excitations, excitation => Math.Exp(-motionTime * excitation));
        if (splitsThePotential)
        {
            Blas.Multiply(basis.FreeSigns(), motion, motion);
        }
    }

    public override int ProductsByV => (splitsThePotential ? 2 : 1) * decay.Terms;

    public override double Energy(double value) => LowestFreeEnergy + Potential.Lowest - Math.Log(-value) / sliceTime;

    public override void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        x.CopyTo(Work);
        Action outer = splitsThePotential ? Decay : Move;
        Action inner = splitsThePotential ? Move : Decay;
        outer();
        inner();
        outer();
        TensorPrimitives.Negate(Work, result);
    }

    // 1 - exp(-aM (excitation + PotentialScale)).
    protected override void FindGaps(Span<double> gaps)
    {
        TensorPrimitives.Abs(motion, gaps);
        if (!splitsThePotential)
        {
            Blas.Multiply(gaps, gaps, gaps);
        }

        TensorPrimitives.Multiply(gaps, Math.Exp(-sliceTime * PotentialScale), gaps);
        TensorPrimitives.Subtract(1, gaps, gaps);
    }

    // One factor of the eigenvalue is its slope in the energy, and one the scale that the preconditioner leaves out.
    protected override double ResidualPerEnergy(double value) => value * value * sliceTime;

    private void Move() => Blas.Multiply(motion, Work, Work);

    private void Decay()
    {
        Basis.ToGrid(Work, Work);
        decay.Apply(Work);
        Basis.FromGrid(Work, Work);
    }
}
