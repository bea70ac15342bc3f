using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>The lowest energies of a free particle in the two patches, at one angular momentum in one sector.</summary>
public static class ToySpectrum
{
    private const int MaxLevels = 20;
    private const int MaxL = 1000;

    /// <summary>The levels of -∇²/2, where b is the boundary parameter of the symmetric sector.</summary>
    public static IReadOnlyList<Estimate> Hamiltonian(double b, int l, Sector sector, int count)
    {
        Require.InRange(count, 1, 10_000, nameof(count));
        Wall symmetric = Wall.Robin(b);

        // Roots are bisected to the last bit, so what is left is the rounding of the wall condition.
        return
        [
            .. BallMode
                .Of(l, sector == Sector.Symmetric ? symmetric : Wall.Dirichlet)
                .Take(count)
                .Select(mode => new Estimate(mode.Energy, 2e-15 * (Math.Abs(mode.Energy) + (l + 1.0) * (l + 1) / 10))),
        ];
    }

    /// <summary>
    /// The levels -log(λ)/ε of a term's transfer matrix, by Nyström's method. The error is the change from a grid half
    /// as fine, plus rounding.
    /// </summary>
    public static IReadOnlyList<Estimate> TransferMatrix(KineticTerm kinetic, int l, Sector sector, int count)
    {
        ArgumentNullException.ThrowIfNull(kinetic);
        Check(l, count);
        return Refined(kinetic, count, Nystrom.Matrix(kinetic, l, sector, 1), Nystrom.Matrix(kinetic, l, sector, 2));
    }

    /// <summary>
    /// The same levels for the naive term by the paper's Rayleigh-Ritz method, which bounds them from above. The error
    /// is the change from a basis half as large, plus rounding.
    /// </summary>
    /// <param name="kinetic">The term.</param>
    /// <param name="l">The angular momentum.</param>
    /// <param name="sector">The sector.</param>
    /// <param name="count">How many levels.</param>
    /// <param name="basis">The number of basis states. By default it grows like 1/√ε.</param>
    public static IReadOnlyList<Estimate> Ritz(NaiveKinetic kinetic, int l, Sector sector, int count, int? basis = null)
    {
        ArgumentNullException.ThrowIfNull(kinetic);
        Check(l, count);
        int size = basis ?? 150 + (int)(7 / Math.Sqrt(kinetic.Step));
        Require.InRange(size, 2 * count, 3000, nameof(basis));
        double[][] rows = RayleighRitz.Elements(
            kinetic,
            sector,
            [.. BallMode.Of(l, RayleighRitz.BasisFor(sector)).Take(size)]
        );
        return Refined(kinetic, count, new(rows[..(size / 2)]), new(rows));
    }

    private static void Check(int l, int count)
    {
        Require.InRange(l, 0, MaxL, nameof(l));
        Require.InRange(count, 1, MaxLevels, nameof(count), " for a transfer matrix");
    }

    private static Estimate[] Refined(KineticTerm kinetic, int count, SkylineMatrix coarse, SkylineMatrix fine) =>
        [
            .. TransferLevels
                .Lowest(fine, kinetic.Step, count)
                .Zip(
                    TransferLevels.Lowest(coarse, kinetic.Step, count),
                    (best, rough) => best with { Error = best.Error + Math.Abs(best.Value - rough.Value) }
                ),
        ];
}
