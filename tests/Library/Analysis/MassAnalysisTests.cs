using MathNet.Numerics.Statistics;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The analysis on made-up correlators, whose masses, errors and autocorrelation are known.</summary>
public class MassAnalysisTests
{
    private const double Step = 0.15;
    private const double Noise = 3e-3;

    private static readonly double[][] Levels =
    [
        [0, 1, 2, 7, 8, 9],
        [0.4, 5, 6, 7, 8, 9],
        [0.3, 5, 6, 7, 8, 9],
    ];

    private static readonly Channel Flux = new ToyModel().Channels[1];

    [Fact]
    public void ProjectionLeavesOneExponentialAndItsMonitorIgnoresTheAmplitude()
    {
        Ensemble exact = Ensemble(2, noise: 0);
        double[] record = exact.Replicas[0].Means[0];
        Projection e = ProjectionOfE(exact.Layout, record);
        Expect.AllClose(
            Enumerable.Range(0, 6).Select(lag => Math.Exp(-0.12 * lag)),
            e.Correlator(record),
            Tolerance.LongSum
        );

        double[][] scaled =
        [
            [.. record.Select(x => 2 * x)],
            [.. record.Select(x => 5 * x)],
        ];
        Expect.AllClose(
            [0, 0],
            AnalysisOfE(new(exact.Layout, 1, [new(1, scaled, scaled)]), e).Decay[0],
            Tolerance.Rounding
        );
    }

    [Fact]
    public void TheShortestSoundRunAndPathAreAccepted()
    {
        MassAnalysis shortest = new(Ensemble(32));
        Assert.DoesNotContain(shortest.Problems, problem => problem.Message.Contains("measurements"));
        Assert.DoesNotContain(shortest.Masses, state => state.Reason?.Contains("operators") is true);
        Assert.Equal(
            [RunProblemKind.TooShort],
            new MassAnalysis(new(new(new ToyModel(), 0.5, 80), 1, [])).Problems.Select(problem => problem.Kind)
        );
    }

    [Fact]
    public void MassesErrorsAndTimesAreRecovered()
    {
        MassAnalysis analysis = new(Ensemble(200));
        Assert.Empty(analysis.Problems);
        foreach (var (state, mass) in analysis.Masses.Zip([1, 2, 0.4, 0.3]))
        {
            Expect.Statistically(mass, state.Mass, state.State);
            Assert.Null(state.Reason);
            Assert.Equal(10, state.Window!.Value.To);

            // Each lag's relative noise is independent, so an effective mass has the error √2 noise / (√400 × 0.3).
            // An error from 400 bins is good to about 10%.
            Assert.Equal(
                [(0, 2), (2, 4), (4, 6), (6, 8), (8, 10)],
                state.EffectiveMasses.Select(point => (point.From, point.To))
            );
            Assert.All(
                state.EffectiveMasses,
                point => Expect.Relative(Math.Sqrt(2) * Noise / 20 / 0.3, point.Mass.Error, 0.4)
            );

            // Singles scatter twice as much as bins of 16 measurements, 3 sweeps apart: τ = 3 × 16 / (2 × 4).
            Expect.Relative(6, state.AutocorrelationTime!.Value, 0.5);
        }

        Assert.Equal(64, analysis.WaveFunction.Count);
        Expect.Close(10.5 * Math.PI / 64, analysis.WaveFunction[10].Radius, Tolerance.Rounding);
        Expect.Statistically(1 / Math.Sqrt(Math.PI), analysis.WaveFunction[10].Amplitude, "u");
        Expect.Relative(Noise / 20 / 2 / Math.Sqrt(Math.PI), analysis.WaveFunction[10].Amplitude.Error, 0.4);
        Expect.Refusal("state must be one of A1, A2, e, p; got q", () => analysis["q"]);
    }

