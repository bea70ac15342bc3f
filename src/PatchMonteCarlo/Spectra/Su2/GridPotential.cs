using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The model's <see cref="Su2Form{T}"/> on the radial grid. Each of its terms is a function of the grid point, times an
/// operator on the angles that couples a triple of angular momenta to a few others.
/// </summary>
internal sealed class GridPotential
{
    // det² changes each l by 0 or ±2.
    private const int MaxNeighbours = 27;

    private readonly SingletBasis basis;
    private readonly double[] radial;
    private readonly List<AngularTerm> angular = [];

    // The neighbours that are not stored. Each is written out once for an application.
    private readonly List<CubeSource> mirrors = [];
    private readonly double[] mirrored;

    private readonly Blas.Term[] neighbours = new Blas.Term[MaxNeighbours];
    private readonly double[] sum;

    public GridPotential(Su2Model model, SingletBasis basis)
    {
        this.basis = basis;
        double[] OnGrid(Func<Su2Form<Real>, Real, Real, Real, Real> factor) =>
            basis.OnGrid((x1, x2, x3) => factor(model.PotentialAt<Real>(x1, x2, x3), x1, x2, x3).Value);

        // S_ij = x_i x_j sin²θ_ij, and det² is x₁ x₂ x₃ times that of the unit vectors.
        radial = OnGrid((v, _, _, _) => v.Radial);
        AddTerm(OnGrid((v, _, x2, x3) => (v.EveryPair + v.Pair23) * x2 * x3), l => AngularBasis.SineSquared(l, 0));
        AddTerm(OnGrid((v, x1, _, x3) => (v.EveryPair + v.Pair31) * x3 * x1), l => AngularBasis.SineSquared(l, 1));
        AddTerm(OnGrid((v, x1, x2, _) => (v.EveryPair + v.Pair12) * x1 * x2), l => AngularBasis.SineSquared(l, 2));
        AddTerm(OnGrid((v, x1, x2, x3) => v.Determinant * x1 * x2 * x3), AngularBasis.DeterminantSquared);

        // Every angular operator lies between 0 and 1.
        Lowest = Bounds(factor => Math.Min(factor, 0)).Min();
        Highest = Bounds(factor => Math.Max(factor, 0)).Max();
        mirrored = new double[mirrors.Count * basis.Cube];
        sum = new double[basis.Cube];
    }

    /// <summary>A bound below every eigenvalue of V.</summary>
    public double Lowest { get; }

    /// <summary>A bound above every eigenvalue of V.</summary>
    public double Highest { get; }

    public void Apply(double[] x, Span<double> result)
    {
        int cube = basis.Cube;
        Array.Clear(mirrored);
        for (int m = 0; m < mirrors.Count; m++)
        {
            basis.Add(mirrors[m], x, mirrored.AsSpan(m * cube, cube));
        }

        for (int block = 0; block < basis.Blocks.Count; block++)
        {
            Span<double> target = result.Slice(block * cube, cube);
            Blas.Multiply(radial, x.AsSpan(block * cube), target);
            foreach (AngularTerm term in angular)
            {
                Coupling[] row = term.Rows[block];
                for (int i = 0; i < row.Length; i++)
                {
                    neighbours[i] = new(row[i].IsMirror ? mirrored : x, row[i].Index * cube, row[i].Element);
                }

                Blas.Combine(neighbours.AsSpan(..row.Length), 0, sum);
                Blas.AddProduct(target, term.Factor, sum);
            }
        }
    }

    private void AddTerm(double[] factor, Func<Triple, IEnumerable<(Triple Other, double Element)>> elements)
    {
        if (factor.All(value => value == 0))
        {
            return;
        }

        var rows = new Coupling[basis.Blocks.Count][];
        for (int block = 0; block < rows.Length; block++)
        {
            List<Coupling> row = [];
            foreach (var (other, element) in elements(basis.Blocks[block]))
            {
                if (basis.Contains(other))
                {
                    row.Add(CouplingTo(basis.SourceOf(other), basis.Weights[block] * element));
                }
            }

            rows[block] = [.. row];
        }

        angular.Add(new(factor, rows));
    }

    private Coupling CouplingTo(CubeSource source, double element)
    {
        if (source.Order == Triple.Identity)
        {
            return new(IsMirror: false, source.Block, element * source.Factor);
        }

        if (!mirrors.Contains(source))
        {
            mirrors.Add(source);
        }

        return new(IsMirror: true, mirrors.IndexOf(source), element);
    }

    // V at each grid point, with each angular term at its extreme.
    private double[] Bounds(Func<double, double> extreme)
    {
        double[] bounds = [.. radial];
        foreach (AngularTerm term in angular)
        {
            for (int point = 0; point < bounds.Length; point++)
            {
                bounds[point] += extreme(term.Factor[point]);
            }
        }

        return bounds;
    }

    /// <param name="Factor">The function of the grid point.</param>
    /// <param name="Rows">For each stored block, the blocks that the angular operator couples it to.</param>
    private sealed record AngularTerm(double[] Factor, Coupling[][] Rows);

    private readonly record struct Coupling(bool IsMirror, int Index, double Element);
}
