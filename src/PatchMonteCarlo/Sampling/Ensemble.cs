using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Sampling;

/// <summary>The binned correlators of a simulation's replicas: all that an analysis needs.</summary>
public sealed class Ensemble
{
    internal Ensemble(Problem problem, RecordLayout layout, int sweepsPerMeasurement, IReadOnlyList<ReplicaData> bins)
    {
        Problem = problem;
        Layout = layout;
        SweepsPerMeasurement = sweepsPerMeasurement;
        Records = new(bins);
    }

    /// <summary>What was simulated.</summary>
    public Problem Problem { get; }

    internal RecordLayout Layout { get; }

    internal int SweepsPerMeasurement { get; }

    /// <summary>The whole records, as <see cref="Layout"/> describes them.</summary>
    internal CommonBins Records { get; }

    /// <inheritdoc cref="CommonBins.Replicas"/>
    internal IReadOnlyList<ReplicaData> Replicas => Records.Replicas;
}
