using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The model's <see cref="Su2Form{T}"/> on the radial grid. Each of its terms is a function of the grid point, times an
/// operator on the angles that couples a triple of angular momenta to a few others.
/// </summary>
internal sealed class GridPotential
{
    private readonly Coupling[][][] angular;
    private readonly Table<Sixteen> image;

    public GridPotential(Su2Model model, SingletBasis basis)
    {
        AtPoint[] grid = basis.OnGrid((x1, x2, x3) => At(model, x1, x2, x3));
        int[] terms = [.. Enumerable.Range(0, 4).Where(term => grid.Any(point => point.Factors[term] != 0))];
        angular = Array.ConvertAll(terms, basis.Angles.Operator);
        Batch BatchOf(int[] points)
        {
            double[] Of(Func<AtPoint, double> part) => Array.ConvertAll(points, point => part(grid[point]));
            Sixteen[] factors = Array.ConvertAll(terms, term => Sixteen.FromLanes(Of(v => v.Factors[term])));
            return new(Sixteen.FromLanes(Of(v => v.Radial)), factors, Of(v => v.Lowest), Of(v => v.Range).Max());
        }

        Wedge = new(basis, Array.ConvertAll(grid, v => v.Range));
        Batches = Array.ConvertAll(Wedge.Batches, BatchOf);
        Lowest = grid.Min(v => v.Lowest);
        image = new(1, basis.Angles.Triples.Length);
    }

    /// <summary>A bound below every eigenvalue of V.</summary>
    public double Lowest { get; }

    public Wedge Wedge { get; }

    /// <summary>V at the points of each of its batches.</summary>
    public Batch[] Batches { get; }

    /// <summary>Multiplies x by V, in place.</summary>
    public void Apply(Span<double> x)
    {
        Wedge.Load(x);
        for (int batch = 0; batch < Batches.Length; batch++)
        {
            Apply(Batches[batch], Wedge[batch], image.All);
            image.All.CopyTo(Wedge[batch]);
        }

        Wedge.Store(x);
    }

    /// <summary>V x at the points of one batch.</summary>
    public void Apply(Batch v, ReadOnlySpan<Sixteen> x, Span<Sixteen> result)
    {
        for (int triple = 0; triple < x.Length; triple++)
        {
            Sixteen total = v.Radial * x[triple];
            for (int term = 0; term < angular.Length; term++)
            {
                Sixteen sum = default;
                foreach (var (other, element) in angular[term][triple])
                {
                    sum = sum.Plus(element, x[other]);
                }

                total = total.Plus(sum, v.Factors[term]);
            }

            result[triple] = total;
        }
    }

    // S_ij = x_i x_j sin²θ_ij, and det² is x₁ x₂ x₃ times that of the unit vectors.
    private static AtPoint At(Su2Model model, Real x1, Real x2, Real x3)
    {
        Su2Form<Real> v = model.PotentialAt(x1, x2, x3);
        double[] factors =
        [
            ((v.EveryPair + v.Pair23) * x2 * x3).Value,
            ((v.EveryPair + v.Pair31) * x3 * x1).Value,
            ((v.EveryPair + v.Pair12) * x1 * x2).Value,
            (v.Determinant * x1 * x2 * x3).Value,
        ];

        // Every angular operator lies between 0 and 1.
        return new(v.Radial.Value, factors, v.Radial.Value + factors.Sum(f => Math.Min(f, 0)), factors.Sum(Math.Abs));
    }

    /// <summary>V at some points of the grid.</summary>
    /// <param name="Radial">The part that does not depend on the angles.</param>
    /// <param name="Factors">That of each angular operator.</param>
    /// <param name="Lowest">At each point, a bound below its eigenvalues.</param>
    /// <param name="Range">None of them lies farther above that.</param>
    public sealed record Batch(Sixteen Radial, Sixteen[] Factors, double[] Lowest, double Range);

    /// <summary>The same at one point.</summary>
    private sealed record AtPoint(double Radial, double[] Factors, double Lowest, double Range);
}
