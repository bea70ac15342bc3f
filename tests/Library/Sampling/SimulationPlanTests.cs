using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;
using static PatchMonteCarlo.Tests.Library.SmallSimulation;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The defaults of a simulation, and the settings that it refuses or warns of.</summary>
public class SimulationPlanTests
{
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
}
