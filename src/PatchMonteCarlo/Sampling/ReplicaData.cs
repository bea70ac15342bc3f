using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>What one replica has measured.</summary>
/// <param name="BinSize">The measurements in each bin, a power of two.</param>
/// <param name="Means">The mean record of each bin, in the order of the chain.</param>
/// <param name="Firsts">
/// The first record of each bin. Its scatter, against that of the means, gives the autocorrelation time even when that
/// is shorter than a bin.
/// </param>
internal sealed record ReplicaData(long BinSize, double[][] Means, double[][] Firsts)
{
    /// <summary>The same data in bins of a larger size. Measurements that fill no bin are left out.</summary>
    public ReplicaData Rebinned(long size)
    {
        int factor = (int)Math.Min(size / BinSize, int.MaxValue);
        return factor == 1
            ? this
            : new(
                size,
                [.. Means.Chunk(factor).Take(Means.Length / factor).Select(Mean)],
                [.. Firsts.Chunk(factor).Take(Means.Length / factor).Select(chunk => chunk[0])]
            );
    }

    public static double[] Mean(IReadOnlyCollection<double[]> records)
    {
        var mean = new double[records.First().Length];
        foreach (double[] record in records)
        {
            Blas.AddScaled(mean, 1.0 / records.Count, record);
        }

        return mean;
    }
}
