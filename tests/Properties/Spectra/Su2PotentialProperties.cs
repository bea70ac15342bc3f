using MathNet.Numerics.Integration;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The solver's matrix of V against the samplers' V at points. A term that only one has fails.</summary>
public class Su2PotentialProperties
{
    [Law(20)]
    public void ConstantWaveFunctionHasTheMomentsOfThePotential(Gauge gauge)
    {
        // At b = 1/π the lowest free state is constant, with no energy. The basis holds V times that state whole.
        Su2Model model = gauge.Model;
        SingletBasis basis = new(QuantumNumbers.Vacuum, FreeMotion.Exact(1 / Math.PI), 6, 4);
        var hamiltonian = SingletOperator.For(model, basis, 0, accuracy: 1);
        var image = new double[basis.Size];
        hamiltonian.Apply([1, .. new double[basis.Size - 1]], image);

        double mean = 0;
        double meanSquare = 0;
        (Point<Real> At, double Weight)[] rule = [.. RuleOverTheBall()];
        foreach (var first in rule.Where(node => node.At.X.Value == 0 && node.At.Y.Value > 0))
        {
            foreach (var second in rule)
            {
                foreach (var third in rule)
                {
                    // V does not change when all three vectors turn, so the first needs only one of the six axes.
                    double weight = 6 * first.Weight * second.Weight * third.Weight;
                    double v = model.Potential<Real>([first.At, second.At, third.At]).Value;
                    mean += weight * v;
                    meanSquare += weight * v * v;
                }
            }
        }

        Expect.Close(mean, hamiltonian.Energy(image[0]), Tolerance.LongSum * Math.Sqrt(meanSquare));
        Expect.Relative(meanSquare, Blas.Dot(image, image), Tolerance.LongSum);
    }

    // Exact for V², which is even in each vector, and of degree up to 20 in its radius and 4 in its direction: the axes
    // of an icosahedron average such polynomials as the sphere does.
    private static IEnumerable<(Point<Real> At, double Weight)> RuleOverTheBall()
    {
        double golden = (1 + Math.Sqrt(5)) / 2;
        Point<Real>[] axes =
        [
            new(0, 1, golden),
            new(0, -1, golden),
            new(1, golden, 0),
            new(-1, golden, 0),
            new(golden, 0, 1),
            new(golden, 0, -1),
        ];
        GaussLegendreRule radii = new(0, Math.PI, 12);
        foreach (var (r, weight) in radii.Abscissas.Zip(radii.Weights))
        {
            foreach (Point<Real> axis in axes)
            {
                yield return (r / axis.Length() * axis, 3 * weight * r * r / Math.Pow(Math.PI, 3) / axes.Length);
            }
        }
    }
}
