using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using static PatchMonteCarlo.Tests.Library.SmallSimulation;

namespace PatchMonteCarlo.Tests.Library;

public class FastSamplerTests
{
    [Fact]
    public void TheLongestBridgeFitsAndStaysInTheBall()
    {
        NaiveKinetic term = new(1.0 / 32);
        FastSampler<Float1> sampler = new(
            new ToyModel(),
            LinkTable.Of(term),
            new(new ToyModel(), term.Step, 128),
            new(1, 0)
        );
        Point<Float1>[] start = [.. sampler.Path.Positions];
        sampler.Sweep();
        Assert.NotEqual(start, sampler.Path.Positions);
        Assert.All(sampler.Path.Positions, c => Assert.InRange(c.Lane(0).Length(), 0, Math.PI));

        // Without noise a bridge is the straight line between its ends.
        sampler.Path.Select(0, 100, 64);
        sampler.Path.ProposeFresh(new Float1[3 * 63]);
        Point<Real>[] line = [.. sampler.Path.Proposal.ToArray().Select(c => c.Lane(0))];
        Assert.All(
            line.Index(),
            c => Expect.Close(0, (line[0] + c.Index / 64.0 * (line[64] - line[0]) - c.Item).Length(), Tolerance.Single)
        );
    }

    [Fact]
    public void ATieIsNotLessInEitherTwin() =>
        Assert.Equal((3, 3), (Float1.IfLess(1, 1, 2, 3)[0], Float8.IfLess(1, 1, 2, 3)[0]));

    [Fact]
    public void TheSplineInterpolatesAtItsKnotsAndInItsEndCells() =>
        Assert.Equal([0, 0.5, 1, 2, 2.5, 3], UniformSpline.Nodes(3));

    [Fact]
    public void SumsThatWouldNotFitAreRefused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new OuterProducts<Float8>().AddLower(new Float8[3], new Float8[3], n: 3, rows: 1, new Float8[9].AsSpan(..8))
        );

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

    // Only optimised code keeps to this, and Stryker's is not. A failure there would end its pass over the tests.
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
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
    public void WarmUpPicksTheLengthThatMovedThePathMostPerTrial()
    {
        // Three lengths fit this path. In the second half of ten sweeps two of them are tried twice, and one once.
        const int Sweeps = 10;
        BridgeTuner tuner = new(step: 1, slices: 12);
        int[] tried = [.. Enumerable.Range(0, Sweeps).Select(tuner.Candidate)];
        int rare = tried[(Sweeps / 2)..].CountBy(links => links).Single(length => length.Value == 1).Key;
        int atFirst = tuner.Chosen;
        Assert.NotEqual(rare, atFirst);
        foreach (var (sweep, links) in tried.Index())
        {
            // The others move more in all, and far more while the path still relaxes.
            double ofOthers = sweep < Sweeps / 2 ? 100 : 2;
            Assert.Equal(atFirst, tuner.Chosen);
            tuner.Record(sweep, Sweeps, shift: links == rare ? 3 : ofOthers);
        }

        Assert.Equal(rare, tuner.Chosen);
    }
}