    [Fact]
    public void ErrorOfAMassIsThatOfTheBinsOwnMassesWithTheInflation()
    {
        // At a noise of 1e-6 a mass is linear in the correlator, so each bin's own effective masses give the same fit
        // without gradients or a jackknife. Slow noise at the last lag makes the blocks longer than a bin.
        double[] slow = Series.Autoregressive(0.6, 400, 8);
        int calls = 0;
        Ensemble ensemble = Ensemble(
            100,
            noise: 1e-6,
            alter: (c, k, lag, value, _) =>
                (c, k, lag) switch
                {
                    (1, 0, 5) => value * (1 + 3e-6 * slow[calls++]),
                    (1, 5, _) => 0, // The core operators are then exact, and leave the window alone.
                    _ => value,
                }
        );
        Projection e = ProjectionOfE(ensemble.Layout, ReplicaData.Mean(ensemble.Replicas[0].Means));
        double[] Masses(double[] c) => [.. c.Zip(c[1..], (now, next) => Math.Log(now / next) / 0.3)];
        double[][][] masses =
        [
            .. ensemble.Replicas.Select(replica => replica.Means.Select(e.Correlator).Select(Masses).ToArray()),
        ];
        Autocorrelation Scatter(Func<double[], double> of) =>
            Autocorrelation.Of([.. masses.Select(replica => replica.Select(of).ToArray())])!;

        int length = Jackknife.BlockLength(Enumerable.Range(0, 5).Max(t => Scatter(m => m[t]).Tau), [100, 100]);
        double[][] blocks = Jackknife.Blocks(masses, length);
        var fit = PlateauFit.Choose(
            ReplicaData.Mean([.. masses.SelectMany(m => m)]),
            new double[5],
            Jackknife.Covariance(blocks, m => m),
            blocks.Length
        );
        Assert.True(length > 1 && fit.Inflation > 1.01);

        // The second order, and the rounding of a central difference, are about 1e-6 and 1e-10 of the first.
        double Fitted(double[] m) => Numerics.Blas.Dot(fit.Weights, m.AsSpan(fit.Start));
        Autocorrelation scatter = Scatter(Fitted);
        MassQuality quality = AnalysisOfE(ensemble, e).Measure().Quality!;
        Expect.Relative(
            fit.Inflation * Math.Sqrt(scatter.Freedom / (scatter.Freedom - 2)) * scatter.Error,
            quality.Deviation,
            1e-4
        );

        // The skewness of a mean of n independent values is theirs over √n.
        double skewness = masses.SelectMany(replica => replica).Select(Fitted).Skewness();
        Expect.Close(skewness / Math.Sqrt(200 / (2 * scatter.Tau)), quality.Skewness, 1e-5);
    }

    [Fact]
    public void AnEmptyBinOfTheHistogramHasNoAmplitudeAndAHalfEmptyOneHasAnError()
    {
        Ensemble ensemble = Ensemble(50);
        int at = ensemble.Layout.HistogramOffset;
        foreach (var (index, replica) in ensemble.Replicas.Index())
        {
            Array.ForEach(replica.Means, record => (record[at], record[at + 1]) = (0, index * record[at + 1]));
        }

        var u = RadialHistogram.WaveFunction(Histograms(ensemble));
        Assert.Equal(default, u[0].Amplitude);
        Expect.Relative(Math.Sqrt(0.5 / Math.PI), u[1].Amplitude.Value, Noise);
        Assert.True(u[1].Amplitude.Error > 0);

        // u² is the density, so δu/u is half its relative error.
        var share = Autocorrelation.Of(ensemble.Records.Series(record => record[at + 2]))!;
        Expect.Relative(share.Error / share.Mean / 2, u[2].Amplitude.Error / u[2].Amplitude.Value, Tolerance.Amplified);
    }

    [Fact]
    public void AShortPathIsNamedAndItsWrappingStatesAreFitted()
    {
        MassAnalysis analysis = new(Ensemble(200, slices: 40));
        Assert.Equal([RunProblemKind.PathTooShort], analysis.Problems.Select(problem => problem.Kind));
        Assert.StartsWith("path too short: slices × step is 6,", analysis.Problems[0].Message);
        Expect.Statistically(0.3, analysis["p"].Mass, "p");
        Expect.Statistically(0.4, analysis["e"].Mass, "e");
    }

