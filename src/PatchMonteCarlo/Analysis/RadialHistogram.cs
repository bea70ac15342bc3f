using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>What the histogram of the radius says about the ground state.</summary>
internal static class RadialHistogram
{
    private const double Width = Ball.Radius / RecordLayout.HistogramBins;

    /// <summary>The mean radius in each bin of each replica, in bins of the histogram. A monitor of the run.</summary>
    public static double[][] MeanRadius(CommonBins histograms) =>
        histograms.Series(histogram =>
        {
            double mean = 0;
            for (int bin = 0; bin < RecordLayout.HistogramBins; bin++)
            {
                mean += bin * histogram[bin];
            }

            return mean;
        });

    /// <summary>u = rψ at the middle of each bin: the root of the density.</summary>
    public static (double Radius, Estimate Amplitude)[] WaveFunction(CommonBins histograms)
    {
        IEnumerable<int> bins = Enumerable.Range(0, RecordLayout.HistogramBins);
        return [.. bins.Select(bin => ((bin + 0.5) * Width, Amplitude(histograms, bin)))];
    }

    private static Estimate Amplitude(CommonBins histograms, int bin)
    {
        double[][] series = histograms.Series(histogram => histogram[bin] / Width);

        // A bin near the centre may stay empty in a replica. Joined end to end they still give an error.
        double[] joined = [.. series.SelectMany(replica => replica)];
        if ((Autocorrelation.Of(series) ?? Autocorrelation.Of([joined])) is not { } density)
        {
            return default;
        }

        double amplitude = Math.Sqrt(density.Mean);
        return new(amplitude, density.Error / (2 * amplitude));
    }
}
