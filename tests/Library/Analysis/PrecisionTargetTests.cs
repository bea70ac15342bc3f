using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

public class PrecisionTargetTests
{
    private readonly List<long> looks = [];

    // The plain sampler's plan measures every third sweep at step 1.
    private readonly Simulation simulation = new(
        new(
            new ToyModel(),
            1,
            new()
            {
                Sampler = SamplerKind.Plain,
                Replicas = 2,
                Warmup = 0,
            }
        ),
        null,
        _ => new Idle()
    );

    [Fact]
    public void BadTargetsAreNamed()
    {
        Expect.Refusal(
            "target-error must be from 1E-06 to 1; got 0",
            () => PrecisionTarget.RunUntil(simulation, 0, 10)
        );
        Expect.Refusal("sweeps must be from 1 to 1000000000000; got 0", () => Run(_ => true, 0));
    }

    [Fact]
    public void ErrorsAreLookedAtOnALadderAndTheCapIsReported()
    {
        Assert.True(Run(_ => true, 1300));
        Assert.False(Run(state => state.State == "e", 1300));
        Assert.Equal([600, 600, 848, 1200, 1300], looks);
    }

    [Fact]
    public void AResumedRunLooksFirstWhereItsLongestReplicaStands()
    {
        while (simulation.Replicas[1].Sweeps < 848)
        {
            simulation.Replicas[1].Sweep();
        }

        Run(_ => true, 1300);
        Run(_ => true, 700);
        Assert.Equal([848, 700], looks);
    }

    [Fact]
    public void TheTargetIsRelativeAndNeedsAMass()
    {
        var precise = PrecisionTarget.Relative(0.25);
        Assert.Equal(
            [true, false, false],
            new Estimate?[] { new(2, 0.5), new(2, 0.51), null }.Select(mass => precise(new("x") { Mass = mass }))
        );
    }

    [Fact]
    public void AForecastShrinksAllOfAnErrorButItsResolution()
    {
        // The target allows 5/128. Beside the resolution's 3 that leaves 4, and hypot(16, 12) is 20: 25 times as long.
        StateMass[] masses = [Made("fast", 2, 8, 0, 3), Made("slow", 1, 16, 12, 3), new("lost")];
        var forecast = TargetForecast.Of(masses, 100, 5.0 / 128);
        Assert.InRange(forecast.Sweeps!.Value, 2500, 2501);
        Assert.Equal(["lost"], forecast.Untold);
        Assert.Null(forecast.OutOfReach);

        // A state that has met the target says nothing of one that has no mass.
        Assert.Null(TargetForecast.Of([masses[0], masses[2]], 100, 5.0 / 128).Sweeps);
    }

    [Fact]
    public void ATargetIsGivenUpOnlyIfNoPlausibleMassCouldMeetIt()
    {
        // The resolution is 6/128, so the mass would have to be 1.2. That is 2.6 errors of 10/128 away, or 26 of 1/128.
        TargetForecast With(double deviation) => TargetForecast.Of([Made("light", 1, deviation, 0, 6)], 100, 5.0 / 128);
        Assert.Equal((null, null), (With(10).Sweeps, With(10).OutOfReach));
        Assert.Equal("light", With(1).OutOfReach?.State);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TargetErrorIsReached()
    {
        var (analysis, reached) = PrecisionTarget.RunUntil(new(new ToyModel(), new NaiveKinetic(0.3)), 0.005, 100_000);
        Assert.True(reached);
        Assert.All(
            analysis.Masses,
            state => Assert.InRange(state.Mass!.Value.Error, 0, 0.005 * state.Mass.Value.Value)
        );
    }

    // The parts of the error are in units of 1/128.
    private static StateMass Made(string name, double mass, double deviation, double bias, double resolution)
    {
        MassQuality quality = new(deviation / 128, bias / 128, resolution / 128, 0, 0);
        return new(name) { Mass = new(mass, quality.Error), Quality = quality };
    }

    private bool Run(Func<StateMass, bool> isPrecise, long cap) =>
        PrecisionTarget.RunUntil(simulation, isPrecise, cap, looks.Add).Reached;

    private sealed class Idle : ISampler
    {
        public void WarmUp(int sweep, int sweeps) { }

        public void Sweep() { }

        public void Measure(Span<double> record) => record.Clear();

        public void Transfer(IStateTransfer state) { }
    }
}
