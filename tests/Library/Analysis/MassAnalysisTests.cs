using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Tests.Library.MadeRun;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The masses and errors that the analysis finds in made-up correlators.</summary>
public class MassAnalysisTests
{
    private static readonly Channel Flux = new ToyModel().Channels[1];

    [Fact]
    public void ProjectionLeavesOneExponentialAndItsMonitorIgnoresTheAmplitude()
    {
        MadeBins exact = Bins(2, noise: 0);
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
            AnalysisOfE(new(exact.Problem, exact.Layout, 1, [new(1, scaled, scaled)]), e).Decay[0],
            Tolerance.Rounding
        );
    }

    [Fact]
    public void MassesErrorsAndTimesAreRecovered()
    {
        MassAnalysis analysis = Bins(200).Analysis();
        Assert.Empty(analysis.Warnings);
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
    public void AnEmptyBinOfTheHistogramHasNoAmplitudeAndAHalfEmptyOneHasAnError()
    {
        MadeBins made = Bins(50);
        int at = made.Layout.HistogramOffset;
        foreach (var (index, replica) in made.Replicas.Index())
        {
            Array.ForEach(replica.Means, record => (record[at], record[at + 1]) = (0, index * record[at + 1]));
        }

        var u = RadialHistogram.WaveFunction(Histograms(made));
        Assert.Equal(default, u[0].Amplitude);
        Expect.Relative(Math.Sqrt(0.5 / Math.PI), u[1].Amplitude.Value, Noise);
        Assert.True(u[1].Amplitude.Error > 0);

        // u² is the density, so δu/u is half its relative error.
        var share = Autocorrelation.Of(made.Records.Series(record => record[at + 2]))!;
        Expect.Relative(share.Error / share.Mean / 2, u[2].Amplitude.Error / u[2].Amplitude.Value, Tolerance.Amplified);
    }

    [Fact]
    public void TwoEffectiveMassesAreEnoughAtAnyNormalisation()
    {
        // Noise of 0.1 in 100 bins leaves lags with a correlator above 0.08: e^(-lag) has two, with 0.14 and 0.05.
        MadeBins made = Bins(
            50,
            alter: (c, k, lag, value, x) =>
                c != 1 ? value
                : k == 0 ? Math.Exp(-lag) + 0.1 * x
                : 0
        );
        double[] mean = ReplicaData.Mean(made.Replicas[0].Means);
        Projection e = ProjectionOfE(made.Layout, [.. mean.Select(x => 100 * x)]);
        StateMass state = AnalysisOfE(made, e).Measure();
        Assert.Equal((2, 4), state.Window);
        Expect.Statistically(1 / 0.3, state.Mass, "e");
    }

    [Fact]
    public void AnExcitedStateThatNeverDiesBecomesPartOfTheError()
    {
        StateMass state = Bins(
            200,
            alter: (c, k, lag, value, _) => c == 1 && k == 0 ? value + 0.2 * Math.Exp(-3 * 0.3 * lag) : value
        ).Analysis()["e"];
        Assert.Equal((8, 10), state.Window);
        Assert.InRange(state.Mass!.Value.Value - 0.4, 0.5 * state.Mass.Value.Error, state.Mass.Value.Error);
        Assert.Equal([RunProblemKind.ExcitedStates], state.Warnings.Select(problem => problem.Kind));
    }

    [Fact]
    public void WhatTheLastOperatorRemovesBoundsWhatIsLeft()
    {
        // The first operator of the flux channel also creates a level of mass 1, and only the last can cancel that.
        const double Share = 0.01;
        MadeBins made = Bins(200, noise: 1e-5, alter: (c, k, _, value, _) => c == 1 && k > 0 ? 0 : value);
        RecordLayout layout = made.Layout;
        foreach (double[] record in made.Replicas.SelectMany(replica => replica.Means))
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
        StateMass state = made.Analysis()["e"];
        Assert.Equal((8, 10), state.Window);

        // The noise moves the difference of the two projections by about a thousandth.
        Expect.Relative(0.5 * removed, state.Mass!.Value.Error, 0.01);
    }

    [Fact]
    public void NoErrorIsSmallerThanTheSamplersResolution()
    {
        MassAnalysis analysis = Bins(200, noise: 1e-8, alter: (_, k, _, value, _) => k == 5 ? 0 : value).Analysis();
        Expect.Relative(double.Hypot(5e-5 * 0.4, 6e-8 / Step), analysis["e"].Mass!.Value.Error, 1e-5);
        Assert.Contains(analysis["e"].Warnings, problem => problem.Kind == RunProblemKind.AtResolution);
    }

    private static StateAnalysis AnalysisOfE(MadeBins made, Projection e)
    {
        CommonBins correlator = new([.. made.Replicas.Select(replica => replica.Mapped(e.Correlator))]);
        return new(made.Layout, made.SweepsPerMeasurement, new("e", Flux, correlator, CoreCorrelator: null));
    }

    private static CommonBins Histograms(MadeBins made) =>
        ProjectedRun.Of(made.Layout, made.SweepsPerMeasurement, made.Replicas).Histogram;
}
