using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Tests.Library.SmallSimulation;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The defaults of a simulation, and the settings that it refuses or warns of.</summary>
public class SimulationPlanTests
{
    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void ADefaultRunIsLongEnoughToBeAnalysedAtAnyStep(SamplerKind sampler)
    {
        foreach (double step in new[] { 0.01, 0.125, 0.7, 2 })
        {
            SimulationPlan plan = PlanOf(new ToyModel(), step, new() { Sampler = sampler });

            // The lightest state that wraps round the path, of mass 0.24, must weigh less than any error.
            Assert.InRange(Math.Exp(-0.24 * step * plan.Layout.Slices), 1e-9, 1e-6);
            Assert.InRange(plan.DefaultSweeps / plan.SweepsPerMeasurement, 200, 100_000);
            Assert.InRange(plan.Warmup, 10 * plan.SweepsPerMeasurement, plan.DefaultSweeps);
        }
    }

    [Fact]
    public void ASliceLastsTheStepTimesTheMassAndTheLagsFitInHalfThePath()
    {
        SimulationPlan fine = PlanOf(new Su2Model(2), 1.0 / 64, new());
        Expect.Close((0.25 + 0.021810429) / 64, fine.Layout.SliceTime, Tolerance.Rounding);
        Expect.Refusal(
            "slices must be from 24 to 1000000 at this step; got 23",
            () => PlanOf(new ToyModel(), 0.15, new() { Slices = 23 })
        );
    }

    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void NarrowValleysAndAnAttractiveWallGetALongerWarmUpAndPath(SamplerKind sampler)
    {
        (int Warmup, int Slices) Defaults(double g, double b)
        {
            SimulationPlan plan = PlanOf(new Su2Model(g), 0.25, new() { Sampler = sampler }, b);
            return (plan.Warmup, plan.Layout.Slices);
        }

        var usual = Defaults(g: 2, b: 0);
        Assert.Equal(usual, Defaults(g: 2, b: -1));
        Assert.True(Defaults(g: 1, b: 0).Warmup > usual.Warmup);
        Assert.True(Defaults(g: 0.5, b: 0).Warmup > Defaults(g: 1, b: 0).Warmup);
        Assert.True(Defaults(g: 2, b: 1).Warmup > usual.Warmup);
        Assert.True(Defaults(g: 2, b: 1).Slices > usual.Slices);
    }

    [Fact]
    public void ASimulationTakesTheWallFromItsTerm()
    {
        Simulation simulation = new(new ToyModel(), new ImprovedKinetic(2, b: 1), new() { Replicas = 1 });
        Assert.Equal(PlanOf(new ToyModel(), 2, new(), b: 1).Warmup, simulation.Plan.Warmup);
    }

    [Theory]
    [InlineData(0.8, 0.4, 0, true)]
    [InlineData(0.8, 0.2, 1, true)]
    [InlineData(0.8, 0.2, 0.5, false)]
    [InlineData(1, 2, 2, false)]
    public void AWeakCouplingWithALargeStepOrAnAttractiveWallIsWarnedOf(double g, double step, double b, bool warned)
    {
        var warnings = MassAnalysis.Of(PlanOf(new Su2Model(g), step, new(), b), []).Warnings;
        Assert.Equal(warned, warnings.Any(warning => warning.Kind == RunProblemKind.TwoPhases));
    }

