using System.Numerics.Tensors;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The measurements of one replica, in bounded memory: when the bins are all full, neighbours merge and the bin size
/// doubles. The result depends on the measurements alone, not on where a run was stopped.
/// </summary>
internal sealed class BinnedSeries(int length)
{
    public const int MaxBins = 256;

    private readonly List<double[]> means = [];
    private readonly List<double[]> firsts = [];
    private long binSize = 1;
    private long count;

    /// <summary>The measurements in each bin.</summary>
    public long BinSize => binSize;

    /// <summary>The number of full bins.</summary>
    public int Bins => (int)(count / binSize);

    /// <summary>The measurements so far.</summary>
    public long Count => count;

    // A bin of one measurement is its own mean. That halves the memory of a short run.
    private List<double[]> Means => binSize == 1 ? firsts : means;

    /// <summary>What the bins of one replica take at most: two records each.</summary>
    public static long MostBytes(int recordLength) => 2L * MaxBins * recordLength * sizeof(double);

    public void Add(ReadOnlySpan<double> record)
    {
        int bin = Bins;
        if (count % binSize == 0)
        {
            Reserve(bin + 1);
            record.CopyTo(firsts[bin]);
            TensorPrimitives.Divide(record, binSize, Means[bin]);
        }
        else
        {
            Blas.AddScaled(Means[bin], 1.0 / binSize, record);
        }

        if (++count == MaxBins * binSize)
        {
            MergeNeighbours();
        }
    }

    /// <summary>A copy of the full bins.</summary>
    public ReplicaData Snapshot() => View().Mapped(record => [.. record]);

    /// <summary>The full bins themselves. The next measurement spoils them.</summary>
    public ReplicaData View() => new(binSize, [.. Means.Take(Bins)], [.. firsts.Take(Bins)]);

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(new Span<long>(ref binSize));
        state.Transfer(new Span<long>(ref count));
        state.Require(count >= 0 && binSize == ReplicaData.BinSizeAt(count));
        int used = (int)((count + binSize - 1) / binSize);
        Reserve(used);

        // A checkpoint holds sums. The bin size is a power of two, so neither way rounds.
        var sum = new double[length];
        for (int bin = 0; bin < used; bin++)
        {
            TensorPrimitives.Multiply(Means[bin], binSize, sum);
            state.Transfer(sum.AsSpan());
            TensorPrimitives.Divide(sum, binSize, Means[bin]);
            state.Transfer(firsts[bin].AsSpan());
        }
    }

    private void Reserve(int bins)
    {
        foreach (List<double[]> records in new[] { firsts, Means })
        {
            while (records.Count < bins)
            {
                records.Add(new double[length]);
            }
        }
    }

    private void MergeNeighbours()
    {
        List<double[]> halves = Means;
        binSize *= 2;
        Reserve(MaxBins / 2);
        for (int bin = 0; bin < MaxBins / 2; bin++)
        {
            TensorPrimitives.AddMultiply(halves[2 * bin], halves[2 * bin + 1], 0.5, means[bin]);
            firsts[2 * bin].CopyTo(firsts[bin], 0);
        }
    }
}
