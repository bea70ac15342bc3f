using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Each sampler's measurement, against the sum over pairs of slices written out.</summary>
public class CorrelatorProperties
{
    [Law(12)]
    public void ToyMeasurementEqualsTheSumWrittenOut(ClosedPath path, Numbers factors, SampledTerm term, Unit length) =>
        Compare(new ToyModel(), path, factors, term.Quick.Step, length.In(12, 80), operators: 6);

    [Law(2)]
    public void ALastBatchMayHaveFewerSourcesThanThereAreLags(ClosedPath path, Numbers factors)
    {
        // A batch holds 36 sources.
        for (int sources = 36; sources <= 36 + RecordLayout.Lags; sources++)
        {
            Compare(new ToyModel(), path, factors, step: 0.3, sources, operators: 6);
        }
    }

    [Law(3)]
    public void Su2MeasurementEqualsTheSumWrittenOut(
        ClosedPath path,
        Numbers factors,
        SampledTerm term,
        Unit length,
        bool ofFormat1
    ) => Compare(new Su2Model(2), path, factors, term.Quick.Step, length.In(12, 80), operators: ofFormat1 ? 12 : 18);

    private static void Compare(Model model, ClosedPath closed, Numbers pool, double step, double lags, int operators)
    {
        // The slices are seldom a multiple of the stride.
        int slices = (int)(RecordLayout.StrideFor(step) * lags);
        RecordLayout layout = new(model, step, slices, operators);
        Point<Real>[] path = closed.Points(slices, model.Vectors, step: 1);

        // Any sign, and a size that survives a product over the whole stride.
        Real Factor(double x) => Math.CopySign(1 - 0.3 * Math.Abs(x) / layout.Stride, x + 0.8);
        Real[] factors = Array.ConvertAll(pool.Supply()(path.Length), Factor);

        // A second measurement must not see what the first has left.
        var (fast, plain) = (new double[layout.Length], new double[layout.Length]);
        Correlators<Real> ofFast = new(model, layout);
        PlainCorrelators ofPlain = new(model, layout);
        for (int round = 0; round < 2; round++)
        {
            ofFast.Measure(path, factors, fast);
            ofPlain.Measure(path, factors, plain);
        }

        double[] expected = [.. Correlations(model, layout, path, factors), .. Histogram(layout, path, model.Vectors)];
        double rounding = 1e-13 * expected.Max(Math.Abs);
        Assert.All([fast, plain], record => Assert.InRange(expected.Zip(record, Difference).Max(), 0, rounding));
    }

    private static double Difference(double sum, double measured) => Math.Abs(sum - measured);

    private static double[] Correlations(Model model, RecordLayout layout, Point<Real>[] path, Real[] factors)
    {
        int sources = layout.Slices / layout.Stride;
        int size = model.OperatorsPerChannel;
        Real[] OperatorsOn(int slice)
        {
            var values = new Real[size * model.Channels.Sum(channel => channel.Fluxes.Count)];
            model.Operators<Real>(path.AsSpan(slice % layout.Slices * model.Vectors, model.Vectors), values);
            return values;
        }

        double Flux(int fluxBits, int from, int to)
        {
            double product = 1;
            for (int site = from * model.Vectors; site < to * model.Vectors; site++)
            {
                bool carriesFlux = (fluxBits >> site % model.Vectors & 1) == 1;
                product *= carriesFlux ? factors[site % path.Length].Value : 1;
            }

            return product;
        }

        var sums = new double[layout.HistogramOffset];
        for (int from = 0; from < sources * layout.Stride; from += layout.Stride)
        {
            for (int lag = 0; lag < RecordLayout.Lags; lag++)
            {
                int to = from + lag * layout.Stride;
                Real[] early = OperatorsOn(from);
                Real[] late = OperatorsOn(to);
                int first = 0;
                foreach (var (c, channel) in model.Channels.Index())
                {
                    foreach (int fluxBits in channel.Fluxes)
                    {
                        double weight = Flux(fluxBits, from, to) / (sources * channel.Fluxes.Count);
                        AddSymmetrised(early.AsSpan(first), late.AsSpan(first), weight, c, lag);
                        first += size;
                    }
                }
            }
        }

        return sums;

        void AddSymmetrised(Span<Real> early, Span<Real> late, double weight, int channel, int lag)
        {
            for (int i = 0; i < layout.Operators; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    Real bothWays = early[i] * late[j] + early[j] * late[i];
                    sums[layout.Index(channel, lag, i, j)] += weight * bothWays.Value / 2;
                }
            }
        }
    }

    private static double[] Histogram(RecordLayout layout, Point<Real>[] path, int vectors)
    {
        int sources = layout.Slices / layout.Stride;
        var shares = new double[RecordLayout.HistogramBins];
        for (int source = 0; source < sources; source++)
        {
            foreach (Point<Real> c in path.AsSpan(source * layout.Stride * vectors, vectors))
            {
                shares[(int)(c.Length() * (shares.Length / Math.PI))] += 1.0 / (sources * vectors);
            }
        }

        return shares;
    }
}
