using System.Runtime.InteropServices;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The bookkeeping of a simulation: streams, bins, stopping and going on.</summary>
public class SimulationTests
{
    private static readonly NaiveKinetic Term = new(1);

    [Theory]
    [InlineData(SamplerKind.Fast, 3)]
    [InlineData(SamplerKind.Plain, 10)]
    public void StreamsDifferBySeedAndReplicaButNotByThreads(SamplerKind sampler, int sweeps)
    {
        double[][] Streams(int threads) =>
            [
                .. Enumerable
                    .Range(0, 3)
                    .SelectMany(seed =>
                    {
                        Simulation simulation = Small(
                            sampler,
                            settings => settings with { Seed = seed, Replicas = 4, Threads = threads, Warmup = 0 }
                        );
                        Assert.True(simulation.RunTo(sweeps));
                        return simulation
                            .Measurements()
                            .Replicas.Select(replica => replica.Means.SelectMany(bin => bin).ToArray());
                    }),
            ];
        double[][] streams = Streams(1);
        Assert.Equal(12, streams.DistinctBy(stream => stream[1]).Count());
        Assert.Equal(streams, Streams(3));
    }

    [Theory]
    [InlineData(SamplerKind.Fast, 7, 2)]
    [InlineData(SamplerKind.Fast, 7, -2)]
    [InlineData(SamplerKind.Plain, 1000, 337)]
    public void ARestoredReplicaGoesOnAsIfUnbroken(SamplerKind sampler, int sweeps, int stop)
    {
        Simulation whole = Small(sampler),
            first = Small(sampler),
            second = Small(sampler, settings => settings with { Seed = 99 });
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
            sweeps / whole.Plan.SweepsPerMeasurement / whole.Measurements().BinSize,
            whole.Measurements().Replicas[0].Means.Length
        );
        Assert.Equal(whole.Measurements().Replicas[0].Means, second.Measurements().Replicas[0].Means);
        Assert.Equal(whole.Measurements().Replicas[0].Firsts, second.Measurements().Replicas[0].Firsts);
    }

    [Fact]
    public void ABinCutByARestartIsWholeAndMemoryIsBounded()
    {
        BinnedSeries first = new(2),
            second = new(2);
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

        ReplicaData data = second.Snapshot(),
            wider = data.Rebinned(24);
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
        Ensemble mixed = new(
            new(new ToyModel(), 1, 12),
            1,
            [data, new(4, data.Means[..5], data.Firsts[..5]), new(1, data.Means[..7], data.Firsts[..7])]
        );
        Assert.Equal([200, 2], mixed.Replicas.Select(replica => replica.Means.Length));
    }

    [Fact]
    public void ACancelledRunSaysSoAndLosesNothing()
    {
        Simulation simulation = Small(SamplerKind.Plain);
        Assert.False(simulation.RunTo(6, new(canceled: true)));
        Assert.Equal((0, 0), (simulation.Sweeps, simulation.Progress(6)));
        simulation.RunTo(6);
        Assert.Equal((6, 0.5, 1), (simulation.Sweeps, simulation.Progress(16), simulation.Progress(2)));
    }

    [Fact]
    public void TargetErrorIsLookedAtOnALadderAndTheCapIsReported()
    {
        List<long> looks = [];
        Simulation simulation = Small(SamplerKind.Plain);
        Assert.False(PrecisionTarget.RunUntil(simulation, _ => false, 1300, looks.Add).Reached);
        Assert.Equal([600, 848, 1200, 1300], looks);
        Assert.True(PrecisionTarget.RunUntil(simulation, _ => true, 1300, looks.Add).Reached);
        simulation.RunTo(848);
        PrecisionTarget.RunUntil(simulation, _ => true, 1300, looks.Add);
        PrecisionTarget.RunUntil(simulation, state => state.State == "e", 700, looks.Add);
        Assert.Equal([600, 848, 700], looks[4..]);

        var precise = PrecisionTarget.Relative(0.25);
        Assert.Equal(
            [true, false, false],
            new Estimate?[] { new(2, 0.5), new(2, 0.51), null }.Select(mass => precise(new("x") { Mass = mass }))
        );
        Expect.Refusal(
            "target-error must be from 1E-06 to 1; got 0",
            () => PrecisionTarget.RunUntil(simulation, 0, 10)
        );
        Expect.Refusal(
            "sweeps must be from 1 to 1000000000000; got 0",
            () => PrecisionTarget.RunUntil(simulation, 0.1, 0)
        );
    }

    // The first outputs of the reference implementations, from the state 1, 2, 3, 4.
    [Fact]
    public void GeneratorsAreThePublishedOnes()
    {
        RandomStream random = new(0, 0);
        Assert.Equal(0xE220A8397B1DCDAF, random.State[0]);
        new ulong[] { 1, 2, 3, 4 }.CopyTo(random.State);
        Assert.Equal(
            [11520, 0, 1509978240, 1215971899390074240],
            Enumerable.Range(0, 4).Select(_ => random.NextBits())
        );
        Assert.Equal((1216172134540287360 >> 11) / Math.Pow(2, 53), random.Uniform());
        var values = new Float1[5];
        Float1.FillUniform([1, 2, 3, 4], values);
        Assert.Equal(
            new uint[] { 641, 1573767, 3222811527, 3517856514, 836907274 }.Select(bits => (bits >> 8 | 1) / 16777216f),
            values.Select(value => value.Value)
        );
    }

    [Fact]
    public void ASweepAndAMeasurementAllocateNothing()
    {
        RecordLayout layout = new(new Su2Model(2), 1, 12);
        FastSampler<Float8> sampler = new(new Su2Model(2), LinkTable.Of(Term), layout, new(1, 0));
        var record = new double[layout.Length];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            sampler.Sweep();
            sampler.Measure(record);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime itself allocates while it first resolves generic methods.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => Allocated()));
    }

    [Fact]
    public void DefaultsFollowTheStep()
    {
        static (int, int, int, int, int) Defaults(SamplerKind sampler)
        {
            SimulationPlan plan = new(new ToyModel(), 0.125, new() { Sampler = sampler });
            return (plan.Layout.Slices, plan.Layout.Stride, plan.Warmup, plan.SweepsPerMeasurement, plan.DefaultSweeps);
        }

        Assert.Equal((512, 2, 48, 1, 1000), Defaults(SamplerKind.Fast));
        Assert.Equal((512, 2, 2660, 24, 129_000), Defaults(SamplerKind.Plain));
    }

    [Fact]
    public void BadSettingsAreNamed()
    {
        static Func<object> With(SimulationSettings settings) => () => new Simulation(new Su2Model(2), Term, settings);
        Expect.Refusal("slices must be from 12 to 1000000 at this step; got 11", With(new() { Slices = 11 }));
        Expect.Refusal("replicas must be from 1 to 4096; got 0", With(new() { Replicas = 0 }));
        Expect.Refusal("threads must be from 1 to 4096; got 0", With(new() { Threads = 0 }));
        Expect.Refusal("warmup must be from 0 to 100000000; got -1", With(new() { Warmup = -1 }));
        Expect.Refusal("sampler must be fast or plain", With(new() { Sampler = (SamplerKind)7 }));
        Expect.Refusal(
            "step must be from 0.01 to 2 for a simulation; got 0.001",
            () => new Simulation(new ToyModel(), new NaiveKinetic(1e-3))
        );
        Expect.Refusal("sweeps must be from 1 to 1000000000000; got 0", () => Small(SamplerKind.Plain).RunTo(0));
        Expect.Refusal(
            "potential must be a finite number; got NaN",
            () => new Simulation(new ToyModel(_ => double.NaN), Term, new() { Sampler = SamplerKind.Plain }).RunTo(1)
        );
        Assert.Matches(
            @"^replicas must be at most \d+ with 1000000 slices: 4096 would need 3293\.5 GB of memory, and [\d.]+ GB can be used$",
            Assert.Throws<InputException>(With(new() { Slices = 1_000_000, Replicas = 4096 })).Message
        );
    }

    private static Simulation Small(SamplerKind sampler, Func<SimulationSettings, SimulationSettings>? change = null)
    {
        SimulationSettings settings = new()
        {
            Sampler = sampler,
            Slices = 12,
            Replicas = 1,
            Warmup = 4,
        };
        return new(new ToyModel(), Term, change?.Invoke(settings) ?? settings);
    }

    private sealed class Tape : IStateTransfer
    {
        private readonly Queue<byte[]> pieces = [];
        private bool playing;

        public Tape Rewound()
        {
            playing = true;
            return this;
        }

        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            if (playing)
            {
                pieces.Dequeue().CopyTo(MemoryMarshal.AsBytes(values));
            }
            else
            {
                pieces.Enqueue(MemoryMarshal.AsBytes(values).ToArray());
            }
        }
    }
}
