using static System.FormattableString;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The lowest levels of one sector, in a basis that grows until they stand still. See
/// docs/derivations/su2-hamiltonian.md.
/// </summary>
/// <param name="bases">Gives the levels in each basis.</param>
/// <param name="tolerances">The largest error of each level that is wanted, from the lowest on.</param>
/// <param name="hasLayer">Whether the free levels have a thin layer at the wall.</param>
internal sealed class SingletSolver(NestedBases bases, double[] tolerances, bool hasLayer)
{
    // The search leaves this share of the tolerance in a level.
    private const double SearchShare = 0.1;

    // An error needs two falls of a level, and so three bases.
    private const int BasesPerError = 3;

    /// <summary>Told the largest error after each refinement.</summary>
    public Action<double>? Progress { get; init; }

    private double Accuracy => SearchShare * tolerances.Min();

    /// <summary>The levels, and the floor of a well that may hold lower ones if no basis could look into it.</summary>
    /// <param name="wells">The places where states may gather.</param>
    public (Estimate[] Levels, double? UnseenFloor) Solve(IReadOnlyList<Well> wells)
    {
        Estimate[]? first = Converge(NestedBases.FirstEdge, bases.UsualRatio);
        if (first is null || !(bases.Budget.IsBestEffort || AreWithinTolerance(first)))
        {
            double reached = first?.Max(level => level.Error) ?? double.PositiveInfinity;
            throw new ComputationException(
                Invariant($"The basis of sector {bases.State} hit its cap with an error of {reached:G2}: ")
                    + "ask for a larger tolerance or fewer levels."
            );
        }

        Well[] low = [.. wells.Where(well => well.Floor < first[^1].Value)];
        if (low.All(IsSeenByTheFirstBasis))
        {
            return (first, null);
        }

        // A basis that sees more can only lower the levels. If one rises, the search has lost it.
        static bool IsNoHigher(Estimate now, Estimate before) => now.Value - now.Error <= before.Value + before.Error;
        if (ConvergeSeeing(low) is { } second && second.Zip(first, IsNoHigher).All(holds => holds))
        {
            return (second, null);
        }

        double floor = low.Min(well => well.Floor);
        return ([.. first.Select(level => level with { Error = Math.Max(level.Error, level.Value - floor) })], floor);
    }

    /// <summary>What a level has still to fall, from its last two falls.</summary>
    public static double Remainder(double earlier, double later)
    {
        // The falls shrink about geometrically, but one that is small by chance must not end the search.
        const double LeastShareOfEarlier = 1.0 / 20;
        const double LeastRatio = 0.1;
        const double GreatestRatio = 0.8;
        const double Caution = 2;
        double fall = Math.Max(Math.Abs(later), LeastShareOfEarlier * Math.Abs(earlier));
        if (fall == 0)
        {
            return 0;
        }

        double ratio = Math.Clamp(fall / Math.Abs(earlier), LeastRatio, GreatestRatio);
        return Caution * fall * ratio / (1 - ratio);
    }

    // The levels of the first basis that reaches the tolerances, or else of the last. Null if there are too few bases.
    private Estimate[]? Converge(int firstEdge, double ratio)
    {
        List<double[]> history = [];
        Estimate[]? levels = null;
        foreach (double[] energies in bases.Levels(tolerances.Length, Accuracy, firstEdge, ratio))
        {
            history.Add(energies);
            if (history.Count < BasesPerError)
            {
                continue;
            }

            levels = [.. energies.Select((energy, k) => WithError(history[^3][k], history[^2][k], energy))];
            Progress?.Invoke(levels.Max(level => level.Error));
            if (AreWithinTolerance(levels))
            {
                break;
            }
        }

        return levels;
    }

    // A level is off by what the search has left in it, and by what larger bases would still take off.
    private Estimate WithError(double older, double old, double energy)
    {
        var (earlier, later) = (older - old, old - energy);

        // The polynomials take up a layer at the wall in bursts, so one basis may add nothing and the next much.
        double ofLayer = hasLayer ? Math.Abs(earlier) / 2 + Math.Abs(later) : 0;
        return new(energy, Accuracy + Math.Max(Remainder(earlier, later), ofLayer));
    }

    private bool AreWithinTolerance(Estimate[] levels) => levels.Zip(tolerances).All(at => at.First.Error <= at.Second);

    private bool IsSeenByTheFirstBasis(Well well) =>
        well.Edge <= NestedBases.FirstEdge && well.Momentum <= bases.UsualRatio * NestedBases.FirstEdge;

    // Starts again, from a basis that sees all the wells. Growing the old one would not do: its states have no part in
    // a well that it did not see. Null if the budget allows too few such bases.
    private Estimate[]? ConvergeSeeing(Well[] wells)
    {
        // Beyond this ratio, the radial functions that the growth adds would come at too high a price.
        const double LargestRatio = 4;
        double momentum = wells.Max(well => well.Momentum);
        int edge = Math.Max(wells.Max(well => well.Edge), (int)Math.Ceiling(momentum / LargestRatio));
        edge = Math.Max(edge, NestedBases.FirstEdge);
        double ratio = Math.Max(bases.UsualRatio, momentum / edge);
        return bases.CanAfford(tolerances.Length, edge + BasesPerError - 1, ratio) ? Converge(edge, ratio) : null;
    }
}
