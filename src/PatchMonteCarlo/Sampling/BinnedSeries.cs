using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The measurements of one replica, in bounded memory: when the bins are all full, neighbours merge and the bin size
/// doubles. The result depends on the measurements alone, not on where a run was stopped.
/// </summary>
internal sealed class BinnedSeries(int length)
{
    public const int MaxBins = 256;

    private readonly List<double[]> sums = [];
    private readonly List<double[]> firsts = [];
    private long binSize = 1;
    private long count;

    /// <summary>The measurements in each bin.</summary>
    public long BinSize => binSize;

    /// <summary>The number of full bins.</summary>
    public int Bins => (int)(count / binSize);

    /// <summary>The measurements so far.</summary>
    public long Count => count;

    /// <summary>What the bins of one replica take at most: two records each.</summary>
    public static long MostBytes(int recordLength) => 2L * MaxBins * recordLength * sizeof(double);

    public void Add(ReadOnlySpan<double> record)
    {
        int bin = Bins;
        if (count % binSize == 0)
        {
            Reserve(bin + 1);
            record.CopyTo(firsts[bin]);
            sums[bin].AsSpan().Clear();
        }

        Blas.AddScaled(sums[bin], 1, record);
        if (++count == MaxBins * binSize)
        {
            MergeNeighbours();
        }
    }

    /// <summary>A copy of the full bins.</summary>
    public ReplicaData Snapshot() => new(binSize, Means(), [.. firsts.Take(Bins).Select(first => first.ToArray())]);

    /// <summary>The full bins, copied only where they must be. The next measurement spoils them.</summary>
    public ReplicaData View() => new(binSize, binSize == 1 ? [.. sums.Take(Bins)] : Means(), [.. firsts.Take(Bins)]);

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(new Span<long>(ref binSize));
        state.Transfer(new Span<long>(ref count));
        state.Require(count >= 0 && binSize == ReplicaData.BinSizeAt(count));
        int used = (int)((count + binSize - 1) / binSize);
        Reserve(used);
        for (int bin = 0; bin < used; bin++)
        {
            state.Transfer(sums[bin].AsSpan());
            state.Transfer(firsts[bin].AsSpan());
        }
    }

    private double[][] Means() => [.. sums.Take(Bins).Select(sum => Array.ConvertAll(sum, value => value / binSize))];

    private void Reserve(int bins)
    {
        while (sums.Count < bins)
        {
            sums.Add(new double[length]);
            firsts.Add(new double[length]);
        }
    }

    private void MergeNeighbours()
    {
        for (int bin = 0; bin < MaxBins / 2; bin++)
        {
            sums[2 * bin].CopyTo(sums[bin], 0);
            Blas.AddScaled(sums[bin], 1, sums[2 * bin + 1]);
            firsts[2 * bin].CopyTo(firsts[bin], 0);
        }

        binSize *= 2;
    }
}
