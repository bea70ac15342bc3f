using MathNet.Numerics;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// V on the radial grid. Its one-loop part is diagonal there, and each r_i² r_j² sin²θ_ij couples a triple of angular
/// momenta to at most eight others.
/// </summary>
internal sealed class GridPotential
{
    private readonly SectorBasis basis;
    private readonly double[] oneLoop;
    private readonly double[] sum;
    private readonly double[] mirrored;
    private readonly Blas.Term[] terms = new Blas.Term[9];

    // By spectator k: the magnetic factor times r_i² r_j², and for each stored block its couplings.
    private readonly double[][] magnetic;
    private readonly Coupling[][][] couplings;

    // The neighbours that are not stored. Each is written out once for an application.
    private readonly List<SectorBasis.Source> mirrors = [];

    public GridPotential(Su2Model model, SectorBasis basis)
    {
        this.basis = basis;
        oneLoop = new double[basis.Cube];
        sum = new double[basis.Cube];
        magnetic = [new double[basis.Cube], new double[basis.Cube], new double[basis.Cube]];
        Lowest = double.MaxValue;
        Highest = double.MinValue;
        for (int i = 0; i < basis.Cube; i++)
        {
            var (a, b, c) = Triple.FromFlat(i, basis.Edge);
            double x1 = basis.Grids[0][a];
            double x2 = basis.Grids[1][b];
            double x3 = basis.Grids[2][c];
            oneLoop[i] = model.OneLoop<Real>(x1, x2, x3).Value;
            magnetic[0][i] = model.Magnetic * x2 * x3;
            magnetic[1][i] = model.Magnetic * x3 * x1;
            magnetic[2][i] = model.Magnetic * x1 * x2;
            Lowest = Math.Min(Lowest, oneLoop[i]);
            Highest = Math.Max(Highest, oneLoop[i] + magnetic[0][i] + magnetic[1][i] + magnetic[2][i]);
        }

        couplings =
        [
            .. Enumerable
                .Range(0, basis.Blocks.Count)
                .Select(block => new[] { Couplings(block, 0), Couplings(block, 1), Couplings(block, 2) }),
        ];
        mirrored = new double[mirrors.Count * basis.Cube];
    }

    /// <summary>A bound below every eigenvalue of V.</summary>
    public double Lowest { get; }

    /// <summary>A bound above every eigenvalue of V.</summary>
    public double Highest { get; }

    private double HalfRange => Math.Max(Highest - Lowest, 1e-9) / 2;

    public void Apply(double[] x, Span<double> result)
    {
        int cube = basis.Cube;
        Array.Clear(mirrored);
        for (int m = 0; m < mirrors.Count; m++)
        {
            basis.Add(mirrors[m], x, mirrored.AsSpan(m * cube, cube));
        }

        for (int block = 0; block < couplings.Length; block++)
        {
            Span<double> target = result.Slice(block * cube, cube);
            Blas.Multiply(oneLoop, x.AsSpan(block * cube), target);
            for (int k = 0; k < 3; k++)
            {
                Coupling[] row = couplings[block][k];
                for (int i = 0; i < row.Length; i++)
                {
                    terms[i] = new(row[i].IsMirror ? mirrored : x, row[i].Index * cube, row[i].Element);
                }

                Blas.Combine(terms.AsSpan(..row.Length), 0, sum);
                Blas.AddProduct(target, magnetic[k], sum);
            }
        }
    }

    /// <summary>
    /// The Chebyshev coefficients of the decay. With V = centre + half y and z = time × half,
    /// exp(-z(1 + y)) = e^(-z) [I₀(z) + 2 Σ (-1)^k I_k(z) T_k(y)].
    /// </summary>
    public double[] DecaySeries(double time)
    {
        const double Negligible = 1e-12;
        const int MaxTerms = 2000;
        List<double> series = [];
        for (int k = 0; k < MaxTerms; k++)
        {
            double size = (k == 0 ? 1 : 2) * SpecialFunctions.BesselIScaled(k, time * HalfRange);
            if (size <= Negligible)
            {
                return [.. series];
            }

            series.Add(Wigner.Sign(k) * size);
        }

        throw new ComputationException($"The series for exp(-aMV) hit its cap of {MaxTerms} terms.");
    }

    /// <summary>The map x ↦ exp(-time (V - Lowest)) x, in place, as a Chebyshev series.</summary>
    public Action<double[]> Decay(double time)
    {
        double half = HalfRange;
        double centre = Lowest + half;
        double[] series = DecaySeries(time);
        double[] previous = new double[basis.Size];
        double[] current = new double[basis.Size];
        double[] image = new double[basis.Size];
        return x =>
        {
            Array.Clear(previous);
            x.CopyTo(current, 0);
            Array.Clear(x);
            for (int k = 0; k < series.Length; k++)
            {
                if (k > 0)
                {
                    // T_k = 2y T_{k-1} - T_{k-2}, except that T₁ = y T₀.
                    Apply(current, image);
                    double factor = (k == 1 ? 1 : 2) / half;
                    for (int i = 0; i < image.Length; i++)
                    {
                        previous[i] = factor * (image[i] - centre * current[i]) - previous[i];
                    }

                    (previous, current) = (current, previous);
                }

                Blas.AddScaled(x, series[k], current);
            }
        };
    }

    private Coupling[] Couplings(int block, int k) =>
        [
            .. AngularBasis
                .SineSquared(basis.Blocks[block], k)
                .Where(neighbour => basis.Contains(neighbour.Other))
                .Select(neighbour =>
                    CouplingTo(basis.SourceOf(neighbour.Other), basis.Weights[block] * neighbour.Element)
                ),
        ];

    private Coupling CouplingTo(SectorBasis.Source source, double element)
    {
        if (source.Order == Triple.Identity)
        {
            return new(false, source.Block, element * source.Factor);
        }

        if (!mirrors.Contains(source))
        {
            mirrors.Add(source);
        }

        return new(true, mirrors.IndexOf(source), element);
    }

    private readonly record struct Coupling(bool IsMirror, int Index, double Element);
}
