namespace PatchMonteCarlo.Proofs;

/// <summary>From a proved count of the levels below any energy to an enclosure of one level.</summary>
internal static class LevelCount
{
    // A bracket that does not hold the level is made 2^4 times as wide, so many times.
    private const int MostWidenings = 24;
    private const int WideningBits = 4;

    /// <summary>If no more than n levels lie below one energy, and more below another, level n lies between.</summary>
    /// <param name="levelsBelow">The number of levels below an exact energy. It may be undecided.</param>
    /// <param name="n">The level, counted from 0.</param>
    /// <param name="guess">Where to look first. A wrong guess costs only time.</param>
    /// <param name="width">The width at which to stop. Undecided counts may leave a larger one.</param>
    public static RealBall Enclose(Func<RealBall, int> levelsBelow, int n, Estimate guess, RealBall width)
    {
        RealBall centre = RealBall.Near(guess.Value);
        RealBall reach = RealBall.Near(guess.Error).Magnitude + width.Magnitude;
        RealBall low = FirstWhere(energy => levelsBelow(energy) <= n, centre, -reach);
        RealBall high = FirstWhere(energy => levelsBelow(energy) > n, centre, reach);

        // A count is undecided at a level, and a level may be as round a number as the middle of a bracket.
        bool CutAt(int eighths)
        {
            RealBall energy = (low + (high - low) * eighths / 8).Middle;
            try
            {
                (low, high) = levelsBelow(energy) <= n ? (energy, high) : (low, energy);
                return true;
            }
            catch (UndecidedException)
            {
                return false;
            }
        }

        // Each cut takes at least three eighths away, so this ends.
        bool isCut = true;
        while (isCut && width.IsBelow(high - low))
        {
            isCut = CutAt(4) || CutAt(3);
        }

        return RealBall.Hull(low, high);
    }

    private static RealBall FirstWhere(Func<RealBall, bool> isBeyondTheLevel, RealBall start, RealBall step)
    {
        for (int widening = 0; widening < MostWidenings; widening++)
        {
            RealBall energy = start + step.TimesTwoTo(WideningBits * widening);
            if (isBeyondTheLevel(energy))
            {
                return energy;
            }
        }

        throw new UndecidedException("the level is nowhere near its proposed value");
    }
}
