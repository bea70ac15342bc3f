namespace PatchMonteCarlo.Numerics;

/// <summary>What a quantity does as the step goes to zero.</summary>
internal enum Trend
{
    Settles,
    Rises,
    Falls,
    Unclear,
}

/// <summary>The limit of a quantity at zero step.</summary>
/// <param name="Trend">Whether there is one.</param>
/// <param name="Value">It means nothing unless the quantity settles.</param>
/// <param name="IsSlow">Whether it is approached more slowly than √ε.</param>
internal sealed record StepLimit(Trend Trend, Estimate Value = default, bool IsSlow = false)
{
    /// <summary>Whether another estimate could be of the same number.</summary>
    public bool Meets(Estimate other) => Math.Abs(Value.Value - other.Value) <= Value.Error + other.Error;
}

/// <summary>
/// Finds a coefficient of a series in √ε from values at small steps, and notices if there is no such series. See
/// docs/derivations/limiting-wall.md.
/// </summary>
/// <remarks>
/// A polynomial through a window of neighbouring steps removes the first powers of √ε. What is left changes from one
/// window to the next, like the power εᵖ that it comes from. That is a high power for a true series, and a negative one
/// for a divergence, however small its coefficient is.
/// </remarks>
internal static class RootSeries
{
    /// <summary>The least number of steps beyond one window. They give three changes.</summary>
    public const int SpareSteps = 3;

    // A power closer to 0 cannot be told from a logarithm, nor its sign be trusted.
    private const double LeastPower = 0.05;

    // A power below this is none of the series.
    private const double SlowPower = 0.45;

    /// <summary>The coefficient of (√ε)^order.</summary>
    /// <param name="points">Values with bounds on their errors, at steps that ascend by a constant factor.</param>
    /// <param name="order">0 for the limit itself.</param>
    public static StepLimit Coefficient((double Step, Estimate Value)[] points, int order, int window)
    {
        Estimate[] fits =
        [
            .. Enumerable.Range(0, points.Length - window + 1).Select(s => Fit(points[s..(s + window)], order)),
        ];
        double Change(int s) => s >= 0 && s + 1 < fits.Length ? fits[s].Value - fits[s + 1].Value : 0;
        double Rounding(int s) => fits[s].Error + fits[s + 1].Error;

        // The errors grow as the step falls. The finest window that they do not swamp says most about the limit.
        int finest = 0;
        while (finest + 2 < fits.Length && Math.Abs(Change(finest)) <= Rounding(finest))
        {
            finest++;
        }

        double factor = points[1].Step / points[0].Step;
        Trend trend = TrendOf(Change(finest), Change(finest + 1), Change(finest + 2), Math.Pow(factor, LeastPower));

        // A change of which half may be rounding has sunk as far as it can, and has no pattern left to show.
        if (trend == Trend.Unclear && Math.Abs(Change(0)) <= 2 * Rounding(0))
        {
            trend = Trend.Settles;
        }

        // NaN if the change turns its sign.
        double Power(int s) => s + 2 < fits.Length ? Math.Log(Change(s + 1) / Change(s), factor) : double.NaN;

        // The changes that are still to come form a geometric series. One change may be small by accident, so the
        // next counts too, at the rate of a true series.
        double toCome = 1 / (Math.Pow(factor, Math.Max(Power(finest), LeastPower)) - 1);
        double ofThis = Math.Abs(Change(finest)) * double.MaxNumber(1, toCome);
        double ofNext = Math.Abs(Change(finest + 1)) * Math.Pow(factor, -(window - order) / 2.0);
        double error = 2 * Math.Max(ofThis, ofNext) + Math.Abs(Change(finest - 1)) + fits[finest].Error;
        bool isSlow = Power(finest) < SlowPower && Power(finest + 1) < SlowPower;
        return new(trend, new(fits[finest].Value, error), isSlow);
    }

    /// <summary>One coefficient of the polynomial in √ε through all the points, by Lagrange's formula.</summary>
    public static Estimate Fit((double Step, Estimate Value)[] points, int order)
    {
        double[] roots = Array.ConvertAll(points, point => Math.Sqrt(point.Step));
        double value = 0;
        double error = 0;
        for (int i = 0; i < roots.Length; i++)
        {
            // The first coefficients of Π (x - x_j)/(x_i - x_j).
            double[] basis = [1, .. new double[order]];
            foreach (double other in roots.Where((_, j) => j != i))
            {
                for (int k = order; k >= 0; k--)
                {
                    basis[k] = ((k > 0 ? basis[k - 1] : 0) - other * basis[k]) / (roots[i] - other);
                }
            }

            value += basis[order] * points[i].Value.Value;
            error += Math.Abs(basis[order]) * points[i].Value.Error;
        }

        return new(value, error);
    }

    // What three changes in a row show, if a power multiplies each by at least the given ratio.
    private static Trend TrendOf(double fine, double middle, double coarse, double ratio)
    {
        // The outer two sum to q + 1/q times the middle one for a power, and to 2 cos θ times it for a swing.
        if (!(Math.Abs(fine + coarse) > (ratio + 1 / ratio) * Math.Abs(middle)))
        {
            return Trend.Unclear;
        }

        if (fine / middle > ratio && middle / coarse > ratio && coarse != 0)
        {
            return fine > 0 ? Trend.Rises : Trend.Falls;
        }

        return Math.Abs(middle / fine) > ratio && Math.Abs(coarse / middle) > ratio ? Trend.Settles : Trend.Unclear;
    }
}