    [Fact]
    public void BadSettingsAreNamed()
    {
        static Func<object> With(SimulationSettings settings) => () => new Simulation(new Su2Model(2), Term, settings);
        Expect.Refusal("slices must be from 12 to 1000000 at this step; got 11", With(new() { Slices = 11 }));
        Expect.Refusal("replicas must be from 1 to 4096; got 0", With(new() { Replicas = 0 }));
        Expect.Refusal("threads must be from 1 to 4096; got 0", () => new ComputeOptions { Threads = 0 });
        Expect.Refusal("warmup must be from 0 to 100000000; got -1", With(new() { Warmup = -1 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 24", With(new() { Operators = 24 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 4", With(new() { Operators = 4 }));
        Expect.Refusal("operators must be a multiple of 3 up to 18; got 0", With(new() { Operators = 0 }));
        Expect.Refusal("sampler must be fast or plain", With(new() { Sampler = (SamplerKind)7 }));
        Expect.Refusal(
            "step must be from 0.01 to 2 for a simulation; got 0.001",
            () => PlanOf(new ToyModel(), 1e-3, new())
        );
        Expect.Refusal("sweeps must be from 1 to 1000000000000; got 0", () => Small(SamplerKind.Plain).RunTo(0));

        // No path would find so small a region soon.
        ToyModel undefinedAtTheCentre = new(r => r < 0.001 ? double.NaN : 0);
        Expect.Refusal(
            "potential must be finite from r = 0 to π; at r = 0.00076699 it is NaN",
            () => new Simulation(undefinedAtTheCentre, Term, new() { Sampler = SamplerKind.Plain }).RunTo(1)
        );
    }

    [Theory]
    [InlineData(SamplerKind.Fast)]
    [InlineData(SamplerKind.Plain)]
    public void ThePlannedMemoryCoversThePathAndTheBinsWithoutWaste(SamplerKind sampler)
    {
        Simulation With(int slices) =>
            new(new Su2Model(2), Term, new() { Sampler = sampler, Slices = slices, Replicas = 1 });
        Simulation shorter = With(slices: 12);
        Simulation longer = With(slices: 1000);

        // What the replicas share, such as the term's table, drops out of the difference.
        long path = BytesInArrays(longer.Replicas[0], []) - BytesInArrays(shorter.Replicas[0], []);
        Assert.InRange(longer.Plan.BytesPerReplica - shorter.Plan.BytesPerReplica, path, 3 * path);

        // The analysis copies the bins.
        long bins = BinnedSeries.MostBytes(shorter.Plan.Layout.Length);
        Assert.InRange(shorter.Plan.BytesPerReplica, 2 * bins, 3 * bins);
    }

    [Fact]
    public void TooManyReplicasAreToldHowManyFitInHalfTheMemory()
    {
        SimulationPlan plan = PlanOf(new Su2Model(2), 1, new() { Slices = 1_000_000, Replicas = 4096 });
        string refusal = Assert.Throws<InputException>(() => new Simulation(plan, _ => null!, new())).Message;
        Match told = Regex.Match(
            refusal,
            @"^replicas must be at most (\d+) with 1000000 slices: 4096 would need (\S+) GB of memory, and (\S+) GB can"
        );
        Assert.True(told.Success, refusal);
        double Told(int group) => Repository.Number(told.Groups[group].Value);

        int most = (int)Told(1);
        plan.RequireMemory(most);
        Assert.Throws<InputException>(() => plan.RequireMemory(most + 1));

        // The gigabytes have two decimals.
        Expect.Close(4096 * plan.BytesPerReplica / 1e9, Told(2), 0.01);
        Expect.Close(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2e9, Told(3), 0.01);
    }

    [Fact]
    public void MemoryThatIsTakenAlreadyMayLeaveRoomForNoReplica()
    {
        SimulationPlan plan = PlanOf(new ToyModel(), 1, new() { Slices = 12 });
        long half = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        string Refusal(int replicas, long room) =>
            Assert.Throws<InputException>(() => plan.RequireMemory(replicas, besides: half - room)).Message;
        plan.RequireMemory(1, besides: half - plan.BytesPerReplica);
        Assert.StartsWith("replicas must be at most 2 with 12 slices", Refusal(3, 2 * plan.BytesPerReplica));
        Assert.StartsWith("replicas cannot be even 1 with 12 slices", Refusal(1, plan.BytesPerReplica - 1));
    }

    private static SimulationPlan PlanOf(Model model, double step, SimulationSettings settings, double b = 0) =>
        new(new(model, b == 0 ? TermSpec.Naive : TermSpec.ImprovedWith(b), step), settings);

    // The collector's own count would include the tests that run beside this one.
    private static long BytesInArrays(object? owner, HashSet<object> seen)
    {
        if (owner is null or ValueType or Delegate || !seen.Add(owner))
        {
            return 0;
        }

        if (owner is Array array && array.GetType().GetElementType() is { IsValueType: true } element)
        {
            return array.LongLength * RuntimeHelpers.SizeOf(element.TypeHandle);
        }

        FieldInfo[] fields = owner.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
        return fields.Sum(field => BytesInArrays(field.GetValue(owner), seen));
    }
}