    [Theory]
    [InlineData(0, "too short: 0 measurements, and an error needs 64; run 600 sweeps or more")]
    [InlineData(31, "too short: 62 measurements, and an error needs 64; run 600 sweeps or more")]
    public void TooFewMeasurementsGiveReasonsNotNumbers(int bins, string reason)
    {
        MassAnalysis analysis = new(Ensemble(bins));
        Assert.All(analysis.Masses, state => Assert.Equal((null, reason), (state.Mass, state.Reason)));
        Assert.Empty(analysis.WaveFunction);
    }

    [Fact]
    public void TheCorrelatorsAreExaminedFromTheSixtyFourthMeasurement()
    {
        Ensemble ensemble = Ensemble(32, alter: (c, k, lag, value, _) => c == 1 ? Math.Exp(-(k + 1.0) * lag) : value);
        Assert.StartsWith("stuck: the e correlator", new MassAnalysis(ensemble)["p"].Reason);
    }

    [Fact]
    public void ReplicasThatFillNoCommonBinAreTooShort()
    {
        // So it is after a long replica's bins have all been discarded.
        Ensemble small = Ensemble(10);
        MassAnalysis analysis = new(new(small.Layout, 3, [new(1024, [], []), .. small.Replicas]));
        Assert.StartsWith("too short: 0 measurements", analysis["e"].Reason);
    }

    [Fact]
    public void TheAdviceOnTheLengthIsInSweeps()
    {
        Ensemble ensemble = Ensemble(50);
        LetTheRadiusDrift(ensemble);

        // A bin holds 16 measurements, 3 sweeps apart.
        var expected = Diagnostics.Check([("the mean radius", RadialHistogram.MeanRadius(Histograms(ensemble)))], 16 * 3);
        Assert.Equal(Assert.Single(expected).Message, new MassAnalysis(ensemble)["e"].Reason);
    }

    [Fact]
    public void AStuckRunGivesNoMass() =>
        Assert.All(
            new MassAnalysis(Ensemble(100, noise: 0)).Masses,
            state =>
                Assert.Equal(
                    (null, "stuck: the mean radius never changes in at least one replica"),
                    (state.Mass, state.Reason)
                )
        );

    [Fact]
    public void AStuckCorrelatorOutranksARadiusThatIsTooSlow()
    {
        Ensemble ensemble = Ensemble(50, alter: (c, k, lag, value, _) => c == 1 ? Math.Exp(-(k + 1.0) * lag) : value);
        LetTheRadiusDrift(ensemble);

        MassAnalysis analysis = new(ensemble);
        Assert.Equal(
            [RunProblemKind.TooShort, RunProblemKind.Stuck],
            analysis.Problems.Select(problem => problem.Kind)
        );
        Assert.Equal("stuck: the e correlator never changes in at least one replica", analysis["p"].Reason);
    }

    [Fact]
    public void TwoEffectiveMassesAreEnoughAtAnyNormalisation()
    {
        // Noise of 0.1 in 100 bins leaves lags with a correlator above 0.08: e^(-lag) has two, with 0.14 and 0.05.
        Ensemble ensemble = Ensemble(
            50,
            alter: (c, k, lag, value, x) =>
                c != 1 ? value
                : k == 0 ? Math.Exp(-lag) + 0.1 * x
                : 0
        );
        double[] mean = ReplicaData.Mean(ensemble.Replicas[0].Means);
        Projection e = ProjectionOfE(ensemble.Layout, [.. mean.Select(x => 100 * x)]);
        StateMass state = AnalysisOfE(ensemble, e).Measure();
        Assert.Equal((2, 4), state.Window);
        Expect.Statistically(1 / 0.3, state.Mass, "e");
    }

    [Fact]
    public void AStateLostInNoiseGetsAReason()
    {
        // Absolute noise of 0.1 in 400 bins leaves lags with a correlator above 0.04: e^(-0.3 m lag) for m = 7 has one.
        MassAnalysis analysis = new(
            Ensemble(
                200,
                alter: (c, k, lag, value, x) =>
                    c == 1 && k == 0 ? Math.Exp(-7 * 0.3 * lag) + 0.1 * x
                    : c == 1 ? 0
                    : c == 0 && k > 1 ? 0
                    : value
            )
        );
        Assert.Equal(
            (null, "no signal: the correlator is lost in noise 4 slices out"),
            (analysis["e"].Mass, analysis["e"].Reason)
        );
        Assert.Equal("no signal: the operators do not reach this level", analysis["A2"].Reason);
        Assert.NotNull(analysis["p"].Mass);
    }

