using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>What a calibration shows.</summary>
internal enum Honesty
{
    /// <summary>There are enough pulls, and they are as they should be.</summary>
    Honest,

    /// <summary>Nothing speaks against the errors, but the pulls are too few to tell.</summary>
    Inconclusive,

    /// <summary>The errors are too small or too large, or the masses are biased.</summary>
    Failed,
}

/// <summary>A sample of (measured - exact)/error. Honest errors give the mean 0 and the width 1.</summary>
internal sealed record Pulls(double[] Values)
{
    // Each range leaves out this share at either end: 95% confidence.
    private const double Tail = 0.025;

    public int Count => Values.Length;

    public double Mean => Values.Mean();

    public double Width => Values.StandardDeviation();

    /// <summary>The means that independent pulls cannot exclude; null for fewer than two.</summary>
    public (double From, double To)? MeanRange
    {
        get
        {
            if (Count < 2)
            {
                return null;
            }

            double margin = -StudentT.InvCDF(0, 1, Count - 1, Tail) * Width / Math.Sqrt(Count);
            return (Mean - margin, Mean + margin);
        }
    }

    /// <summary>The widths that independent pulls cannot exclude; null for fewer than two.</summary>
    public (double From, double To)? WidthRange => Count < 2 ? null : (WidthAt(1 - Tail), WidthAt(Tail));

    private double WidthAt(double quantile) => Width * Math.Sqrt((Count - 1) / ChiSquared.InvCDF(Count - 1, quantile));
}
