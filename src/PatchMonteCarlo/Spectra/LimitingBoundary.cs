using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>Measures the boundary condition that a kinetic term selects as its step goes to zero.</summary>
public static class LimitingBoundary
{
    private const int Steps = 5;

    /// <summary>
    /// Finds, at five doubling steps, the b whose Hamiltonian has the same ground energy as the term, and extrapolates
    /// it in √ε. The error is the change when the largest step is left out.
    /// </summary>
    /// <param name="termAt">Makes the term for a step.</param>
    /// <param name="smallestStep">The first of the steps, from 1e-5 to 0.125.</param>
    public static Estimate Measure(Func<double, KineticTerm> termAt, double smallestStep = 0.002)
    {
        ArgumentNullException.ThrowIfNull(termAt);
        Require.InRange(smallestStep, Inputs.Step.Min, Inputs.Step.Max / (1 << (Steps - 1)), nameof(smallestStep));
        var roots = new double[Steps];
        var walls = new double[Steps];
        for (int k = 0; k < Steps; k++)
        {
            double step = smallestStep * (1 << k);
            SkylineMatrix transfer = Nystrom.Matrix(termAt(step), 0, Sector.Symmetric, 1);
            roots[k] = Math.Sqrt(step);
            walls[k] = WallWithGroundEnergy(TransferLevels.Lowest(transfer, step, 1)[0].Value);
        }

        return Richardson.AtZero(roots, walls);
    }

    // The wall condition (3) at l = 0, solved for b. At E = ½ it has become Dirichlet's.
    private static double WallWithGroundEnergy(double energy)
    {
        if (!(energy < 0.5))
        {
            throw new ComputationException("The term's ground energy is ½ or more, which no finite b gives.");
        }

        return (1 - SphericalBessel.Quotient(0, 2 * energy * Math.PI * Math.PI)) / Math.PI;
    }
}
