using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>
/// A sampler made of the real parts, with one of them spoilt. The verdict of <c>verify</c> must pass it without the
/// fault (false-alarm rate 1e-5) and fail it with.
/// </summary>
[Trait(Tier.Name, Tier.Long)]
public class PlantedFaults
{
    private static readonly Su2Model Model = new(2);
    private static readonly ImprovedKinetic Term = new(0.6);

    public enum Fault
    {
        None,

        /// <summary>The logarithm of the acceptance ratio is a tenth too small.</summary>
        AcceptanceRatio,

        /// <summary>A slice is taken to last a/g², without α₁.</summary>
        TimeStep,

        /// <summary>The flux factor is (W₀ + W₁)/(W₀ + W₁) on every tenth link.</summary>
        FluxSign,
    }

    [Theory]
    [InlineData(Fault.None)]
    [InlineData(Fault.AcceptanceRatio)]
    [InlineData(Fault.TimeStep)]
    [InlineData(Fault.FluxSign)]
    public void TheVerdictCatches(Fault fault)
    {
        SimulationPlan plan = new(new(Model, TermSpec.Improved, Term.Step), new() { Replicas = 2 });
        Simulation simulation = new(plan, random => new Spoilt(fault, plan.Layout, random), new());
        simulation.RunTo(800);
        RecordLayout clock =
            fault == Fault.TimeStep
                ? new(Model, Term.Step, plan.Layout.Slices) { SliceTime = Term.Step / 4 }
                : plan.Layout;
        var run = ProjectedRun.Of(clock, 1, [.. simulation.Replicas.Select(replica => replica.Bins())]);
        StateMass e1 = new MassAnalysis(plan.Problem, run, SamplerKind.Fast)["e1"];
        Claim claim = Judge.Simulated(null, e1.Mass!.Value, e1.Freedom, new(0.744091, 5e-5), 100);
        Assert.True(
            claim.Verdict == (fault == Fault.None ? Verdict.Confirmed : Verdict.Failed),
            $"{claim.Verdict} at {claim.Comparison?.Words}"
        );
    }

    private sealed class Spoilt(Fault fault, RecordLayout layout, RandomSequence random) : ISampler
    {
        private readonly BridgePath<Float8> path = new FastSampler<Float8>(
            Model,
            LinkTable.Of(Term),
            layout,
            random
        ).Path;
        private readonly Correlators<Float8> correlators = new(Model, layout);
        private readonly uint[] generators = [.. Enumerable.Range(0, 32).Select(_ => (uint)random.NextBits())];
        private readonly Float8[] noise = new Float8[7];

        public void WarmUp(int sweep, int sweeps) => Sweep();

        public void Sweep()
        {
            for (int move = 0; move < 9 * layout.Slices; move++)
            {
                path.Select(move % 3, (int)(random.Uniform() * layout.Slices), 3);
                Float8.FillUniform(generators, noise);
                LaneMath<Float8>.ToNormal(noise.AsSpan(1));
                path.ProposeFresh(noise.AsSpan(1));
                path.Accept(
                    LaneMath<Float8>.Log(noise[0]),
                    path.LogRatio() * (fault == Fault.AcceptanceRatio ? 0.9 : 1)
                );
            }
        }

        public void Measure(Span<double> record)
        {
            Point<Float8>[] c = path.Positions;
            correlators.Measure(
                c,
                [
                    .. c.Select(
                        (_, site) =>
                            fault == Fault.FluxSign && site / 3 % 10 == 0
                                ? 1
                                : LinkTable.Of(Term).FluxFactor(c[site], c[(site + 3) % c.Length])
                    ),
                ],
                record
            );
        }

        public void Transfer(IStateTransfer state) => throw new NotSupportedException();
    }
}