    [Fact]
    public void AnExcitedStateThatNeverDiesBecomesPartOfTheError()
    {
        StateMass state = new MassAnalysis(
            Ensemble(
                200,
                alter: (c, k, lag, value, _) => c == 1 && k == 0 ? value + 0.2 * Math.Exp(-3 * 0.3 * lag) : value
            )
        )["e"];
        Assert.Equal((8, 10), state.Window);
        Assert.InRange(state.Mass!.Value.Value - 0.4, 0.5 * state.Mass.Value.Error, state.Mass.Value.Error);
        Assert.Equal([RunProblemKind.ExcitedStates], state.Warnings.Select(problem => problem.Kind));
    }

    [Fact]
    public void WhatTheLastOperatorRemovesBoundsWhatIsLeft()
    {
        // The first operator of the flux channel also creates a level of mass 1, and only the last can cancel that.
        const double Share = 0.01;
        Ensemble ensemble = Ensemble(200, noise: 1e-5, alter: (c, k, _, value, _) => c == 1 && k > 0 ? 0 : value);
        RecordLayout layout = ensemble.Layout;
        foreach (double[] record in ensemble.Replicas.SelectMany(replica => replica.Means))
        {
            for (int lag = 0; lag < RecordLayout.Lags; lag++)
            {
                double excited = Share * Math.Exp(-0.3 * lag);
                record[layout.Index(1, lag, 0, 0)] += excited;
                record[layout.Index(1, lag, 5, 0)] = record[layout.Index(1, lag, 5, 5)] = excited;
            }
        }

        double Rough(int lag) => Math.Exp(-0.12 * lag) + Share * Math.Exp(-0.3 * lag);
        double removed = Math.Log(Rough(4) / Rough(5)) / 0.3 - 0.4;
        StateMass state = new MassAnalysis(ensemble)["e"];
        Assert.Equal((8, 10), state.Window);

        // The noise moves the difference of the two projections by about a thousandth.
        Expect.Relative(0.5 * removed, state.Mass!.Value.Error, 0.01);
    }

    [Fact]
    public void AMassThatAFewBinsDecideIsWarnedOfAndTheOthersAreNot()
    {
        // One bin in 400 decays faster. Alone, it would give the mean a skewness of 1.
        int calls = 0;
        MassAnalysis analysis = new(
            Ensemble(
                200,
                alter: (c, k, lag, value, _) =>
                    (c, k) == (1, 0) && calls++ / RecordLayout.Lags == 150 ? value * Math.Exp(-0.1 * lag) : value
            )
        );
        RunProblem problem = Assert.Single(analysis.Problems);
        Assert.Equal(RunProblemKind.RareEvents, problem.Kind);
        Assert.Contains("decide e,", problem.Message);
        Assert.Equal([0, 0, 1, 0], analysis.Masses.Select(state => state.Warnings.Count));
    }

    [Fact]
    public void NoErrorIsSmallerThanTheSamplersResolution()
    {
        MassAnalysis analysis = new(Ensemble(200, noise: 1e-8, alter: (_, k, _, value, _) => k == 5 ? 0 : value));
        Expect.Relative(double.Hypot(5e-5 * 0.4, 6e-8 / Step), analysis["e"].Mass!.Value.Error, 1e-5);
        Assert.Contains(analysis["e"].Warnings, problem => problem.Kind == RunProblemKind.AtResolution);
    }

    [Theory]
    [InlineData(0.12, true)]
    [InlineData(0.15, false)]
    public void ALightStateThatWrapsRoundALongPathIsWarnedOf(double light, bool warned)
    {
        // Three copies of p weigh 3 exp(-90 m): 6e-5 or 4e-6. That may move A2 by 5 times as much, against its error of
        // about 3e-4, of which three tenths are allowed.
        double Wrapping(int lag) => Math.Exp(-light * 0.3 * lag) + Math.Exp(-light * (90 - 0.3 * lag));
        MassAnalysis analysis = new(
            Ensemble(200, alter: (c, k, lag, value, x) => (c, k) == (2, 0) ? Wrapping(lag) * (1 + Noise * x) : value)
        );
        Assert.Equal(warned, analysis["A2"].Warnings.Any(problem => problem.Kind == RunProblemKind.PathTooShort));
        Assert.Empty(analysis["e"].Warnings);
    }

