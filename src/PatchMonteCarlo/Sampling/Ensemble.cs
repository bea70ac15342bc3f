namespace PatchMonteCarlo.Sampling;

/// <summary>The binned correlators of a simulation's replicas: all that an analysis needs.</summary>
public sealed class Ensemble
{
    internal Ensemble(RecordLayout layout, int sweepsPerMeasurement, IReadOnlyList<ReplicaData> replicas)
    {
        Layout = layout;
        SweepsPerMeasurement = sweepsPerMeasurement;
        BinSize = replicas.Select(replica => replica.BinSize).DefaultIfEmpty(1).Max();
        Replicas =
        [
            .. replicas.Select(replica => replica.Rebinned(BinSize)).Where(replica => replica.Means.Length > 0),
        ];
    }

    internal RecordLayout Layout { get; }

    internal int SweepsPerMeasurement { get; }

    /// <summary>The measurements in a bin, the same for every replica.</summary>
    internal long BinSize { get; }

    /// <summary>The replicas that have filled a bin.</summary>
    internal IReadOnlyList<ReplicaData> Replicas { get; }

    /// <summary>The bins of all replicas together.</summary>
    internal int Bins => Replicas.Sum(replica => replica.Means.Length);

    /// <summary>A function of the record, for each bin of each replica.</summary>
    internal double[][] Series(Func<double[], double> observable) =>
        [.. Replicas.Select(replica => replica.Means.Select(observable).ToArray())];
}
