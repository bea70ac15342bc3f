using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>The free levels of one vector at one l, within a set of radial polynomials.</summary>
/// <param name="Energies">The levels, in kinetic time.</param>
/// <param name="Vectors">Their polynomial coefficients, as columns.</param>
/// <param name="ToGrid">From amplitudes of the levels to amplitudes on the grid of r².</param>
/// <param name="FromGrid">The inverse.</param>
internal sealed record FreeLevels(double[] Energies, Matrix<double> Vectors, AxisMap ToGrid, AxisMap FromGrid);

/// <summary>The motion of one vector without a potential, solved on demand and shared by all sectors.</summary>
internal sealed class FreeMotion(Func<RadialPolynomials, int, Sector, SymmetricEigen> solve)
{
    private readonly ConcurrentDictionary<(int Parity, Sector Wall, int Size), RadialPolynomials> polynomials = [];
    private readonly ConcurrentDictionary<(int L, Sector Wall, int Size), FreeLevels> levels = [];

    /// <summary>Under -∇²/2 with the boundary parameter b. The improved kinetic term is its exponential.</summary>
    public static FreeMotion Exact(double b) => new((basis, l, _) => SymmetricEigen.Of(basis.Kinetic(l, b)));

    /// <summary>Under the transfer matrix of any kinetic term, whose eigenvalues μ count as levels -log(μ)/a.</summary>
    public static FreeMotion Of(KineticTerm term)
    {
        ConcurrentDictionary<(int, Sector), Lazy<SkylineMatrix>> kernels = [];
        return new(
            (basis, l, wall) =>
            {
                SkylineMatrix kernel = kernels
                    .GetOrAdd((l, wall), _ => new(() => Nystrom.Matrix(term, l, wall, 1)))
                    .Value;
                Quadrature rule = Nystrom.Rule(term, l, 1);
                var u = Matrix<double>.Build.DenseOfRowArrays(
                    rule.Nodes.Zip(
                        rule.Weights,
                        (r, w) => Array.ConvertAll(basis.At(r).Values, value => Math.Sqrt(w) * r * value)
                    )
                );
                var image = Matrix<double>.Build.DenseOfColumnArrays(u.ToColumnArrays().Select(kernel.Multiply));
                var transfer = SymmetricEigen.Of(u.TransposeThisAndMultiply(image));

                // A function that the term wipes out may come out a little below zero.
                return transfer with
                {
                    Values = [.. transfer.Values.Select(mu => -Math.Log(Math.Max(mu, 1e-30)) / term.Step)],
                };
            }
        );
    }

    public RadialPolynomials Polynomials(int parity, Sector wall, int size) =>
        polynomials.GetOrAdd((parity, wall, size), _ => new(parity, wall, size));

    public FreeLevels Levels(int l, Sector wall, int size) =>
        levels.GetOrAdd(
            (l, wall, size),
            _ =>
            {
                RadialPolynomials basis = Polynomials(l % 2, wall, size);
                var (energies, vectors) = solve(basis, l, wall);
                var toGrid = vectors.TransposeThisAndMultiply(basis.Grid.Vectors);
                return new(energies, vectors, new(toGrid), new(toGrid.Transpose()));
            }
        );
}
