namespace PatchMonteCarlo.Sampling;

/// <summary>The binned correlators of a simulation's replicas: all that an analysis needs.</summary>
public sealed class Ensemble
{
    internal Ensemble(RecordLayout layout, int sweepsPerMeasurement, IReadOnlyList<ReplicaData> replicas)
    {
        Layout = layout;
        SweepsPerMeasurement = sweepsPerMeasurement;
        Records = new(replicas);
    }

    internal RecordLayout Layout { get; }

    internal int SweepsPerMeasurement { get; }

    /// <summary>The whole records, as <see cref="Layout"/> describes them.</summary>
    internal CommonBins Records { get; }

    /// <inheritdoc cref="CommonBins.Replicas"/>
    internal IReadOnlyList<ReplicaData> Replicas => Records.Replicas;
}
