namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>
/// The lowest levels of one sector, which are proved together. See "The enclosures" in docs/derivations/su2-proof.md.
/// </summary>
/// <param name="Sector">The sector. The permutations of each symmetry leave it as it is.</param>
/// <param name="Levels">The name and the symmetry of each. Those of one symmetry come by rising energy.</param>
internal sealed record GaugeLevels(GaugeSector Sector, params (string Name, Symmetry Symmetry)[] Levels)
{
    public const string Vacuum = "vacuum";

    /// <summary>The table of sectors in docs/derivations/su2-hamiltonian.md.</summary>
    public static IReadOnlyList<GaugeLevels> All { get; } =
    [
        new(new("000", "NNN"), (Vacuum, Symmetry.Full), ("A1+", Symmetry.Full), ("E+", Symmetry.Doublet)),
        new(new("000", "NND"), ("e1", Symmetry.Pair)),
        new(new("000", "DDN"), ("e2", Symmetry.Pair)),
        new(new("000", "DDD"), ("e3", Symmetry.Full)),
        new(new("110", "DDN"), ("T2+", Symmetry.Pair)),
        new(new("110", "NNN"), ("B2+", Symmetry.Pair)),
        new(new("111", "NNN"), ("A1-", Symmetry.Full)),
        new(new("111", "DDD"), ("A1-e3", Symmetry.Full)),
    ];

    /// <summary>An interval for the energy of each level.</summary>
    /// <param name="proposals">A function near that of each level. A poor one widens its interval.</param>
    /// <param name="ceiling">What the count of the levels starts from.</param>
    public Interval[] Enclose(
        GaugeHamiltonian h,
        IReadOnlyList<IReadOnlyDictionary<Term, double>> proposals,
        Ceiling ceiling,
        CancellationToken stop = default
    )
    {
        int named = Levels.Sum(level => level.Symmetry.Multiplicity);
        int atMost = GaugeCount.AtMost(h, Sector, ceiling, stop);
        UndecidedException.Unless(atMost <= named, "a further level may lie among these, or just above them");

        var trials = new Trial[Levels.Length];
        for (int n = 0; n < trials.Length; n++)
        {
            stop.ThrowIfCancellationRequested();
            trials[n] = Trial.Of(h, Levels[n].Symmetry, Sector.FunctionOf(proposals[n]));
        }

        return [.. trials.Select((_, n) => Sharpened(trials, n, ceiling.Rho))];
    }

    // Kato's bound. Only levels of the same symmetry matter for it.
    private Interval Sharpened(Trial[] trials, int n, double rho)
    {
        Trial own = trials[n];
        UndecidedException.Unless(own.Rough.IsBelow(rho), "a level may not lie below the ceiling");
        double distance = (rho - own.Mean).Low;
        for (int other = 0; other < trials.Length; other++)
        {
            if (other != n && Levels[other].Symmetry == Levels[n].Symmetry)
            {
                var (lower, upper) = (trials[Math.Min(n, other)], trials[Math.Max(n, other)]);
                UndecidedException.Unless(lower.Rough.IsBelow(upper.Rough), "two levels are not told apart");
                Interval gap = other < n ? own.Mean - lower.Rough : upper.Rough - own.Mean;
                distance = Math.Min(distance, gap.Low);
            }
        }

        // The checks above have made the distance positive.
        return own.Mean.Widened(own.SquaredResidual / distance);
    }

    /// <summary>θ = ⟨ψ, Hψ⟩/‖ψ‖² of a function, and a number r² that is at least ‖(H - θ)ψ‖²/‖ψ‖².</summary>
    private sealed record Trial(Interval Mean, Interval SquaredResidual)
    {
        /// <summary>θ ± r, which holds a level of the function's symmetry.</summary>
        public Interval Rough => Mean.Widened(Interval.Sqrt(SquaredResidual));

        public static Trial Of(GaugeHamiltonian h, Symmetry symmetry, Polynomial f)
        {
            Polynomial psi = symmetry.Project(f);
            Interval norm = psi.Dot(psi);
            UndecidedException.Unless(norm.IsPositive, "a proposed function has no part with its level's symmetry");

            // H commutes with the projector, and f has fewer terms than ψ.
            Polynomial image = symmetry.Project(h.Less(0, f));
            Interval mean = psi.Dot(image) / norm;

            // No shift leaves a smaller residual than θ itself.
            image.Add(-mean.Centre, psi);
            return new(mean, (image.Dot(image) / norm).High);
        }
    }
}
