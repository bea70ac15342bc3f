using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>The blocked jackknife.</summary>
internal static class Jackknife
{
    // Blocks are cut short rather than be fewer than this. They only set the weights and the window of a fit.
    private const int MinBlocks = 32;

    private const double TimesPerBlock = 6;

    /// <summary>
    /// Several autocorrelation times, so that blocks are nearly independent; uncorrelated samples are blocks already.
    /// </summary>
    public static int BlockLength(double tau, int[] replicaLengths)
    {
        int wanted = (int)Math.Round(1 + TimesPerBlock * (tau - 0.5));
        int longest = Math.Min(replicaLengths.Min(), replicaLengths.Sum() / MinBlocks);
        return Math.Min(wanted, longest);
    }

    /// <summary>The means of whole blocks of samples. No block spans two replicas.</summary>
    public static double[][] Blocks(IEnumerable<double[][]> replicas, int length)
    {
        List<double[]> blocks = [];
        foreach (double[][] samples in replicas)
        {
            for (int start = 0; start + length <= samples.Length; start += length)
            {
                blocks.Add(ReplicaData.Mean(samples[start..(start + length)]));
            }
        }

        return [.. blocks];
    }

    /// <summary>The covariance of a function of the mean, from its values with one block left out at a time.</summary>
    public static Matrix<double> Covariance(double[][] blocks, Func<double[], double[]> function)
    {
        int n = blocks.Length;
        double[] mean = ReplicaData.Mean(blocks);
        double[] MeanWithout(double[] block) => [.. mean.Zip(block, (all, own) => all + (all - own) / (n - 1))];
        double[][] values = Array.ConvertAll(blocks, block => function(MeanWithout(block)));
        double[] centre = ReplicaData.Mean(values);
        var deviations = Matrix<double>.Build.Dense(n, centre.Length, (block, i) => values[block][i] - centre[i]);
        return deviations.TransposeThisAndMultiply(deviations) * ((n - 1.0) / n);
    }
}
