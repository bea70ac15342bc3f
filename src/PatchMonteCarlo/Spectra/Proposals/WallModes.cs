using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Spectra.Proposals;

/// <summary>
/// The free levels of one vector among the polynomials R(l, n) - q R(l, n + 1) that a proof takes. They obey the wall
/// b = 0, or vanish at it. See docs/derivations/su2-proof.md.
/// </summary>
internal static class WallModes
{
    private static readonly Memo<(int L, Sector Sector, int Size), SymmetricEigen> Known = new(Solve);

    /// <summary>The motion with these levels, for the solver's own bases.</summary>
    public static FreeMotion Motion() => new(InTheSolversPolynomials, hasNodeAtTheWall: true);

    /// <summary>The levels, with each one's amplitudes of those polynomials as a column.</summary>
    public static SymmetricEigen Of(int l, Sector sector, int size) => Known[(l, sector, size)];

    private static SymmetricEigen Solve((int L, Sector Sector, int Size) of)
    {
        Radial R(int n) => new(of.L, n);
        Matrix<double> toR = AsSumsOfR(of.L, of.Sector, of.Size);
        var overlaps = Matrix<double>.Build.DenseDiagonal(of.Size + 1, of.Size + 1, n => 1.0 / R(n).Weight);
        var kinetic = overlaps.MapIndexed(
            (k, n, _) => Math.Min(R(k).Slope - R(n).Slope, 0) / (2 * Math.PI * Math.PI),
            Zeros.Include
        );
        Matrix<double> Within(Matrix<double> form) => toR.Transpose() * form * toR;
        return SymmetricEigen.Generalised(Within(kinetic), Within(overlaps), cutoff: 0)!;
    }

    private static Matrix<double> AsSumsOfR(int l, Sector sector, int size)
    {
        double AtWall(int n) => sector == Sector.Symmetric ? 1 + new Radial(l, n).Slope : 1;
        return Matrix<double>.Build.Dense(
            size + 1,
            size,
            (k, n) => k == n ? 1 : k == n + 1 ? -AtWall(n) / AtWall(n + 1) : 0
        );
    }

    // The potential then sees only the part of a level that lies in the solver's polynomials. What it misses belongs
    // to high levels, of which a low state holds next to nothing.
    private static (SymmetricEigen, double[]) InTheSolversPolynomials(RadialPolynomials basis, int l, Sector sector)
    {
        var rule = Quadrature.Uniform(0, Ball.Radius, panels: 6);
        double[] Weighted(double r, double w) => Array.ConvertAll(basis.At(r).Values, value => w * r * r * value);
        var ofBasis = Matrix<double>.Build.DenseOfColumnArrays(rule.Nodes.Zip(rule.Weights, Weighted));
        var ofR = Matrix<double>.Build.DenseOfRowArrays(rule.Nodes.Select(r => ValuesOfR(l, basis.Size, r / Math.PI)));
        SymmetricEigen modes = Of(l, sector, basis.Size);
        var overlaps = ofBasis * ofR * AsSumsOfR(l, sector, basis.Size) * modes.Vectors / Math.Pow(Math.PI, 1.5);
        return (modes with { Vectors = overlaps }, [.. Enumerable.Repeat(1.0, basis.Size)]);
    }

    // R(l, 0) … R(l, last) at t. A step up gives R(l + 1, n), and the step down from that gives R(l, n + 1).
    private static double[] ValuesOfR(int l, int last, double t)
    {
        double[] values = [Math.Pow(t, l), .. new double[last]];
        double above = 0;
        for (int n = 0; n < last; n++)
        {
            int w = new Radial(l, n).Weight;
            above = (w * t * values[n] - 2 * n * above) / (2 * n + 2 * l + 3);
            values[n + 1] = ((w + 2) * t * above - (2 * n + 2 * l + 3) * values[n]) / (2 * n + 2);
        }

        return values;
    }
}
