using System.Runtime.InteropServices;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Tests.Library.SmallSimulation;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What a replica saves, and how it goes on from there.</summary>
public class SimulationStateTests
{
    [Theory]
    [InlineData(SamplerKind.Fast, 7, 2)]
    [InlineData(SamplerKind.Fast, 7, -2)]
    [InlineData(SamplerKind.Plain, 20, 7)]
    public void ARestoredReplicaGoesOnAsIfUnbroken(SamplerKind sampler, int sweeps, int stop)
    {
        Simulation whole = Small(sampler);
        Simulation first = Small(sampler);
        Simulation second = Small(sampler, settings => settings with { Seed = 99 });
        whole.RunTo(sweeps);
        while (first.Replicas[0].Sweeps < stop)
        {
            first.Replicas[0].Sweep();
        }

        Tape tape = new();
        first.Replicas[0].Transfer(tape);
        second.Replicas[0].Transfer(tape.Rewound());
        second.RunTo(sweeps);
        Assert.Equal(
            sweeps / whole.Plan.SweepsPerMeasurement / whole.Replicas[0].Bins().BinSize,
            whole.Replicas[0].Bins().Means.Length
        );
        Assert.Equal(whole.Replicas[0].Bins().Means, second.Replicas[0].Bins().Means);
        Assert.Equal(whole.Replicas[0].Bins().Firsts, second.Replicas[0].Bins().Firsts);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ARestoredReplicaMergesItsBinsAsIfUnbroken() =>
        ARestoredReplicaGoesOnAsIfUnbroken(SamplerKind.Plain, 1000, 337);

    [Fact]
    public void ABinCutByARestartIsWholeAndMemoryIsBounded()
    {
        BinnedSeries first = new(2);
        BinnedSeries second = new(2);
        for (int i = 0; i < 1030; i++)
        {
            first.Add([1, i]);
        }

        Tape tape = new();
        first.Transfer(tape);
        second.Transfer(tape.Rewound());
        for (int i = 1030; i < 1603; i++)
        {
            second.Add([1, i]);
        }

        ReplicaData data = second.Snapshot();
        ReplicaData wider = data.Rebinned(24);
        Assert.Equal(8, data.BinSize);
        Assert.Equal(Enumerable.Range(0, 200).Select(bin => new[] { 1, 8 * bin + 3.5 }), data.Means);
        Assert.Equal(Enumerable.Range(0, 200).Select(bin => new[] { 1, 8.0 * bin }), data.Firsts);
        Expect.AllClose(
            Enumerable.Range(0, 66).Select(bin => 24 * bin + 11.5),
            wider.Means.Select(bin => bin[1]),
            Tolerance.LongSum
        );
        Assert.Equal(Enumerable.Range(0, 66).Select(bin => 24.0 * bin), wider.Firsts.Select(bin => bin[1]));

        // Replicas of different lengths meet at the larger bin size, and one that fills no such bin is left out.
        CommonBins mixed = new(
            [data, new(4, data.Means[..5], data.Firsts[..5]), new(1, data.Means[..7], data.Firsts[..7])]
        );
        Assert.Equal([200, 2], mixed.Replicas.Select(replica => replica.Means.Length));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(255, 255)]
    [InlineData(256, 128)]
    [InlineData(259, 130)]
    public void ASavedSeriesHoldsTheBinsThatWereBegun(int measurements, int bins)
    {
        BinnedSeries series = new(3);
        for (int i = 0; i < measurements; i++)
        {
            series.Add([1, 2, i]);
        }

        // The bin size, the count, and two records for each bin that was begun.
        int bytes = 8 + 8 + bins * 2 * 3 * 8;
        Tape tape = new();
        series.Transfer(tape);
        Assert.Equal(bytes, tape.Pieces.Sum(piece => piece.Length));
    }

    [Theory]
    [InlineData(1, -1)]
    [InlineData(2, 0)]
    [InlineData(1, 256)]
    public void ACountAndABinSizeThatNoRunCouldHaveSavedAreRefused(long binSize, long count)
    {
        Tape tape = new();
        tape.Transfer<long>([binSize]);
        tape.Transfer<long>([count]);
        Assert.Throws<InvalidDataException>(() => new BinnedSeries(3).Transfer(tape.Rewound()));
    }

    // The sizes in bytes are part of the stored format. After the sampler's come the bin size, the count and one bin.
    [Theory]
    [InlineData(SamplerKind.Fast, 1, new[] { 8, 32, 8 * 16, 12 * 8 * 12, 3 * 8, 3 * 8, 4 })]
    [InlineData(SamplerKind.Plain, 3, new[] { 8, 32, 12 * 24, 13, 8 })]
    public void AStateHoldsAllThatTheChainDependsOnAndNoEmptyBin(SamplerKind sampler, int sweeps, int[] sizes)
    {
        Simulation simulation = Small(sampler, settings => settings with { Warmup = 0 });
        simulation.RunTo(sweeps);
        Tape tape = new();
        simulation.Replicas[0].Transfer(tape);
        int record = 8 * (3 * 6 * 21 + 64);
        Assert.Equal([.. sizes, 8, 8, record, record], tape.Pieces.Select(piece => piece.Length));
    }

    // The first piece of a state counts the sweeps, from minus the warm-up on. The seventh is the longest bridge.
    [Theory]
    [InlineData(0, -5)]
    [InlineData(6, 5)]
    public void AStateThatNoRunCouldHaveSavedIsRefused(int piece, long value)
    {
        Replica replica = Small(SamplerKind.Fast).Replicas[0];
        Tape tape = new();
        replica.Transfer(tape);
        tape.Pieces[piece] = BitConverter.GetBytes(value)[..tape.Pieces[piece].Length];
        Assert.Throws<InvalidDataException>(() => replica.Transfer(tape.Rewound()));
    }

    private sealed class Tape : IStateTransfer
    {
        private int? next;

        public List<byte[]> Pieces { get; } = [];

        public Tape Rewound()
        {
            next = 0;
            return this;
        }

        public void Require(bool isSound)
        {
            if (!isSound)
            {
                throw new InvalidDataException();
            }
        }

        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            if (next is int piece)
            {
                Pieces[piece].CopyTo(MemoryMarshal.AsBytes(values));
                next++;
            }
            else
            {
                Pieces.Add(MemoryMarshal.AsBytes(values).ToArray());
            }
        }
    }
}
