using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Analysis;

/// <summary>The decay rate of a correlator between neighbouring lags.</summary>
internal static class EffectiveMass
{
    /// <summary>The rate per lag from t to t + 1, or null where there is no signal.</summary>
    /// <param name="correlator">C(0), C(1), ….</param>
    /// <param name="t">The first of the two lags.</param>
    /// <param name="period">
    /// If the state can wrap round the path, the path's length T in lags: C ∝ cosh m(T/2 - t).
    /// </param>
    public static double? At(IReadOnlyList<double> correlator, int t, double? period)
    {
        if (!(correlator[t] > 0 && correlator[t + 1] > 0))
        {
            return null;
        }

        double fall = Math.Log(correlator[t] / correlator[t + 1]);
        if (period is not double length)
        {
            return fall;
        }

        // Past the middle of the path the correlator rises again, and the two lags change roles.
        double from = Math.Abs(length / 2 - t);
        double to = Math.Abs(length / 2 - t - 1);
        (fall, from, to) = from > to ? (fall, from, to) : (-fall, to, from);
        if (!(fall > 0) || from == to)
        {
            return null;
        }

        double low = fall / (from - to);
        return low * to > 20
            ? low
            : Bisection.Boundary(m => LogCosh(m * from) - LogCosh(m * to) < fall, low, (fall + 1) / (from - to));
    }

    private static double LogCosh(double x) => x + Math.Log(1 + Math.Exp(-2 * x));
}
