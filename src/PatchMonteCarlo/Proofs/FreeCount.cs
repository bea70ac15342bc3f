namespace PatchMonteCarlo.Proofs;

/// <summary>Counts the levels of the free particle, by the ratios p_m = x j_(m-1)(x)/j_m(x) at x² = 2π²E.</summary>
/// <param name="b">The wall, u′ = bu; null for u = 0.</param>
internal sealed class FreeCount(int l, RealBall? b)
{
    // A count takes about x divisions.
    private const int LargestX = 100_000;

    /// <summary>How far above l and x the ratios start, in place of the default. Fewer give wider balls.</summary>
    public int? Margin { get; init; }

    public int LevelsBelow(RealBall energy)
    {
        RealBall t = 2 * BallMath.Pi * BallMath.Pi * energy;
        RealBall size = BallMath.Sqrt(t.Magnitude);
        UndecidedException.Unless(size.IsBelow(LargestX), "the energy is too far from 0 to count the levels below it");
        int aboveX = (int)(size.High.Centre >> RealBall.Bits) + 1;
        int top = Math.Max(l, aboveX) + 1 + (Margin ?? (int)(40 + 20 * Math.Cbrt(aboveX)));

        // At m ≥ |x| the ratio lies between m + ½ and three times that, so it is positive.
        RealBall twice = 2 * top + 1;
        RealBall ratio = twice.Widened(twice / 2);
        int zeros = 0;
        for (int m = top - 1; m > l; m--)
        {
            ratio = 2 * m + 1 - t / ratio;
            zeros += ratio.IsNegative() ? 1 : 0;
        }

        if (b is not RealBall wall)
        {
            return zeros;
        }

        // π (u′/u - b) at the wall.
        RealBall mismatch = l + 1 - t / ratio - BallMath.Pi * wall;
        return zeros + (mismatch.IsNegative() ? 1 : 0);
    }
}
