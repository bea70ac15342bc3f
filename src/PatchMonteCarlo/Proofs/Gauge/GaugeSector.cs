using Proposal = System.Collections.Generic.IReadOnlyDictionary<PatchMonteCarlo.Proofs.Gauge.Term, double>;

namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>The parity of each vector's l and its wall. H leaves the functions of a sector among themselves.</summary>
/// <param name="Parities">For each vector, 0 if its l is even and 1 if it is odd.</param>
/// <param name="Walls">For each vector, D if functions vanish at its wall, and N if (rψ)′ does.</param>
internal sealed record GaugeSector(string Parities, string Walls)
{
    // Keeps all whole numbers in the rules of H exact.
    private const int LargestIndex = 200;

    // Keeps the list of kinetic levels finite.
    private const int LargestLevel = 200;

    // The levels of one free vector, each with its wall, its l and its number.
    private static readonly Memo<(char Wall, int L, int N), Interval> FreeLevels = new(of =>
        Interval.Of(HamiltonianLevels.Free(of.L, of.Wall == 'N' ? (RealBall?)0 : null).Level(of.N, guess: new(1, 1)))
    );

    /// <summary>
    /// A function of this sector that obeys its walls exactly: each R(l, n) of a proposal stands for
    /// R(l, n) - q R(l, n + 1).
    /// </summary>
    public Polynomial FunctionOf(Proposal proposal)
    {
        Polynomial function = new();
        foreach (var (term, amplitude) in proposal)
        {
            UndecidedException.Unless(Holds(term), "a proposed function has a term of another sector");
            function.Add(term, amplitude);
        }

        for (int vector = 0; vector < 3; vector++)
        {
            Polynomial obeying = new();
            foreach (var (term, amplitude) in function.Terms)
            {
                Radial next = term[vector] with { N = term[vector].N + 1 };
                Interval q = Walls[vector] == 'D' ? 1 : (Interval)(1 + term[vector].Slope) / (1 + next.Slope);
                obeying.Add(term, amplitude);
                obeying.Add(term.With(vector, next), -q * amplitude);
            }

            function = obeying;
        }

        return function;
    }

    /// <summary>At least Σ (Λ - e), over all levels e of K in this sector that lie below Λ.</summary>
    public Interval Shortfall(double lambda, Interval mass)
    {
        UndecidedException.Unless(mass.IsPositive, "the mass M may not be positive");
        UndecidedException.Unless((lambda * mass).IsBelow(LargestLevel), "there are too many kinetic levels to list");
        var levels = Enumerable.Range(0, 3).Select(vector => LevelsOfOneVector(vector, lambda, mass)).ToArray();
        var shortfalls =
            from first in levels[0]
            from second in levels[1]
            from third in levels[2]
            where Term.IsTriangle(first.L, second.L, third.L)
            select Math.Max((lambda - (first.Energy + second.Energy + third.Energy)).High, 0);
        return shortfalls.Aggregate((Interval)0, (sum, shortfall) => sum + shortfall);
    }

    private bool Holds(Term term)
    {
        bool IsAllowed(int vector) =>
            term[vector] is { L: >= 0 and <= LargestIndex, N: >= 0 and <= LargestIndex }
            && term[vector].L % 2 == Parities[vector] - '0';
        return IsAllowed(0) && IsAllowed(1) && IsAllowed(2) && Term.IsTriangle(term[0].L, term[1].L, term[2].L);
    }

    // All that may lie below Λ. They rise with l and with n, and the other two vectors only add to them.
    private List<(int L, Interval Energy)> LevelsOfOneVector(int vector, Interval lambda, Interval mass)
    {
        Interval Level(int l, int n) => FreeLevels[(Walls[vector], l, n)] / mass;
        List<(int, Interval)> levels = [];
        for (int l = Parities[vector] - '0'; !lambda.IsBelow(Level(l, 0)); l += 2)
        {
            for (int n = 0; !lambda.IsBelow(Level(l, n)); n++)
            {
                levels.Add((l, Level(l, n)));
            }
        }

        return levels;
    }
}
