using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using static PatchMonteCarlo.Tests.Library.SmallSimulation;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>A simulation as it runs: its streams, sweeps and progress.</summary>
public class SimulationTests
{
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
                        var plan = Small(sampler, usual => usual with { Seed = seed, Replicas = 4, Warmup = 0 }).Plan;
                        var simulation = Simulation.Start(plan.Problem, plan.Settings, new() { Threads = threads });
                        Assert.True(simulation.RunTo(sweeps));
                        return simulation.Replicas.Select(one => one.Bins().Means.SelectMany(bin => bin).ToArray());
                    }),
            ];
        double[][] streams = Streams(1);
        Assert.Equal(12, streams.DistinctBy(stream => stream[1]).Count());
        Assert.Equal(streams, Streams(3));
    }

    [Fact]
    public void AReplicaIsTheSameAloneAndTheSlowestSetsTheCount()
    {
        Simulation all = Small(SamplerKind.Plain, settings => settings with { Replicas = 2 });
        Simulation alone = new(all.Plan, new(), only: [1]);
        alone.RunTo(3);
        while (all.Replicas[1].Sweeps < 3)
        {
            all.Replicas[1].Sweep();
        }

        Assert.Equal(Assert.Single(alone.Replicas).Bins().Means, all.Replicas[1].Bins().Means);
        Assert.Equal((0, 0.5), (all.Sweeps, all.ShareDone(3)));
    }

    [Fact]
    public void ACancelledRunSaysSoAndLosesNothing()
    {
        Simulation simulation = Small(SamplerKind.Plain);
        Assert.False(simulation.RunTo(6, new(canceled: true)));
        Assert.Equal((0, 0), (simulation.Sweeps, simulation.ShareDone(6)));
        simulation.RunTo(6);
        Assert.Equal((6, 0.5, 1), (simulation.Sweeps, simulation.ShareDone(16), simulation.ShareDone(2)));
    }

    // The first outputs of the reference implementations, from the state 1, 2, 3, 4.
    [Fact]
    public void GeneratorsAreThePublishedOnes()
    {
        RandomSequence random = new(0, 0);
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
}
