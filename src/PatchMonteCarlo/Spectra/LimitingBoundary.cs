using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>Measures the boundary condition that a kinetic term selects as its step goes to zero.</summary>
public static class LimitingBoundary
{
    /// <summary>
    /// Finds, at five doubling steps, the b whose Hamiltonian has the same ground energy as the term, and extrapolates
    /// it in √ε. The error is the change when the largest step is left out.
    /// </summary>
    /// <param name="termAt">Makes the term for a step.</param>
    /// <param name="smallestStep">The first of the steps, from 1e-5 to 0.125.</param>
    public static Estimate Measure(Func<double, KineticTerm> termAt, double smallestStep = 0.002)
    {
        ArgumentNullException.ThrowIfNull(termAt);
        Require.InRange(smallestStep, 1e-5, 0.125, nameof(smallestStep));
        double[] steps = [.. Enumerable.Range(0, 5).Select(k => smallestStep * (1 << k))];
        return Richardson.AtZero(
            Array.ConvertAll(steps, Math.Sqrt),
            Array.ConvertAll(
                steps,
                step =>
                {
                    double energy = TransferLevels
                        .Lowest(Nystrom.Matrix(termAt(step), 0, Sector.Symmetric, 1), step, 1)[0]
                        .Value;

                    // The wall condition at l = 0, solved for b. At E = ½ it has become Dirichlet's.
                    return energy < 0.5
                        ? (1 - SphericalBessel.Quotient(0, 2 * energy * Math.PI * Math.PI)) / Math.PI
                        : throw new ComputationException(
                            "The term's ground energy is ½ or more, which no finite b gives."
                        );
                }
            )
        );
    }
}
