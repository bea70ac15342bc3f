using MathNet.Numerics.Statistics;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>From a state's projected correlator to its mass. The method is in docs/analysis.md.</summary>
internal sealed class StateAnalysis
{
    // A lag has a signal if its correlator is expected so many standard deviations above zero. The logarithm is then
    // linear to a few per cent over the scatter.
    private const double Significance = 8;

    // What the operators beyond the core leave of the excited states, over what they remove. Against bases of 40 to 67
    // operators it is mostly 0.1 to 0.4, and seldom more than this.
    private const double LeftPerRemoved = 0.5;

    // The table of the kinetic term moves a mass by up to this share of itself, and single precision hides a decay of
    // less than the other number in a link, for each unit of flux.
    private const double TableAccuracy = 5e-5;
    private const double LinkRounding = 6e-8;

    private readonly Ensemble ensemble;
    private readonly Projection projection;
    private readonly Channel channel;
    private readonly double? period;
    private readonly double[][][] bins;
    private readonly double[] mean;

    public StateAnalysis(Ensemble ensemble, Projection projection, Channel channel)
    {
        this.ensemble = ensemble;
        this.projection = projection;
        this.channel = channel;
        period = channel.IsPeriodic ? (double)ensemble.Layout.Slices / ensemble.Layout.Stride : null;
        bins = [.. ensemble.Replicas.Select(replica => Array.ConvertAll(replica.Means, projection.Correlator))];
        mean = ReplicaData.Mean([.. bins.SelectMany(replica => replica)]);
    }

    /// <summary>
    /// For each bin, the part of the first lag's correlator that the mass depends on. A monitor of the run.
    /// </summary>
    public double[][] Decay => Series(c => c[1] - c[0] * mean[1] / mean[0]);

    /// <summary>The weight of paths that this state wraps round, over the vacuum's: e^(-mT) a copy.</summary>
    public double WrappedWeight =>
        period is double lags ? channel.Fluxes.Count * Math.Pow(Math.Clamp(mean[1] / mean[0], 0, 1), lags) : 0;

    private double LagTime => ensemble.Layout.Stride * ensemble.Layout.SliceTime;

    public StateMass Measure(string state)
    {
        int points = Enumerable.Range(0, mean.Length - 1).TakeWhile(HasSignal).Count();
        if (points < 2)
        {
            return new(state)
            {
                Reason = Invariant(
                    $"no signal: the correlator is lost in noise {(points + 1) * ensemble.Layout.Stride} slices out"
                ),
            };
        }

        double[] masses = Masses(mean, points);
        double[][] gradients = Gradients(points);
        var errors = Array.ConvertAll(gradients, gradient => Autocorrelation.Of(Series(c => Blas.Dot(gradient, c)))!);
        int stride = ensemble.Layout.Stride;
        var effective = masses
            .Select((m, t) => (t * stride, (t + 1) * stride, new Estimate(m, errors[t].Error)))
            .ToArray();

        double[][] blocks = Jackknife.Blocks(
            bins,
            Jackknife.BlockLength(errors.Max(e => e.Tau), [.. bins.Select(replica => replica.Length)])
        );
        var covariance = Jackknife.Covariance(blocks, c => Masses(c, points));
        var fit = PlateauFit.Choose(masses, ExcitedStateBounds(masses), covariance, blocks.Length);
        double[] total = Blas.Combine(gradients[fit.Start..], fit.Weights);
        double[][] linearised = Series(c => Blas.Dot(total, c));
        Autocorrelation noise = Autocorrelation.Of(linearised)!;
        double deviation = noise.Error * fit.Inflation * noise.StudentFactor;
        MassQuality quality = new(
            deviation,
            fit.Bias,
            Resolution(fit.Value),
            SkewnessOfMean(linearised, noise.Tau),
            ShiftPerWrappedWeight(fit)
        );
        return new(state)
        {
            Mass = new(fit.Value, quality.Error),
            AutocorrelationTime = AutocorrelationTime(total, noise.Error),
            Freedom = noise.Freedom,
            Quality = quality,
            Window = (fit.Start * stride, points * stride),
            GoodnessOfFit = fit.PValue,
            EffectiveMasses = effective,
        };
    }

    // Both projections see the same noise, so their difference is known far better than either mass.
    private double[] ExcitedStateBounds(double[] masses)
    {
        if (projection.OfCore is not { } core)
        {
            return new double[masses.Length];
        }

        double[][] correlators = [.. ensemble.Replicas.SelectMany(replica => replica.Means).Select(core.Correlator)];
        double[] rough = Masses(ReplicaData.Mean(correlators), masses.Length);
        return [.. rough.Zip(masses, (roughMass, mass) => LeftPerRemoved * (roughMass - mass))];
    }

    private double Resolution(double mass)
    {
        int fluxUnits = Math.Max(1, int.PopCount(channel.Fluxes[0]));
        return double.Hypot(TableAccuracy * mass, fluxUnits * LinkRounding / ensemble.Layout.SliceTime);
    }

    // At worst such paths add a constant to the correlator, which has fallen to e^(-mt) where the window starts.
    private double ShiftPerWrappedWeight(PlateauFit fit)
    {
        double fallPerLag = fit.Value * LagTime;
        return Math.Exp(fallPerLag * fit.Start) * Math.Abs(double.ExpM1(fallPerLag)) / LagTime;
    }

    private static double SkewnessOfMean(double[][] series, double tau)
    {
        double[] all = [.. series.SelectMany(replica => replica)];
        return all.Skewness() / Math.Sqrt(all.Length / (2 * tau));
    }

    // The expectation comes from the first lag. Judging a lag by its own value would keep upward fluctuations only.
    private bool HasSignal(int t) =>
        EffectiveMass.At(mean, t, period) > 0
        && mean[0] * Math.Pow(mean[1] / mean[0], t + 1)
            > Significance * Autocorrelation.Of(Series(c => c[t + 1]))?.Error;

    private double[][] Series(Func<double[], double> observable) =>
        [.. bins.Select(replica => replica.Select(observable).ToArray())];

    // A jackknife sample is far closer to the mean than the standard deviations that make the logarithms exist,
    // but a barely falling correlator may rise in one: its rate is then zero.
    private double[] Masses(double[] correlator, int points) =>
        [.. Enumerable.Range(0, points).Select(t => (EffectiveMass.At(correlator, t, period) ?? 0) / LagTime)];

    // ∂m(t)/∂C(s), by central differences.
    private double[][] Gradients(int points)
    {
        const double Nudge = 1e-6;
        double[] Nudged(int s, double by) => Masses([.. mean.Select((c, t) => t == s ? c * (1 + by) : c)], points);
        double[][] columns =
        [
            .. mean.Select(
                (c, s) =>
                    Nudged(s, Nudge)
                        .Zip(Nudged(s, -Nudge), (up, down) => up == down ? 0 : (up - down) / (2 * Nudge * c))
                        .ToArray()
            ),
        ];
        return [.. Enumerable.Range(0, points).Select(t => Array.ConvertAll(columns, column => column[t]))];
    }

    // error² = 2 τ σ² / N, with σ² the variance of a single measurement.
    private double AutocorrelationTime(double[] gradient, double error)
    {
        double[] singles =
        [
            .. ensemble
                .Replicas.SelectMany(r => r.Firsts)
                .Select(record => Blas.Dot(gradient, projection.Correlator(record))),
        ];
        return ensemble.SweepsPerMeasurement
            * error
            * error
            * singles.Length
            * ensemble.BinSize
            / (2 * singles.Variance());
    }
}
