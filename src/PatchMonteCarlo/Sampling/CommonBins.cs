namespace PatchMonteCarlo.Sampling;

/// <summary>The same numbers as measured by several replicas, in bins of the largest of their sizes.</summary>
internal sealed class CommonBins
{
    public CommonBins(IReadOnlyList<ReplicaData> replicas)
    {
        BinSize = replicas.Select(replica => replica.BinSize).DefaultIfEmpty(1).Max();
        Replicas =
        [
            .. replicas.Select(replica => replica.Rebinned(BinSize)).Where(replica => replica.Means.Length > 0),
        ];
    }

    /// <summary>The measurements in a bin.</summary>
    public long BinSize { get; }

    /// <summary>The replicas that have filled a bin.</summary>
    public IReadOnlyList<ReplicaData> Replicas { get; }

    /// <summary>The bins of all replicas together.</summary>
    public int Count => Replicas.Sum(replica => replica.Means.Length);

    /// <summary>The mean over all bins.</summary>
    public double[] Mean() => ReplicaData.Mean([.. Replicas.SelectMany(replica => replica.Means)]);

    /// <summary>A function of the numbers, for each bin of each replica.</summary>
    public double[][] Series(Func<double[], double> observable) =>
        [.. Replicas.Select(replica => replica.Means.Select(observable).ToArray())];
}
