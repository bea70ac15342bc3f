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
        return period is double length ? OfCosh(fall, Math.Abs(length / 2 - t), Math.Abs(length / 2 - t - 1)) : fall;
    }

    // The m with log cosh(m from) - log cosh(m to) = fall, where from and to count from the middle of the path.
    private static double? OfCosh(double fall, double from, double to)
    {
        // Past the middle the correlator rises again, and the two lags change roles.
        if (from < to)
        {
            return OfCosh(-fall, to, from);
        }

        if (!(fall > 0) || from == to)
        {
            return null;
        }

        // The rate without the wrapping part is a bound below. Beyond this exponent that part is lost in rounding.
        const double Negligible = 20;
        double least = fall / (from - to);
        if (least * to > Negligible)
        {
            return least;
        }

        // log cosh x exceeds x - log 2 by less than 1.
        double most = (fall + 1) / (from - to);
        return Bisection.Boundary(m => LogCosh(m * from) - LogCosh(m * to) < fall, least, most);
    }

    // Up to the constant log 2.
    private static double LogCosh(double x) => x + Math.Log(1 + Math.Exp(-2 * x));
}
