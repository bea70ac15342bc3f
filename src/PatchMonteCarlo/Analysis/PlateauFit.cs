using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Analysis;

/// <summary>A constant fitted to the effective masses from one lag on, with their correlations.</summary>
/// <param name="Start">The first effective mass in the fit.</param>
/// <param name="Weights">The fit is this combination of the effective masses from the start on.</param>
/// <param name="Value">The constant.</param>
/// <param name="PValue">The chance of a worse fit if the plateau is real; null for a single point.</param>
/// <param name="Inflation">
/// Weights from an estimated covariance favour points that were quiet by chance. This factor on the error undoes that.
/// </param>
internal sealed record PlateauFit(int Start, double[] Weights, double Value, double? PValue, double Inflation)
{
    // A fall of so many standard deviations from one effective mass to the later ones shows excited states. A lower
    // threshold would mostly reject windows that lie low by chance, and so bias the masses upward.
    private const double SigmasOfAFall = 3;

    // A window will do if the bound on its excited states is at most this share of its standard deviation.
    private const double Negligible = 0.25;

    /// <summary>A bound on the excited states left in the value.</summary>
    public double Bias { get; private init; }

    /// <summary>
    /// The rule for the window: the earliest that shows no sign of excited states. They can only raise an effective
    /// mass, so the one before the window must not lie visibly above the fit. They may also fall too slowly to be seen
    /// that way, so their bound must be negligible. If no window will do, the last is taken with its bias.
    /// </summary>
    /// <param name="masses">The effective masses that have a signal, two or more.</param>
    /// <param name="bounds">For each, a bound on what excited states add to it.</param>
    /// <param name="blocks">The number of blocks that it was estimated from.</param>
    public static PlateauFit Choose(double[] masses, double[] bounds, Matrix<double> covariance, int blocks)
    {
        double Deviation(double[] combination)
        {
            var vector = Vector<double>.Build.Dense(combination);
            return Math.Sqrt(vector * covariance * vector);
        }

        PlateauFit? last = null;
        for (int start = 1; start < masses.Length; start++)
        {
            PlateauFit fit = From(start, masses, covariance, blocks);
            double[] value = [.. new double[start], .. fit.Weights];
            double[] fallOntoValue = [.. new double[start - 1], 1, .. fit.Weights.Select(weight => -weight)];

            double bound = Math.Max(0, Blas.Dot(value, bounds));
            double fall = masses[start - 1] - fit.Value;
            bool stillFalls = fall >= SigmasOfAFall * Deviation(fallOntoValue);
            bool isClean = !stillFalls && bound <= Negligible * Deviation(value);
            last = fit with { Bias = stillFalls ? Math.Max(fall, bound) : bound };
            if (isClean)
            {
                break;
            }
        }

        return last ?? throw new ArgumentException("A plateau needs two effective masses.", nameof(masses));
    }

    private static PlateauFit From(int start, double[] masses, Matrix<double> covariance, int blocks)
    {
        int points = masses.Length - start;
        int freedom = points - 1;
        var inverse = covariance.SubMatrix(start, points, start, points).Inverse();
        var y = Vector<double>.Build.Dense(masses[start..]);
        var weights = inverse.RowSums() / inverse.RowSums().Sum();
        double value = weights * y;
        double chiSquared = (y - value) * inverse * (y - value);

        // With an estimated covariance, χ² follows Hotelling's distribution.
        double f = chiSquared * (blocks - freedom) / (freedom * (blocks - 1.0));
        double? pValue = freedom == 0 ? null : 1 - FisherSnedecor.CDF(freedom, blocks - freedom, f);
        double inflation = Math.Sqrt((blocks - 1.0) * (blocks - 2) / ((blocks - points) * (blocks - points - 1.0)));
        return new(start, [.. weights], value, pValue, inflation);
    }
}
