using System.Numerics.Tensors;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>An operator whose lowest eigenvalues give the levels, in the basis of free levels.</summary>
internal abstract class SingletOperator : IEigenproblem
{
    /// <summary>What the potential typically adds to the cost of an excitation. It only steers the search.</summary>
    protected const double PotentialScale = 10;

    // The true error of a level may exceed its preconditioned residual by PotentialScale over the gap above it.
    private const double Safety = 10;

    private readonly double accuracy;

    protected SingletOperator(Su2Model model, SingletBasis basis, double accuracy)
    {
        this.accuracy = accuracy;
        Basis = basis;
        Potential = new(model, basis);
        LowestFreeEnergy = basis.LowestFreeEnergy / model.Mass;
        Work = new double[basis.Size];
        Excitations = basis.FreeEnergies();
        TensorPrimitives.Subtract(Excitations, basis.LowestFreeEnergy, Excitations);
        TensorPrimitives.Divide(Excitations, model.Mass, Excitations);
    }

    /// <summary>How often one application multiplies by V: its cost.</summary>
    public abstract int ProductsByV { get; }

    protected SingletBasis Basis { get; }

    protected GridPotential Potential { get; }

    /// <summary>The lowest eigenvalue of H₀/M.</summary>
    protected double LowestFreeEnergy { get; }

    /// <summary>How far H₀/M lies above that, for each basis state.</summary>
    protected double[] Excitations { get; }

    protected double[] Work { get; }

    /// <summary>The Hamiltonian in the continuum, and the transfer matrix at a finite step.</summary>
    /// <param name="step">The step a; 0 for the Hamiltonian.</param>
    /// <param name="accuracy">The error that the search may leave in a level.</param>
    public static SingletOperator For(Su2Model model, SingletBasis basis, double step, double accuracy) =>
        step == 0
            ? new SingletHamiltonian(model, basis, accuracy)
            : new SingletTransferMatrix(model, basis, step * model.Mass, accuracy);

    /// <summary>The level that an eigenvalue stands for.</summary>
    public abstract double Energy(double value);

    public abstract void Apply(ReadOnlySpan<double> x, Span<double> result);

    public void Precondition(ReadOnlySpan<double> residual, Span<double> direction)
    {
        FindGaps(Work);
        TensorPrimitives.Divide(residual, Work, Work);

        // The projection keeps rounding from leading the search into another symmetry.
        Basis.Project(Work, direction);
    }

    public bool IsConverged(double value, double residual) => Safety * residual < accuracy * ResidualPerEnergy(value);

    /// <summary>A diagonal operator that is about this one less its lowest eigenvalue.</summary>
    protected abstract void FindGaps(Span<double> gaps);

    /// <summary>The preconditioned residual that an error of 1 in the level gives.</summary>
    protected abstract double ResidualPerEnergy(double value);
}
