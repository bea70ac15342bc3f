using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>The lowest levels of one sector, in a basis that grows until they stand still.</summary>
/// <param name="model">The model.</param>
/// <param name="motion">The free motion of one vector.</param>
/// <param name="step">The step a, or 0 for the continuum.</param>
internal sealed class SectorSolver(Su2Model model, FreeMotion motion, double step)
{
    private const int FirstEdge = 4;

    // Two vectors beyond the wanted ones guard against a close level above.
    private const int SpareVectors = 2;

    // While the basis is still far from enough, a solution to this share of the last fall will do.
    private const double RoughAccuracy = 1e-3;

    // The bases of all sectors together. With the runtime and the vectors of waiting sectors this stays within 2 GB.
    private const long SharedBytes = 1_300_000_000;

    // Numbers times products by V, for one step of the search. A sector then takes up to some twenty seconds.
    private const double MostWork = 3e8;

    private readonly MemoryGate memory = new(SharedBytes);

    /// <summary>Whether to stop at a basis of bounded cost, and give the levels with the errors they have.</summary>
    public bool BestEffort { get; init; }

    /// <summary>The most memory that one basis may take, if it runs alone.</summary>
    public long MostBytes { get; init; } = 2_000_000_000;

    /// <summary>Told a sector's largest error after each refinement.</summary>
    public Action<Su2Sector, double>? Progress { get; init; }

    // At these ratios the angular and the radial truncation leave errors of about the same size. A large step at a weak
    // coupling drives the vectors to the wall, and holds them parallel to within an angle of 1/√(aMπ⁴ Magnetic).
    private double MomentaPerFunction => step * model.Mass > 0.3 && step * model.Stiffness > 0.2 ? 2.8 : 1.7;

    /// <summary>The levels, each within its tolerance, or with <see cref="BestEffort"/> as near as it gets.</summary>
    public Estimate[] Solve(Su2Sector sector, double[] tolerances)
    {
        double accuracy = tolerances.Min() / 10;
        List<double[]> history = [];
        Estimate[]? levels = null;
        foreach (double[] energies in Refinements(sector, tolerances.Length, accuracy))
        {
            history.Add(energies);
            if (history is not [.., double[] older, double[] old, _])
            {
                continue;
            }

            levels = new Estimate[energies.Length];
            for (int k = 0; k < levels.Length; k++)
            {
                levels[k] = new(energies[k], accuracy + Remainder(older[k] - old[k], old[k] - energies[k]));
            }

            Progress?.Invoke(sector, levels.Max(level => level.Error));
            if (levels.Zip(tolerances).All(pair => pair.First.Error <= pair.Second))
            {
                return levels;
            }
        }

        if (BestEffort && levels is not null)
        {
            return levels;
        }

        double reached = levels?.Max(level => level.Error) ?? double.PositiveInfinity;
        throw new ComputationException(
            Invariant($"The basis of sector {sector.State} hit its cap with an error of {reached:G2}: ")
                + "ask for a larger tolerance or fewer levels."
        );
    }

    /// <summary>
    /// The levels in a rising sequence of nested bases, each solved to the given accuracy, up to the cap.
    /// </summary>
    public IEnumerable<double[]> Refinements(Su2Sector sector, int count, double accuracy)
    {
        Solution? last = null;
        for (int edge = FirstEdge; edge <= RadialPolynomials.MaxSize; edge++)
        {
            SectorBasis basis = new(sector, motion, edge, MomentaPerFunction * edge);
            int vectors = last?.Vectors.Length ?? count + SpareVectors;

            // The search holds six vectors a level, and the operator ten more.
            long bytes = sizeof(double) * (long)basis.Size * (6 * vectors + 10);
            double work = (double)basis.Size * vectors * (last?.ProductsByV ?? 0);
            bool isCostly = bytes > SharedBytes || work > count * MostWork;
            if (bytes > MostBytes || (BestEffort && isCostly))
            {
                yield break;
            }

            last = memory.Run(
                bytes,
                () => last is null ? SolveFirst(basis, count) : Refine(last, basis, count, accuracy)
            );
            yield return last.Energies[..count];
        }
    }

    /// <summary>What a level has still to fall, from its last two falls.</summary>
    public static double Remainder(double earlier, double later)
    {
        // The falls shrink about geometrically. One that is small by chance must not end the search, so it counts as
        // at least 1/20 of the one before; and the tail is taken with a ratio of at least 1/10, and doubled.
        double fall = Math.Max(Math.Abs(later), Math.Abs(earlier) / 20);
        double ratio = Math.Clamp(fall / Math.Abs(earlier), 0.1, 0.8);
        return fall == 0 ? 0 : 2 * fall * ratio / (1 - ratio);
    }

    private Solution SolveFirst(SectorBasis basis, int count)
    {
        double[][] vectors = Start(basis, count + SpareVectors);
        SectorOperator problem = new(model, basis, step, RoughAccuracy);
        double[] energies = Array.ConvertAll(Lobpcg.Lowest(problem, vectors, vectors.Length), problem.Energy);
        return new(basis, vectors, energies, Fall: 1, problem.ProductsByV);
    }

    private Solution Refine(Solution last, SectorBasis basis, int count, double accuracy)
    {
        double[][] vectors = basis.Embed(last.Basis, last.Vectors);
        SectorOperator problem = new(model, basis, step, Math.Max(accuracy, RoughAccuracy * last.Fall));
        double[] energies = Array.ConvertAll(Lobpcg.Lowest(problem, vectors, count), problem.Energy);
        double[] falls = [.. energies.Zip(last.Energies, (now, before) => Math.Abs(before - now))];

        // A spare vector stays while its level might yet fall among the wanted ones, or is close enough to slow them.
        const double FallsToCome = 3;
        const double CloseGap = 0.2;
        int kept = count;
        while (kept < vectors.Length && energies[kept] - FallsToCome * falls[kept] < energies[count - 1] + CloseGap)
        {
            kept++;
        }

        return new(basis, vectors[..kept], energies, falls[..count].Min(), problem.ProductsByV);
    }

    // Irregular vectors overlap every state of the sector; the weight favours the smooth ones.
    private static double[][] Start(SectorBasis basis, int count)
    {
        double[] energies = basis.FreeEnergies();
        double lowest = basis.LowestFreeEnergy;
        return
        [
            .. Enumerable
                .Range(1, count)
                .Select(k =>
                {
                    var start = new double[basis.Size];
                    basis.Project(
                        [
                            .. energies.Select(
                                (e, i) => Math.Sin((double)k * (i + 1) * (i + 1)) / Math.Pow(2 + e - lowest, 2)
                            ),
                        ],
                        start
                    );
                    return start;
                }),
        ];
    }

    /// <summary>The levels in one basis.</summary>
    /// <param name="Basis">The basis.</param>
    /// <param name="Vectors">The states that the next basis starts from.</param>
    /// <param name="Energies">Their levels.</param>
    /// <param name="Fall">The least that a wanted level has fallen since the basis before.</param>
    /// <param name="ProductsByV">What one application of the operator cost.</param>
    private sealed record Solution(
        SectorBasis Basis,
        double[][] Vectors,
        double[] Energies,
        double Fall,
        int ProductsByV
    );
}
