using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The bookkeeping of measurements, on records whose entries say where they stand.</summary>
public class RecordTests
{
    private static readonly RecordLayout Layout = new(new ToyModel(), step: 0.5, slices: 80);

    [Fact]
    public void ANarrowedRecordKeepsTheFirstOperatorsAndTheHistogram()
    {
        RecordLayout narrow = new(new ToyModel(), step: 0.5, slices: 80, operators: 3);
        double[] record = [.. Enumerable.Range(1, Layout.Length).Select(place => (double)place)];
        IEnumerable<double> kept =
            from channel in Enumerable.Range(0, 3)
            from lag in Enumerable.Range(0, RecordLayout.Lags)
            from i in Enumerable.Range(0, 3)
            from j in Enumerable.Range(0, i + 1)
            select record[Layout.Index(channel, lag, i, j)];
        ReplicaData narrowed = narrow.Narrowed(new(1, [record], [record]), Layout);
        Assert.Equal([.. kept, .. record[^RecordLayout.HistogramBins..]], narrowed.Means[0]);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(4, 1)]
    [InlineData(5, 2)]
    [InlineData(99, 3)]
    public void DiscardingDropsEveryBinThatItTouches(long measurements, int dropped)
    {
        ReplicaData replica = new(BinSize: 4, [[1], [2], [3]], [[4], [5], [6]]);
        ReplicaData later = replica.After(measurements);
        Assert.Equal(replica.Means[dropped..], later.Means);
        Assert.Equal(replica.Firsts[dropped..], later.Firsts);
    }

    [Fact]
    public void TheMeanRecordWeighsBinsByTheirSize()
    {
        ReplicaData four = Replica(binSize: 1, bins: 4, value: 1);
        var (mean, bins) = ReplicaData.Mean([four, Replica(binSize: 4, bins: 1, value: 3)]);
        Assert.Equal((Layout.Length, 5), (mean.Length, bins));
        Assert.All(mean, entry => Assert.Equal(2, entry));
    }

    [Fact]
    public void TheSizeOfAProjectedRecordIsKnownBeforeTheRun()
    {
        // Here every state is found, by all the operators and by the core alone.
        MadeBins made = MadeRun.Bins(bins: 5);
        var run = ProjectedRun.Of(made.Layout, made.SweepsPerMeasurement, made.Replicas);
        int kept = run.States.Sum(state => state.Correlator.Mean().Length + state.CoreCorrelator!.Mean().Length);
        Assert.Equal(kept + run.Histogram.Mean().Length, ProjectedRun.RecordLength(made.Layout));
    }

    [Fact]
    public void TheMeanRadiusIsCountedInBinsOfTheHistogram()
    {
        var histogram = new double[RecordLayout.HistogramBins];
        histogram[8] = 0.75;
        histogram[40] = 0.25;
        Assert.Equal([[16]], RadialHistogram.MeanRadius(new([new(1, [histogram], [histogram])])));
    }

    [Fact]
    public void TheWaveFunctionsErrorDoesNotCorrelateOneReplicaWithTheNext()
    {
        // The series of StatisticsTests.GammaMethodByHand, whose mean is 2.
        ReplicaData Of(double[] shares)
        {
            double[][] records = [.. shares.Select(share => Enumerable.Repeat(share, Layout.Length).ToArray())];
            return new(1, records, records);
        }

        Estimate u = RadialHistogram.WaveFunction(new([Of([1, 1, 3, 3]), Of([3, 3, 1, 1])]))[0].Amplitude;
        double tau = (0.5 + 1.0 / 3) * (1 + 3.0 / 8);
        Expect.Relative(Math.Sqrt(2 * tau / 8) / 2 / 2, u.Error / u.Value, Tolerance.Rounding);
    }

    [Fact]
    public void APathOnTheWallFillsTheLastBin()
    {
        ToyModel model = new();
        RecordLayout layout = new(model, 0.6, 16);
        var record = new double[layout.Length];
        new Correlators<Real>(model, layout).Measure(
            [.. Enumerable.Repeat(new Point<Real>(0, 0, Math.PI), layout.Slices)],
            [.. Enumerable.Repeat((Real)1, layout.Slices)],
            record
        );
        double[] expected = [.. new double[RecordLayout.HistogramBins - 1], 1];
        Expect.AllClose(expected, record[layout.HistogramOffset..], Tolerance.Rounding);
    }

    private static ReplicaData Replica(long binSize, int bins, double value)
    {
        double[][] records = [.. Enumerable.Repeat(Enumerable.Repeat(value, Layout.Length).ToArray(), bins)];
        return new(binSize, records, records);
    }
}
