namespace PatchMonteCarlo.Proofs;

/// <summary>The constants of the paper's equations (27) and (28), from their closed forms.</summary>
internal static class SeriesConstants
{
    /// <summary>ζ(½), by Euler's transform of (1 - √2) ζ(½) = 1 - 1/√2 + 1/√3 - ….</summary>
    /// <param name="terms">Fewer give a wider ball.</param>
    public static RealBall ZetaOfAHalf(int terms = 100)
    {
        // After n rounds of differences the first is d_n, which lies between 0 and 1.
        RealBall[] differences = [.. Enumerable.Range(1, terms).Select(k => 1 / BallMath.Sqrt(k))];
        RealBall sum = 0;
        for (int n = 0; n < terms; n++)
        {
            sum += differences[0].TimesTwoTo(-(n + 1));
            differences = [.. differences.Zip(differences[1..], (earlier, later) => earlier - later)];
        }

        RealBall one = 1;
        return sum.Widened(one.TimesTwoTo(-terms)) / (1 - BallMath.Sqrt(2));
    }

    /// <summary>C = (2/π)^(3/2) (2 + ζ(½)), the paper's 0.274112.</summary>
    public static RealBall Coefficient()
    {
        RealBall ratio = 2 / BallMath.Pi;
        return ratio * BallMath.Sqrt(ratio) * (2 + ZetaOfAHalf());
    }

    /// <summary>C a²/(4π²a² - 1), for a level a²/2 of the wall b = 1/(2π).</summary>
    public static RealBall Slope(RealBall level) =>
        Coefficient() * 2 * level / (8 * BallMath.Pi * BallMath.Pi * level - 1);
}
