using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The plain sampler's measurement: C_ij(τ) = ⟨O_i(t) F O_j(t + τ)⟩, averaged over t and over a channel's copies, and
/// symmetrised in i and j. O is an operator without its patch labels. F restores them: it is the product of the flux
/// factors of the links between, over the vectors in which the copy has flux. The times t lie one stride apart.
/// </summary>
internal sealed class PlainCorrelators(Model model, RecordLayout layout)
{
    private int Sources => layout.Slices / layout.Stride;

    // The last pairs end beyond the last source. The path is closed, so they end near its start.
    private int Times => Sources + RecordLayout.Lags - 1;

    /// <param name="path">Vector i of slice t, at t × vectors + i.</param>
    /// <param name="factors">The flux factor of the link that leaves each position.</param>
    /// <param name="record">Receives the correlators, and the histogram of the radius.</param>
    public void Measure(Point<Real>[] path, Real[] factors, Span<double> record)
    {
        record.Clear();
        double[][] operators = Operators(path);
        int first = 0;
        foreach (var (c, channel) in model.Channels.Index())
        {
            foreach (int fluxBits in channel.Fluxes)
            {
                AddCopy(operators[first..(first + layout.Operators)], StrideFactors(factors, fluxBits), c, record);
                first += model.OperatorsPerChannel;
            }
        }

        for (int t = 0; t < Sources; t++)
        {
            foreach (Point<Real> c in SliceAt(path, t))
            {
                int bin = (int)(Math.Sqrt(c.Dot(c).Value) * (RecordLayout.HistogramBins / Ball.Radius));
                bin = Math.Min(bin, RecordLayout.HistogramBins - 1);
                record[layout.HistogramOffset + bin] += 1.0 / (Sources * model.Vectors);
            }
        }
    }

    private void AddCopy(double[][] operators, double[] strideFactors, int channel, Span<double> record)
    {
        double terms = Sources * model.Channels[channel].Fluxes.Count;
        var flux = new double[Sources];
        var later = new double[Sources];
        Array.Fill(flux, 1);
        for (int lag = 0; lag < RecordLayout.Lags; lag++)
        {
            for (int j = 0; j < operators.Length; j++)
            {
                Blas.Multiply(flux, operators[j].AsSpan(lag), later);
                for (int i = 0; i < operators.Length; i++)
                {
                    // Off the diagonal, C_ij and C_ji share one place.
                    double correlator = Blas.Dot(later, operators[i]) / terms;
                    record[layout.Index(channel, lag, i, j)] += i == j ? correlator : correlator / 2;
                }
            }

            Blas.Multiply(flux, strideFactors.AsSpan(lag), flux);
        }
    }

    // operators[k][t], for every operator of every copy.
    private double[][] Operators(Point<Real>[] path)
    {
        var values = new Real[model.OperatorsPerChannel * model.Channels.Sum(channel => channel.Fluxes.Count)];
        double[][] operators = Array.ConvertAll(values, _ => new double[Times]);
        for (int t = 0; t < Times; t++)
        {
            model.Operators<Real>(SliceAt(path, t), values);
            for (int k = 0; k < values.Length; k++)
            {
                operators[k][t] = values[k].Value;
            }
        }

        return operators;
    }

    // F from each time to the next.
    private double[] StrideFactors(Real[] factors, int fluxBits)
    {
        int sitesPerStride = layout.Stride * model.Vectors;
        var products = new double[Times];
        Array.Fill(products, 1);
        for (int site = 0; site < Times * sitesPerStride; site++)
        {
            bool hasFlux = (fluxBits >> site % model.Vectors & 1) == 1;
            products[site / sitesPerStride] *= hasFlux ? factors[site % factors.Length].Value : 1;
        }

        return products;
    }

    private ReadOnlySpan<Point<Real>> SliceAt(Point<Real>[] path, int t) =>
        path.AsSpan(t * layout.Stride % layout.Slices * model.Vectors, model.Vectors);
}
