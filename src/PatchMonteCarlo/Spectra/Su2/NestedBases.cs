using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// One sector's levels in a rising sequence of bases, each of which holds the one before. A basis has so many radial
/// functions as its edge, and angular momenta up to a fixed ratio times that.
/// </summary>
/// <param name="motion">The free motion of one vector.</param>
/// <param name="step">The step a; 0 for the Hamiltonian.</param>
internal sealed class NestedBases(Su2Model model, FreeMotion motion, double step, QuantumNumbers sector)
{
    public const int FirstEdge = 4;

    // Two vectors beyond the wanted ones guard against a close level above.
    private const int SpareVectors = 2;

    // While the basis is still far from enough, a solution to this share of the last fall will do.
    private const double RoughAccuracy = 1e-3;

    /// <summary>Says how far a basis may grow, and when there is room for it.</summary>
    public BasisBudget Budget { get; init; } = BasisBudget.Default;

    public CancellationToken Cancellation { get; init; }

    public string State => sector.State;

    /// <summary>The ratio at which the angular and the radial truncation leave errors of about the same size.</summary>
    public double UsualRatio
    {
        get
        {
            const double AtAnyAngle = 1.7;
            const double AtSmallAngles = 2.8;

            // A large step at a weak coupling drives the vectors to the wall, and narrows their angles.
            const double LongSlice = 0.3;
            const double NarrowValley = 0.2;
            return step * model.Mass > LongSlice && step * model.Stiffness > NarrowValley ? AtSmallAngles : AtAnyAngle;
        }
    }

    /// <summary>The lowest levels in each basis that the budget allows, found to the given accuracy.</summary>
    public IEnumerable<double[]> Levels(int count, double accuracy, int firstEdge, double ratio) =>
        Solutions(count, accuracy, firstEdge, ratio).Select(solution => solution.Energies[..count]);

    /// <summary>The same with their states.</summary>
    public IEnumerable<Solution> Solutions(int count, double accuracy, int firstEdge, double ratio)
    {
        Solution? last = null;
        for (int edge = firstEdge; edge <= RadialPolynomials.MaxSize; edge++)
        {
            // The basis before tells how many vectors there are, and about what the operator will cost.
            SingletBasis basis = new(sector, motion, edge, ratio * edge);
            int vectors = last?.Vectors.Length ?? count + SpareVectors;
            BasisCost cost = new(basis.Size, count, vectors, last?.ProductsByV ?? 0);
            if (!Budget.Allows(cost))
            {
                yield break;
            }

            Solution SolveInBasis() => last is null ? SolveFirst(basis, count) : Refine(last, basis, count, accuracy);
            last = Budget.Run(cost.Bytes, SolveInBasis);
            yield return last;
        }
    }

    /// <summary>Whether the budget allows a basis. The smallest one tells about what the operator will cost.</summary>
    public bool CanAfford(int count, int edge, double ratio)
    {
        if (edge > RadialPolynomials.MaxSize)
        {
            return false;
        }

        SingletBasis smallest = new(sector, motion, FirstEdge, UsualRatio * FirstEdge);
        int products = SingletOperator.For(model, smallest, step, RoughAccuracy).ProductsByV;
        long size = (long)Orbits.Within(sector, ratio * edge).Stored.Count * edge * edge * edge;
        return Budget.Allows(new(int.CreateSaturating(size), count, count + SpareVectors, products));
    }

    private Solution SolveFirst(SingletBasis basis, int count)
    {
        double[][] vectors = Start(basis, count + SpareVectors);
        var problem = SingletOperator.For(model, basis, step, RoughAccuracy);
        double[] energies = Lowest(problem, vectors, vectors.Length);
        return new(basis, vectors, energies, Fall: 1, problem.ProductsByV);
    }

    private Solution Refine(Solution last, SingletBasis basis, int count, double accuracy)
    {
        double[][] vectors = basis.Embed(last.Basis, last.Vectors);
        var problem = SingletOperator.For(model, basis, step, Math.Max(accuracy, RoughAccuracy * last.Fall));
        double[] energies = Lowest(problem, vectors, count);
        double[] falls = [.. energies.Zip(last.Energies, (now, before) => Math.Abs(before - now))];
        int kept = VectorsToKeep(energies, falls, count);
        return new(basis, vectors[..kept], energies, falls[..count].Min(), problem.ProductsByV);
    }

    // A spare vector stays while its level might yet fall among the wanted ones, or is close enough to slow them.
    private static int VectorsToKeep(double[] energies, double[] falls, int count)
    {
        const double FallsToCome = 3;
        const double CloseGap = 0.2;
        int kept = count;
        while (kept < energies.Length && energies[kept] - FallsToCome * falls[kept] < energies[count - 1] + CloseGap)
        {
            kept++;
        }

        return kept;
    }

    private double[] Lowest(SingletOperator problem, double[][] vectors, int wanted) =>
        Array.ConvertAll(Lobpcg.Lowest(problem, vectors, wanted, Cancellation), problem.Energy);

    // Irregular vectors overlap every state of the sector; the weight favours the smooth ones.
    private static double[][] Start(SingletBasis basis, int count)
    {
        double[] energies = basis.FreeEnergies();
        double lowest = basis.LowestFreeEnergy;
        var irregular = new double[basis.Size];
        var starts = new double[count][];
        for (int k = 1; k <= count; k++)
        {
            for (int i = 0; i < irregular.Length; i++)
            {
                irregular[i] = Math.Sin((double)k * (i + 1) * (i + 1)) / Math.Pow(2 + energies[i] - lowest, 2);
            }

            starts[k - 1] = new double[basis.Size];
            basis.Project(irregular, starts[k - 1]);
        }

        return starts;
    }

    /// <summary>The levels in one basis.</summary>
    /// <param name="Vectors">The states that the next basis starts from.</param>
    /// <param name="Fall">The least that a wanted level has fallen since the basis before.</param>
    /// <param name="ProductsByV">What one application of the operator cost.</param>
    public sealed record Solution(
        SingletBasis Basis,
        double[][] Vectors,
        double[] Energies,
        double Fall,
        int ProductsByV
    );
}
