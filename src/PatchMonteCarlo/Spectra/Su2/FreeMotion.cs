using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>The free levels of one vector at one l, within a set of radial polynomials.</summary>
/// <param name="Energies">The levels, in kinetic time.</param>
/// <param name="Signs">Those of the transfer matrix's eigenvalues ±exp(-aE).</param>
/// <param name="Vectors">Their polynomial coefficients, as columns.</param>
/// <param name="ToGrid">From amplitudes of the levels to amplitudes on the grid of r².</param>
/// <param name="FromGrid">The inverse.</param>
internal sealed record FreeLevels(
    double[] Energies,
    double[] Signs,
    Matrix<double> Vectors,
    AxisMap ToGrid,
    AxisMap FromGrid
);

/// <summary>The motion of one vector without a potential, solved on demand and shared by all states.</summary>
/// <param name="solve">The levels within a set of polynomials, and their signs.</param>
/// <param name="hasNodeAtTheWall">Whether the antisymmetric levels vanish at the wall.</param>
internal sealed class FreeMotion(
    Func<RadialPolynomials, int, Sector, (SymmetricEigen Levels, double[] Signs)> solve,
    bool hasNodeAtTheWall
)
{
    // Nearly every problem has the paper's wall, and a table or a scan has many problems.
    private static readonly FreeMotion OfThePaper = AtWall(b: 0);

    private static readonly Memo<(int Parity, Sector Sector, int Size), RadialPolynomials> KnownPolynomials = new(of =>
        new(of.Parity, of.Sector, of.Size)
    );

    private readonly ConcurrentDictionary<(int L, Sector Sector, int Size), FreeLevels> levels = [];

    /// <summary>Whether its levels have a thin layer at the wall, as those of any inexact term do.</summary>
    public bool HasLayer { get; private init; }

    public static FreeMotion Of(Problem problem) =>
        problem.HasExactFreeMotion ? Exact(LimitingBoundary.OfContinuum(problem.Term).Value) : Of(problem.CreateTerm());

    /// <summary>Under -∇²/2 with the boundary parameter b. The improved kinetic term is its exponential.</summary>
    public static FreeMotion Exact(double b) => b == 0 ? OfThePaper : AtWall(b);

    /// <summary>Under the transfer matrix of any term, whose eigenvalues μ count as levels -log|μ|/a.</summary>
    public static FreeMotion Of(KineticTerm term)
    {
        Memo<(int L, Sector Sector), SkylineMatrix> kernels = new(key => Nystrom.Matrix(term, key.L, key.Sector, 1));
        return new(
            (basis, l, sector) => LevelsOf(kernels[(l, sector)], Nystrom.Rule(term, l, 1), basis, term.Step),
            JoinsThePatchesAtTheWall(term)
        )
        {
            HasLayer = true,
        };
    }

    public RadialPolynomials Polynomials(int parity, Sector sector, int size) =>
        KnownPolynomials[(parity, hasNodeAtTheWall ? sector : Sector.Symmetric, size)];

    public FreeLevels Levels(int l, Sector sector, int size) =>
        levels.GetOrAdd((l, sector, size), _ => Solve(l, sector, size));

    private static FreeMotion AtWall(double b) =>
        new(
            (basis, l, _) => (SymmetricEigen.Of(basis.Kinetic(l, b)), [.. Enumerable.Repeat(1.0, basis.Size)]),
            hasNodeAtTheWall: true
        );

    // A point on the wall lies in both patches, so a link from it should weigh the same into either. A detour that
    // does not vanish there breaks that, and an antisymmetric level then keeps a value at the wall.
    private static bool JoinsThePatchesAtTheWall(KineticTerm term)
    {
        const double Negligible = 1e-6;
        double[] radii = Quadrature.EvenlySpaced(Math.Max(0.1, Ball.Radius - 4 * Math.Sqrt(term.Step)), Ball.Radius, 8);
        bool JoinsAt(int l)
        {
            var kernel = Nystrom.Kernel(term, l, Sector.Antisymmetric, refinement: 1);
            return radii.All(r => Math.Abs(kernel(Ball.Radius, r)) < Negligible);
        }

        return JoinsAt(l: 0) && JoinsAt(l: 4);
    }

    private static (SymmetricEigen, double[]) LevelsOf(
        SkylineMatrix kernel,
        Quadrature rule,
        RadialPolynomials basis,
        double step
    )
    {
        // The kernel acts on u = rR, times the root of the weight at each node.
        double[] Sample(double r, double w) => Array.ConvertAll(basis.At(r).Values, value => Math.Sqrt(w) * r * value);
        var u = Matrix<double>.Build.DenseOfRowArrays(rule.Nodes.Zip(rule.Weights, Sample));
        var image = Matrix<double>.Build.DenseOfColumnArrays(u.ToColumnArrays().Select(kernel.Multiply));
        var transfer = SymmetricEigen.Of(u.TransposeThisAndMultiply(image));

        // Only the improved term is sure to have no negative eigenvalue. Through the potential, one moves a low level
        // by up to about μa³/10. Where that is negligible, its function counts as wiped out.
        const double NegligibleShift = 2e-7;
        const double WipedOut = 1e-30;
        double Kept(double mu) => mu * Math.Pow(step, 3) / 10 < -NegligibleShift ? mu : Math.Max(mu, WipedOut);
        double[] kept = Array.ConvertAll(transfer.Values, Kept);
        double[] energies = Array.ConvertAll(kept, mu => -Math.Log(Math.Abs(mu)) / step);
        return (transfer with { Values = energies }, Array.ConvertAll(kept, mu => Math.CopySign(1, mu)));
    }

    private FreeLevels Solve(int l, Sector sector, int size)
    {
        RadialPolynomials basis = Polynomials(l % 2, sector, size);
        var ((energies, vectors), signs) = solve(basis, l, sector);
        var toGrid = vectors.TransposeThisAndMultiply(basis.Grid.Vectors);
        return new(energies, signs, vectors, new(toGrid), new(toGrid.Transpose()));
    }
}
