using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Made-up correlators of the toy model, whose masses, errors and autocorrelation are known.</summary>
internal static class MadeRun
{
    public const double Step = 0.15;
    public const double Noise = 3e-3;

    private static readonly double[][] Levels =
    [
        [0, 1, 2, 7, 8, 9],
        [0.4, 5, 6, 7, 8, 9],
        [0.3, 5, 6, 7, 8, 9],
    ];

    public static Projection ProjectionOfE(RecordLayout layout, double[] mean) =>
        Projection.Find(layout, mean, channel: 1, layout.Operators, level: 0)!;

    // Operator k of each channel creates level k, plus a little of level k + 1.
    public static MadeBins Bins(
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
            Problem.Toy(TermSpec.Improved, Step),
            layout,
            3,
            [new(16, Records(noise), Records(2 * noise)), new(16, Records(noise), Records(2 * noise))]
        );
    }
}

/// <summary>Bins that no simulation has measured, with what an analysis must know of them.</summary>
internal sealed record MadeBins(Problem Problem, RecordLayout Layout, int SweepsPerMeasurement, ReplicaData[] Replicas)
{
    public CommonBins Records => new(Replicas);

    public MassAnalysis Analysis() =>
        new(Problem, ProjectedRun.Of(Layout, SweepsPerMeasurement, Replicas), SamplerKind.Plain);
}
