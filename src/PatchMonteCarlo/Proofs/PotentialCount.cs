using System.Numerics;

namespace PatchMonteCarlo.Proofs;

/// <summary>
/// Counts the levels in a potential that is a polynomial on each cell, by the zeros of the solution that is regular at
/// the centre. On a cell, u″ = Q(s) u with Q = 2 Width² (V - E).
/// </summary>
/// <param name="potential">The polynomials.</param>
/// <param name="b">The wall, u′ = bu; null for u = 0.</param>
internal sealed class PotentialCount(PotentialCells potential, int l, RealBall? b)
{
    private const int MostCells = 6000;
    private const int Deepest = 128;

    // With Q > -9 > -π², two zeros of u lie more than a cell apart.
    private const int LeastQ = -9;

    // A cell with a larger Q is halved, since its series would be long.
    private const int LargestQ = 400;

    /// <summary>A series ends where its rest is below 2 to minus this power. Fewer bits give wider balls.</summary>
    public int TailBits { get; init; } = 180;

    public CancellationToken Cancellation { get; init; }

    public int LevelsBelow(RealBall energy)
    {
        // u and du/ds at the end of the cells so far, up to a positive factor. Near the centre u is positive.
        RealBall u = 1;
        RealBall slope = 0;
        int depth = 0;
        int zeros = 0;
        foreach (var (cell, q) in CellsAt(energy))
        {
            bool wasNegative = u.IsNegative();
            slope = slope.TimesTwoTo(depth - cell.Depth);
            depth = cell.Depth;
            (u, slope) = cell.IsAtTheCentre ? Across(q, power: l + 1, 1, 0) : Across(q, power: 0, u, slope);
            zeros += u.IsNegative() != wasNegative ? 1 : 0;

            RealBall size = u.Magnitude + slope.Magnitude;
            (u, slope) = (u / size, slope / size);
        }

        if (b is not RealBall wall)
        {
            return zeros;
        }

        RealBall mismatch = slope.TimesTwoTo(depth) / (BallMath.Pi * u) - wall;
        return zeros + (mismatch.IsNegative() ? 1 : 0);
    }

    /// <summary>Cells that fill the ball from the centre outwards, each with its Q. None holds two zeros.</summary>
    private List<(Cell Cell, RealBall[] Q)> CellsAt(RealBall energy)
    {
        List<(Cell, RealBall[])> cells = [];
        void Cover(Cell cell)
        {
            Cancellation.ThrowIfCancellationRequested();
            if (potential.PolynomialOn(cell) is { } v && GentleQ(v, cell, energy) is { } q)
            {
                cells.Add((cell, q));
                return;
            }

            if (ReasonToGiveUp(cell, cells.Count) is string reason)
            {
                throw new UndecidedException(reason);
            }

            Cover(cell.Halves.Inner);
            Cover(cell.Halves.Outer);
        }

        Cover(new(Depth: 0, Index: 0));
        return cells;
    }

    // For a cell that will not do. Null if its halves may.
    private string? ReasonToGiveUp(Cell cell, int cellsSoFar)
    {
        static string Shown(RealBall r) => FormattableString.Invariant($"r = {r.Roughly():G3}");
        if (cell.Depth == Deepest)
        {
            return $"near {Shown(cell.Left)} {potential.ObstacleOn(cell)}";
        }

        if (cellsSoFar >= MostCells)
        {
            return $"the potential, as it is written, needs more than {MostCells} cells up to {Shown(cell.Left)}";
        }

        return potential.PolynomialOn(cell) is null && potential.FaultAtTheEndOf(cell) is string fault
            ? $"at {Shown(cell.Left + cell.Width)} the potential is not shown to be real and defined, within the "
                + $"working precision of 67 decimals: {fault}"
            : null;
    }

    private static RealBall[]? GentleQ(RealBall[] v, Cell cell, RealBall energy)
    {
        RealBall factor = 2 * cell.Width * cell.Width;
        RealBall[] q = [.. v.Select((coefficient, j) => factor * (j == 0 ? coefficient - energy : coefficient))];
        RealBall range = q[0];
        for (int j = 1; j < q.Length; j++)
        {
            range = range.Widened(q[j]);
        }

        return (range - LeastQ).IsPositive && range.IsBelow(LargestQ) ? q : null;
    }

    /// <summary>u and du/ds at s = 1, for u = s^power Σ c_k s^k with given c₀ and c₁.</summary>
    internal (RealBall U, RealBall Slope) Across(RealBall[] q, int power, RealBall c0, RealBall c1)
    {
        const int MostTerms = 20_000;
        RealBall growth = 0;
        for (int j = 0; j < q.Length; j++)
        {
            growth += q[j].Magnitude.TimesTwoTo(j + 2);
        }

        List<RealBall> c = [c0, c1];
        RealBall u = c0 + c1;
        RealBall slope = power * c0 + (power + 1) * c1;
        RealBall negligible = (c0.Magnitude + c1.Magnitude).TimesTwoTo(-TailBits);
        for (int k = 2; k < MostTerms; k++)
        {
            RealBall sum = 0;
            for (int j = 0; j < q.Length && j <= k - 2; j++)
            {
                sum += q[j] * c[k - 2 - j];
            }

            c.Add(sum / (k * (k + 2 * power - 1)));
            u += c[k];
            slope += (k + power) * c[k];

            // From such a k on, the bound on each coefficient is half that on the one before.
            if (growth.IsBelow(k * (k + 1)) && c[k].Magnitude.IsBelow(negligible))
            {
                RealBall rest = BoundOnTheRest(c, q.Length);
                if (rest.IsBelow(negligible))
                {
                    return (u.Widened(rest), slope.Widened((k + power + 2) * rest));
                }
            }
        }

        throw new UndecidedException("a series of the wave function is lost in rounding");
    }

    /// <summary>A number S with |c_(k-i)| ≤ 2^i S for all i up to a given one, where c_k is the last.</summary>
    private static RealBall BoundOnTheRest(List<RealBall> c, int furthest)
    {
        BigInteger bound = 0;
        for (int i = 0; i <= furthest && i < c.Count; i++)
        {
            bound = BigInteger.Max(bound, c[^(i + 1)].TimesTwoTo(-i).Magnitude.Centre);
        }

        return new(bound, 0);
    }
}
