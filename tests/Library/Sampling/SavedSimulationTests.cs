using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>A simulation that a program stops, saves and resumes.</summary>
public class SavedSimulationTests
{
    private static readonly Problem Toy = Problem.Toy(TermSpec.Naive, 1);

    // No setting has its default, so that each must come back from the stream.
    private static readonly SimulationSettings Settings = new()
    {
        Slices = 14,
        Replicas = 3,
        Warmup = 4,
        Seed = -5,
        Operators = 3,
    };

    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void AResumedSimulationGoesOnAsIfUnbroken(SamplerKind sampler)
    {
        Simulation Start() => new(new SimulationPlan(Toy, Settings with { Sampler = sampler }), new(), only: [2, 0]);
        Simulation whole = Start();
        Simulation first = Start();
        whole.RunTo(20);
        first.RunTo(7);

        var resumed = Simulation.Resume(Toy, new MemoryStream(Saved(first)));
        Assert.Equal((7, first.Plan.Settings), (resumed.Sweeps, resumed.Plan.Settings));
        resumed.RunTo(20);
        Assert.Equal(Saved(whole), Saved(resumed));
        Assert.Equal(whole.Replicas[1].Bins().Means, resumed.Replicas[1].Bins().Means);
    }

    [Fact]
    public void AnotherProblemIsRefused() =>
        Expect.Refusal(
            "problem must be the one that was saved: toy, naive term, step 1; got toy, geodesic term, step 1",
            () => Simulation.Resume(Toy with { Term = TermSpec.Geodesic }, new MemoryStream(Saved(Begun())))
        );

    [Fact]
    public void AFlippedBitOrALostEndIsDamage()
    {
        byte[] good = Saved(Begun());

        // Every byte of the header, and then some of the replicas' and the last of the checksum.
        foreach (int place in Enumerable.Range(0, 110).Concat([good.Length / 2, good.Length - 1]))
        {
            byte[] flipped = [.. good];
            flipped[place] ^= 0x40;
            Assert.Throws<InvalidDataException>(() => Simulation.Resume(Toy, new MemoryStream(flipped)));
            Assert.Throws<InvalidDataException>(() => Simulation.Resume(Toy, new MemoryStream(good[..place])));
        }
    }

    [Fact]
    public void ASimulationTellsItsProgressAndStopsWhenTold()
    {
        using CancellationTokenSource stop = new();
        string? news = null;
        void Hear(string words)
        {
            news = words;
            stop.Cancel();
        }

        var simulation = Simulation.Start(Toy, Settings, new() { Progress = Hear, Cancellation = stop.Token });
        Assert.False(simulation.RunTo(1_000_000_000));
        Assert.Matches("^[0-9]+ of 1000000000 sweeps$", news);
    }

    [Fact]
    public void ASimulationKeepsToItsBudget()
    {
        ComputeOptions roomForTwo = new() { MemoryBudget = 2 * new SimulationPlan(Toy, Settings).BytesPerReplica };
        Assert.Equal(2, new Simulation(new SimulationPlan(Toy, Settings), roomForTwo, only: [0, 1]).Replicas.Count);
        Assert.StartsWith(
            "replicas must be at most 2",
            Assert.Throws<InputException>(() => Simulation.Start(Toy, Settings, roomForTwo)).Message
        );
    }

    private static Simulation Begun()
    {
        var simulation = Simulation.Start(Toy, Settings with { Sampler = SamplerKind.Plain });
        simulation.RunTo(7);
        return simulation;
    }

    private static byte[] Saved(Simulation simulation)
    {
        using MemoryStream stream = new();
        simulation.Save(stream);
        return stream.ToArray();
    }
}
