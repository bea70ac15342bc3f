using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The operator whose lowest eigenvalues give a sector's levels, in the basis of free levels. In the continuum it is
/// H = H₀/M + V; at a step a it is minus the transfer matrix exp(-aH₀/2) exp(-aMV) exp(-aH₀/2).
/// </summary>
internal sealed class SectorOperator : IEigenproblem
{
    // What the potential typically adds to the cost of an excitation. It only steers the search.
    private const double PotentialScale = 10;

    // The true error of a level may exceed its preconditioned residual by PotentialScale over the gap above it.
    private const double Safety = 10;

    private readonly SectorBasis basis;
    private readonly GridPotential potential;
    private readonly Action<double[]>? decay;
    private readonly double sliceTime;
    private readonly double offset;
    private readonly double accuracy;

    // The free part, H₀/M or exp(-aH₀/2), and the preconditioner. Both are diagonal.
    private readonly double[] free;
    private readonly double[] preconditioner;
    private readonly double[] work;
    private readonly double[] grid;

    /// <param name="model">The model.</param>
    /// <param name="basis">The basis.</param>
    /// <param name="step">The step a, or 0 for the continuum.</param>
    /// <param name="accuracy">The error that the search may leave in a level.</param>
    public SectorOperator(Su2Model model, SectorBasis basis, double step, double accuracy)
    {
        this.basis = basis;
        this.accuracy = accuracy;
        sliceTime = step * model.Mass;
        potential = new(model, basis);
        free = basis.FreeEnergies();
        preconditioner = new double[basis.Size];
        work = new double[basis.Size];
        grid = new double[basis.Size];

        // Both factors of the transfer matrix are scaled to a largest eigenvalue of at most 1.
        double lowest = basis.LowestFreeEnergy;
        offset = lowest / model.Mass + (step > 0 ? potential.Lowest : 0);
        decay = step > 0 ? potential.Decay(sliceTime) : null;
        for (int i = 0; i < free.Length; i++)
        {
            double excitation = (free[i] - lowest) / model.Mass;
            double cost = excitation + PotentialScale;
            free[i] = step > 0 ? Math.Exp(-sliceTime * excitation / 2) : excitation;
            preconditioner[i] = 1 / (step > 0 ? 1 - Math.Exp(-sliceTime * cost) : cost);
        }
    }

    /// <summary>How often one application multiplies by V: its cost.</summary>
    public int ProductsByV => decay is null ? 1 : potential.DecaySeries(sliceTime).Length;

    /// <summary>The level that an eigenvalue stands for.</summary>
    public double Energy(double value) => offset + (decay is null ? value : -Math.Log(-value) / sliceTime);

    public void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        if (decay is null)
        {
            basis.ToGrid(x, grid);
            potential.Apply(grid, work);
            basis.FromGrid(work, result);
            Blas.AddProduct(result, free, x);
        }
        else
        {
            Blas.Multiply(free, x, work);
            basis.ToGrid(work, grid);
            decay(grid);
            basis.FromGrid(grid, work);
            Blas.Multiply(free, work, work);
            result.Clear();
            Blas.AddScaled(result, -1, work);
        }
    }

    public void Precondition(ReadOnlySpan<double> residual, Span<double> direction)
    {
        // The projection keeps rounding from leading the search into another symmetry.
        Blas.Multiply(preconditioner, residual, work);
        basis.Project(work, direction);
    }

    public bool IsConverged(double value, double residual) =>
        Safety * residual < accuracy * (decay is null ? 1 : value * value * sliceTime);
}
