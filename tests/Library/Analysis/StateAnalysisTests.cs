using MathNet.Numerics.Statistics;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The error of one state, and what its warnings are decided from, on a made-up correlator.</summary>
public class StateAnalysisTests
{
    private const int Bins = 200;
    private const double Step = 0.3;

    // So little that what follows from the mean correlator alone is good to about 1e-5.
    private const double Noise = 1e-7;

    private static readonly RecordLayout Layout = new(new ToyModel(), Step, slices: 40);
    private static readonly Channel Flux = Layout.Channels[1];
    private static readonly Channel Vector = Layout.Channels[2];

    [Fact]
    public void AStateThatTheCoreMissesHasNoRougherProjection()
    {
        // Only the last operator of the flux channel, which is beyond its core, creates anything.
        var record = new double[Layout.Length];
        record[Layout.Index(1, 0, 5, 5)] = 1;
        record[Layout.Index(1, 1, 5, 5)] = 0.5;
        double[][] records = [.. Enumerable.Repeat(record, ProjectedRun.MinBins)];
        Assert.Null(Assert.Single(ProjectedRun.Of(Layout, 1, [new(1, records, records)]).States).CoreCorrelator);
    }

    [Fact]
    public void EachCopyOfAStateWrapsRoundThePathWithItsBoltzmannWeight()
    {
        static double Correlator(int lag) => 5 * Math.Exp(-0.5 * Step * lag);
        Expect.Relative(3 * Math.Exp(-0.5 * Step * Layout.Slices), Analyse(Vector, Correlator).WrappedWeight, 1e-5);
        Assert.Equal(0, Analyse(Flux, Correlator).WrappedWeight);
    }

    [Fact]
    public void AConstantInTheCorrelatorWeighsMoreTheLaterTheWindowStarts()
    {
        // The window starts one lag after the last excess. There a constant w lowers the effective mass by
        // w [1/C(t + 1) - 1/C(t)] / a.
        static double Clean(int lag) => Math.Exp(-2 * Step * lag);
        double[] excess = [2, 0.2, 0, 0, 0, 0];
        StateMass state = Analyse(Flux, lag => Clean(lag) + excess[lag]).Measure();
        Assert.Equal((3, 5), state.Window);
        Expect.Relative((1 / Clean(4) - 1 / Clean(3)) / Step, state.Quality!.ShiftPerWrappedWeight, 1e-5);
    }

    [Theory]
    [InlineData(0b001, 1)]
    [InlineData(0b111, 3)]
    public void RoundingHidesADecayForEachUnitOfFlux(int fluxes, int units)
    {
        StateMass state = Analyse(Flux with { Fluxes = [fluxes] }, lag => Math.Exp(-0.01 * Step * lag)).Measure();
        Expect.Relative(double.Hypot(5e-5 * 0.01, units * 6e-8 / Step), state.Quality!.Resolution, 1e-5);
    }

    [Fact]
    public void TheSignalEndsWhereTheCorrelatorStopsFalling()
    {
        double[] rising = [1, 0.5, 0.25, 0.125, 0.13, 0.06];
        Assert.Equal(3, Analyse(Flux, lag => rising[lag]).Measure().Window!.Value.To);

        double[][] flat = [.. Records(lag => rising[lag]).Select(c => new[] { c[0], c[1], c[2], c[3], c[3], c[5] })];
        Assert.Equal(3, Analyse(Flux, flat).Measure().Window!.Value.To);
    }

    [Fact]
    public void RepeatedBinsDoNotMakeTheMassLessSkewed()
    {
        // Each skewed shift of the mass lasts four bins, so the mean is that of the independent draws.
        double[] draws = [.. Series.Autoregressive(0, 1000, seed: 2).Select(x => 1e-5 * x * x)];
        double[] shifts = [.. draws.SelectMany(draw => Enumerable.Repeat(draw, 4))];
        double[][] records =
        [
            .. Records(lag => Math.Exp(-Step * lag), shifts.Length)
                .Zip(shifts, (record, shift) => record.Select((c, lag) => c * Math.Exp(-shift * Step * lag)).ToArray()),
        ];

        // The estimate of τ leaves about 6% in the skewness. Five times that is a false alarm once in a million.
        double skewness = Analyse(Flux, records).Measure().Quality!.Skewness;
        Expect.Relative(draws.Skewness() / Math.Sqrt(draws.Length), skewness, 0.3);
    }

    // Of 200 sound pulls, the mean has a deviation of 0.07 and the width one of 0.05. The limits are four of those, a
    // false-alarm rate of about 1e-4. Errors that ignored the slow noise would give a width of 2.
    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    public void ErrorsAreAsLargeAsTheScatterOfRepeatedRuns(double memory)
    {
        double Pull(int run)
        {
            double[][] noise =
            [
                .. Enumerable
                    .Range(0, RecordLayout.Lags)
                    .Select(lag => Series.Autoregressive(memory, Bins, seed: run * RecordLayout.Lags + lag)),
            ];
            double[] Record(int bin) => [.. noise.Select((x, lag) => Math.Exp(-Step * lag) * (1 + 0.01 * x[bin]))];
            Estimate mass = Analyse(Flux, [.. Enumerable.Range(0, Bins).Select(Record)]).Measure().Mass!.Value;
            return (mass.Value - 1) / mass.Error;
        }

        var (mean, width) = Enumerable.Range(0, 200).Select(Pull).MeanStandardDeviation();
        Expect.Close(0, mean, 0.28, "the mean pull:");
        Expect.Close(1, width, 0.2, "the width of the pulls:");
    }

    private static StateAnalysis Analyse(Channel channel, Func<int, double> correlator) =>
        Analyse(channel, Records(correlator));

    private static StateAnalysis Analyse(Channel channel, double[][] records) =>
        new(Layout, 1, new("e", channel, new([new(1, records, records)]), CoreCorrelator: null));

    private static double[][] Records(Func<int, double> correlator, int bins = Bins) =>
        [
            .. Series
                .Autoregressive(0, bins * RecordLayout.Lags, seed: 1)
                .Chunk(RecordLayout.Lags)
                .Select(noise => noise.Select((x, lag) => correlator(lag) * (1 + Noise * x)).ToArray()),
        ];
}
