using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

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
    // A fall of so many standard deviations from one effective mass to the later ones shows excited states.
    private const double Visible = 2;

    /// <summary>
    /// A bound on the excited states left in the value, if no window was free of them; otherwise zero.
    /// </summary>
    public double Bias { get; private init; }

    /// <summary>
    /// The rule for the window. Excited states can only raise an effective mass. Find the first that does not lie
    /// visibly above the fit to the later ones, and take that fit: what hid in the noise has decayed further by then.
    /// If the masses fall to the end, take the last, and count its last fall as a bias.
    /// </summary>
    /// <param name="masses">The effective masses that have a signal, two or more.</param>
    /// <param name="covariance">Their covariance.</param>
    /// <param name="blocks">The number of blocks that it was estimated from.</param>
    public static PlateauFit Choose(double[] masses, Matrix<double> covariance, int blocks)
    {
        for (int t = 0; t + 1 < masses.Length; t++)
        {
            PlateauFit later = From(t + 1, masses, covariance, blocks);
            var difference = Vector<double>.Build.Dense([.. new double[t], 1, .. later.Weights.Select(w => -w)]);
            if (masses[t] - later.Value < Visible * Math.Sqrt(difference * covariance * difference))
            {
                return later;
            }
        }

        return From(masses.Length - 1, masses, covariance, blocks) with
        {
            Bias = masses[^2] - masses[^1],
        };
    }

    private static PlateauFit From(int start, double[] masses, Matrix<double> covariance, int blocks)
    {
        int points = masses.Length - start,
            freedom = points - 1;
        var inverse = covariance.SubMatrix(start, points, start, points).Inverse();
        var y = Vector<double>.Build.Dense(masses[start..]);
        var weights = inverse.RowSums() / inverse.RowSums().Sum();
        double value = weights * y,
            chiSquared = (y - value) * inverse * (y - value);

        // With an estimated covariance, χ² follows Hotelling's distribution.
        double f = chiSquared * (blocks - freedom) / (freedom * (blocks - 1.0));
        double? pValue = freedom == 0 ? null : 1 - FisherSnedecor.CDF(freedom, blocks - freedom, f);
        double inflation = Math.Sqrt((blocks - 1.0) * (blocks - 2) / ((blocks - points) * (blocks - points - 1.0)));
        return new(start, [.. weights], value, pValue, inflation);
    }
}
