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
    /// <summary>The size of a replica's bins after so many measurements. It doubles when 256 bins are full.</summary>
    public static long BinSizeAt(long measurements)
    {
        long size = 1;
        while (measurements / size >= BinnedSeries.MaxBins)
        {
            size *= 2;
        }

        return size;
    }

    /// <summary>The same data in bins of a larger size. Measurements that fill no bin are left out.</summary>
    public ReplicaData Rebinned(long size)
    {
        int factor = (int)Math.Min(size / BinSize, int.MaxValue);
        if (factor == 1)
        {
            return this;
        }

        int bins = Means.Length / factor;
        var means = new double[bins][];
        var firsts = new double[bins][];
        for (int bin = 0; bin < bins; bin++)
        {
            means[bin] = Mean(Means[(bin * factor)..((bin + 1) * factor)]);
            firsts[bin] = Firsts[bin * factor];
        }

        return new(size, means, firsts);
    }

    /// <summary>Without the bins that hold any of the first so many measurements.</summary>
    public ReplicaData After(long measurements)
    {
        int dropped = (int)Math.Min((measurements + BinSize - 1) / BinSize, Means.Length);
        return new(BinSize, Means[dropped..], Firsts[dropped..]);
    }

    /// <summary>The same bins of a linear function of the record.</summary>
    public ReplicaData Mapped(Func<double[], double[]> map) =>
        new(BinSize, [.. Means.Select(map)], [.. Firsts.Select(map)]);

    /// <summary>The mean over all measurements in the bins of some replicas. It holds one replica at a time.</summary>
    public static (double[] Record, int Bins) Mean(IEnumerable<ReplicaData> replicas)
    {
        double[]? sum = null;
        double measurements = 0;
        int bins = 0;
        foreach (ReplicaData replica in replicas)
        {
            foreach (double[] record in replica.Means)
            {
                Blas.AddScaled(sum ??= new double[record.Length], replica.BinSize, record);
                measurements += replica.BinSize;
                bins++;
            }
        }

        return (Array.ConvertAll(sum ?? [], total => total / measurements), bins);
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
