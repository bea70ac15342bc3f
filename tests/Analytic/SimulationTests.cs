using System.Runtime.InteropServices;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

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
            sweeps / whole.Plan.SweepsPerMeasurement / whole.Measurements().BinSize,
            whole.Measurements().Replicas[0].Means.Length
        );
        Assert.Equal(whole.Measurements().Replicas[0].Means, second.Measurements().Replicas[0].Means);
        Assert.Equal(whole.Measurements().Replicas[0].Firsts, second.Measurements().Replicas[0].Firsts);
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
        Ensemble mixed = new(
            new(new ToyModel(), 1, 12),
            1,
            [data, new(4, data.Means[..5], data.Firsts[..5]), new(1, data.Means[..7], data.Firsts[..7])]
        );
        Assert.Equal([200, 2], mixed.Replicas.Select(replica => replica.Means.Length));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(255, 255)]
    [InlineData(256, 128)]
    [InlineData(259, 130)]
    public void TheSizeOfASavedSeriesIsKnownBeforeItIsRead(int measurements, int bins)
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
        Assert.Equal(bytes, new BinnedSeries(3).StateBytes(measurements));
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

    [Fact]
    public void AReplicaIsTheSameAloneAndTheSlowestSetsTheCount()
    {
        Simulation all = Small(SamplerKind.Plain, settings => settings with { Replicas = 2 });
        Simulation alone = new(new ToyModel(), Term, all.Plan, [1]);
        alone.RunTo(3);
        while (all.Replicas[1].Sweeps < 3)
        {
            all.Replicas[1].Sweep();
        }

        Assert.Equal(
            Assert.Single(alone.Measurements().Replicas).Means,
            Assert.Single(all.Measurements().Replicas).Means
        );
        Assert.Equal((0, 0.5), (all.Sweeps, all.Progress(3)));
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

    [Fact]
    public void APassCoversTheWholePathIfItsBridgesFit()
    {
        int calls = 0;
        ToyModel model = new(r => 0 * calls++);
        FastSampler<Float1> sampler = new(model, LinkTable.Of(Term), new(model, 1, 12), new(1, 0));
        calls = 0;
        sampler.Sweep();

        // Two rounds, each of four bridges with two inner points and six with one.
        Assert.Equal(2 * (4 * 2 + 6), calls);
    }

    [Fact]
    public void WarmUpPicksTheLengthThatMovedThePathMostPerTrial()
    {
        // The candidates are 3, 4 and 6 links, in turn. Only the second half of the warm-up counts.
        FastSampler<Float1> sampler = new(new ToyModel(), LinkTable.Of(Term), new(new ToyModel(), 1, 12), new(1, 0));
        Tape tape = new();
        sampler.Transfer(tape);
        MemoryMarshal.AsBytes<double>([0, 3e9, 2e9]).CopyTo(tape.Pieces[3]);
        sampler.Transfer(tape.Rewound());
        List<int> links = [];
        for (int sweep = 3; sweep < 8; sweep++)
        {
            sampler.WarmUp(sweep, 8);
            sampler.Transfer(tape = new());
            links.Add(BitConverter.ToInt32(tape.Pieces[5]));
        }

        Assert.Equal([1, 2, 1], MemoryMarshal.Cast<byte, double>(tape.Pieces[4]).ToArray());
        Assert.Equal([3, 3, 3, 3, 6], links);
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

        // At a small step the warm-up lasts a kinetic time of 2.4, and a slice lasts aM.
        SimulationPlan fine = new(new Su2Model(2), 1.0 / 64, new());
        Assert.Equal((153, Environment.ProcessorCount), (fine.Warmup, fine.Threads));
        Assert.Equal(4096, new SimulationPlan(new ToyModel(), 1, new() { Threads = 4096 }).Threads);
        Expect.Close((0.25 + 0.021810429) / 64, fine.Layout.SliceTime, Tolerance.Rounding);
        Expect.Refusal(
            "slices must be from 24 to 1000000 at this step; got 23",
            () => new SimulationPlan(new ToyModel(), 0.15, new() { Slices = 23 })
        );
    }

    [Fact]
    public void NarrowValleysAndAnAttractiveWallGetALongerWarmUpAndPath()
    {
        static (int Warmup, int Slices) Defaults(Model model, double b, SamplerKind sampler = SamplerKind.Fast)
        {
            SimulationPlan plan = new(model, 0.25, new() { Sampler = sampler }, b);
            return (plan.Warmup, plan.Layout.Slices);
        }

        // At g = 1, a M times the magnetic factor is 0.25 × 1.0218 × 0.5038 = 0.1287.
        Assert.Equal((128, 256), Defaults(new Su2Model(1), b: -1));
        Assert.Equal((1000, 256), Defaults(new Su2Model(0.5), b: 0));
        Assert.Equal((510, 384), Defaults(new Su2Model(2), b: 1));
        Assert.Equal((3400, 512), Defaults(new ToyModel(), b: 2, SamplerKind.Plain));
        Assert.Equal(170, new Simulation(new ToyModel(), new ImprovedKinetic(2, b: 1)).Plan.Warmup);
    }

    [Theory]
    [InlineData(0.8, 0.4, 0, true)]
    [InlineData(0.8, 0.2, 1, true)]
    [InlineData(0.8, 0.2, 0.5, false)]
    [InlineData(1, 2, 2, false)]
    public void AWeakCouplingWithALargeStepOrAnAttractiveWallIsWarnedOf(double g, double step, double b, bool warned)
    {
        Ensemble empty = new(new SimulationPlan(new Su2Model(g), step, new(), b).Layout, 1, []);
        Assert.Equal(warned, new MassAnalysis(empty).Problems.Any(problem => problem.Kind == RunProblemKind.TwoPhases));
    }

    [Fact]
    public void ASliceOfJustTheLimitIsNotYetLong() =>
        Assert.False(new Su2Model(0.5, new() { Alpha1 = 0 }).HasTwoPhases(step: 0.1, b: 0));

    [Fact]
    public void BadSettingsAreNamed()
    {
        static Func<object> With(SimulationSettings settings) => () => new Simulation(new Su2Model(2), Term, settings);
        Expect.Refusal("slices must be from 12 to 1000000 at this step; got 11", With(new() { Slices = 11 }));
        Expect.Refusal("replicas must be from 1 to 4096; got 0", With(new() { Replicas = 0 }));
        Expect.Refusal("threads must be from 1 to 4096; got 0", With(new() { Threads = 0 }));
        Expect.Refusal("warmup must be from 0 to 100000000; got -1", With(new() { Warmup = -1 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 24", With(new() { Operators = 24 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 4", With(new() { Operators = 4 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 0", With(new() { Operators = 0 }));
        Expect.Refusal("sampler must be fast or plain", With(new() { Sampler = (SamplerKind)7 }));
        Expect.Refusal(
            "step must be from 0.01 to 2 for a simulation; got 0.001",
            () => new SimulationPlan(new ToyModel(), 1e-3, new())
        );
        Expect.Refusal("sweeps must be from 1 to 1000000000000; got 0", () => Small(SamplerKind.Plain).RunTo(0));
        Expect.Refusal(
            "potential must be finite from r = 0 to π; at r = 0.00076699 it is NaN",
            () => new Simulation(new ToyModel(_ => double.NaN), Term, new() { Sampler = SamplerKind.Plain }).RunTo(1)
        );
    }

    // A replica has 3e6 sites, of 256 or 64 bytes, and 77.22 MB of bins and work space.
    [Theory]
    [InlineData(SamplerKind.Fast, 845_217_792, "3462.01")]
    [InlineData(SamplerKind.Plain, 269_217_792, "1102.72")]
    public void ReplicasMustFitInHalfTheMemory(SamplerKind sampler, long bytes, string needed)
    {
        long half = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        SimulationPlan plan = new(
            new Su2Model(2),
            1,
            new()
            {
                Sampler = sampler,
                Slices = 1_000_000,
                Replicas = 4096,
            }
        );
        Expect.Refusal(
            Invariant(
                $"replicas must be at most {half / bytes} with 1000000 slices: 4096 would need {needed} GB of memory, "
            ) + Invariant($"and {half / 1e9:F2} GB can be used"),
            () => new Simulation(plan, null, _ => null!)
        );
    }

    [Fact]
    public void MemoryThatIsTakenAlreadyMayLeaveRoomForNoReplica()
    {
        SimulationPlan plan = new(new ToyModel(), 1, new() { Slices = 12 });
        long half = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        string Refusal(int replicas, long room) =>
            Assert.Throws<InputException>(() => plan.RequireMemory(replicas, besides: half - room)).Message;
        plan.RequireMemory(1, besides: half - plan.BytesPerReplica);
        Assert.StartsWith("replicas must be at most 2 with 12 slices", Refusal(3, 2 * plan.BytesPerReplica));
        Assert.StartsWith("replicas cannot be even 1 with 12 slices", Refusal(1, plan.BytesPerReplica - 1));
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