    [Fact]
    public void TheWeightsOfAllStatesThatWrapRoundAddUp()
    {
        // A1 and the three copies of p each weigh 1/3.5 of what the error of A2 allows.
        MassQuality heavy = new MassAnalysis(Ensemble(200))["A2"].Quality!;
        double light = -Math.Log(0.3 * heavy.Deviation / heavy.ShiftPerWrappedWeight / 3.5) / 90;
        double Light(int lag, double x) => Math.Exp(-light * 0.3 * lag) * (1 + 1e-5 * x);
        bool IsWarned(params (int Channel, int Level)[] states) =>
            new MassAnalysis(Ensemble(200, alter: (c, k, lag, value, x) =>
                states.Contains((c, k)) ? Light(lag, x) : value
            ))["A2"].Warnings.Any(problem => problem.Kind == RunProblemKind.PathTooShort);
        Assert.Equal((false, true), (IsWarned((2, 0)), IsWarned((2, 0), (0, 1))));
    }

    // A record ends with the outermost count of the radial histogram.
    private static void LetTheRadiusDrift(Ensemble ensemble)
    {
        foreach (var (bin, record) in ensemble.Replicas.SelectMany(replica => replica.Means).Index())
        {
            record[^1] += bin;
        }
    }

    private static Projection ProjectionOfE(RecordLayout layout, double[] mean) =>
        Projection.Find(layout, mean, channel: 1, layout.Operators, level: 0)!;

    private static StateAnalysis AnalysisOfE(Ensemble ensemble, Projection e)
    {
        CommonBins correlator = new([.. ensemble.Replicas.Select(replica => replica.Mapped(e.Correlator))]);
        return new(ensemble.Layout, ensemble.SweepsPerMeasurement, new("e", Flux, correlator, CoreCorrelator: null));
    }

    private static CommonBins Histograms(Ensemble ensemble) =>
        ProjectedRun.Of(ensemble.Layout, ensemble.SweepsPerMeasurement, ensemble.Replicas).Histogram;

    // Operator k of each channel creates level k, plus a little of level k + 1.
    private static Ensemble Ensemble(
        int bins,
        int slices = 600,
        double noise = Noise,
        Func<int, int, int, double, double, double>? alter = null
    )
    {
        RecordLayout layout = new(new ToyModel(), Step, slices);
        using var normals = Series.Autoregressive(0, 4 * 172 * bins + 1, 5).AsEnumerable().GetEnumerator();
        double Next() => normals.MoveNext() ? normals.Current : double.NaN;
        double[] Record(double size)
        {
            var record = new double[layout.Length];
            for (int n = 0; n < 3 * 6 * 6; n++)
            {
                int c = n / 36;
                int lag = n / 6 % 6;
                int k = n % 6;
                double m = Levels[c][k];
                double time = lag * 2 * Step;
                double x = Next();
                double value =
                    (Math.Exp(-m * time) + (c == 1 ? 0 : Math.Exp(-m * (slices * Step - time)))) * (1 + size * x);
                value = alter?.Invoke(c, k, lag, value, x) ?? value;
                record[layout.Index(c, lag, k, k)] += value;
                if (k > 0)
                {
                    record[layout.Index(c, lag, k - 1, k)] += 0.5 * value;
                    record[layout.Index(c, lag, k - 1, k - 1)] += 0.25 * value;
                }
            }

            for (int bin = 0; bin < 64; bin++)
            {
                record[layout.HistogramOffset + bin] = (1 + size * Next()) / 64;
            }

            return record;
        }

        double[][] Records(double size) => [.. Enumerable.Range(0, bins).Select(_ => Record(size))];
        return new(
            layout,
            3,
            [new(16, Records(noise), Records(2 * noise)), new(16, Records(noise), Records(2 * noise))]
        );
    }
}
