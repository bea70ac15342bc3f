using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// Measures C_ij(τ) = ⟨O_i(t) F O_j(t + τ)⟩ on a path, averaged over t, copies and lanes. F is the product of the flux
/// factors of the links between: σ(t)σ(t + 1) itself, or its mean at fixed positions.
/// </summary>
internal sealed class Correlators<T>
    where T : struct, IReal<T>
{
    private const int Lags = RecordLayout.Lags;

    // So many source slices at a time keep one copy's operators in the first-level cache.
    private const int Batch = 48,
        Rows = Batch + Lags - 1;

    private readonly Model model;
    private readonly RecordLayout layout;
    private readonly int sources;
    private readonly T[] slice,
        operators,
        strideFactors,
        flux = new T[Batch],
        weighted;

    // By channel and lag, the full matrix. Lanes are added up once, at the end.
    private readonly T[][][] sums;

    public Correlators(Model model, RecordLayout layout)
    {
        (this.model, this.layout) = (model, layout);
        sources = layout.Slices / layout.Stride;
        slice = new T[model.Channels.Sum(c => c.Operators * c.Fluxes.Count)];
        operators = new T[slice.Length * Rows];
        strideFactors = new T[model.Vectors * Rows];
        weighted = new T[Batch * model.Channels.Max(c => c.Operators)];
        sums =
        [
            .. model.Channels.Select(c =>
                Enumerable.Range(0, Lags).Select(_ => new T[c.Operators * c.Operators]).ToArray()
            ),
        ];
    }

    /// <param name="positions">Vector i of slice t, at t × vectors + i.</param>
    /// <param name="fluxFactors">The factor of the link that leaves each position.</param>
    /// <param name="record">Receives the measurement.</param>
    public void Measure(ReadOnlySpan<Point<T>> positions, ReadOnlySpan<T> fluxFactors, Span<double> record)
    {
        for (int first = 0; first < sources; first += Batch)
        {
            int count = Math.Min(Batch, sources - first);
            for (int row = 0; row < count + Lags - 1; row++)
            {
                Load(row, (first + row) * layout.Stride, positions, fluxFactors);
            }

            for (int c = 0, at = 0; c < sums.Length; c++)
            {
                Channel channel = model.Channels[c];
                for (int copy = 0; copy < channel.Fluxes.Count; copy++, at += channel.Operators * Rows)
                {
                    Accumulate(operators.AsSpan(at), channel.Operators, channel.Fluxes[copy], count, sums[c]);
                }
            }
        }

        Collect(record);
        Histogram(positions, record[layout.HistogramOffset..]);
    }

    // The operators of slice t go into one row of each copy's table, beside the flux factors up to the next row.
    private void Load(int row, int t, ReadOnlySpan<Point<T>> positions, ReadOnlySpan<T> fluxFactors)
    {
        int vectors = model.Vectors;
        model.Operators(positions.Slice(t % layout.Slices * vectors, vectors), slice.AsSpan());
        for (int c = 0, at = 0; c < sums.Length; c++)
        {
            int n = model.Channels[c].Operators;
            for (int copy = model.Channels[c].Fluxes.Count; copy > 0; copy--, at += n)
            {
                slice.AsSpan(at, n).CopyTo(operators.AsSpan(at * Rows + row * n));
            }
        }

        Span<T> factors = strideFactors.AsSpan(row * vectors, vectors);
        factors.Fill(1);
        for (int link = t; link < t + layout.Stride; link++)
        {
            ReadOnlySpan<T> linkFactors = fluxFactors[(link % layout.Slices * vectors)..];
            for (int i = 0; i < vectors; i++)
            {
                factors[i] *= linkFactors[i];
            }
        }
    }

    private void Accumulate(ReadOnlySpan<T> table, int n, int fluxBits, int count, T[][] byLag)
    {
        OuterProducts<T>.Add(table, table, n, count, byLag[0], lowerOnly: true);
        flux.AsSpan().Fill(1);
        for (int lag = 1; lag < Lags; lag++)
        {
            if (fluxBits != 0)
            {
                ExtendFlux(table, n, fluxBits, count, lag);
            }

            OuterProducts<T>.Add(
                fluxBits == 0 ? table : weighted,
                table[(lag * n)..],
                n,
                count,
                byLag[lag],
                lowerOnly: false
            );
        }
    }

    // Takes each source's flux factor one stride further, and multiplies the source's operators by it.
    private void ExtendFlux(ReadOnlySpan<T> table, int n, int fluxBits, int count, int lag)
    {
        int vectors = model.Vectors;
        for (int row = 0; row < count; row++)
        {
            T factor = flux[row];
            for (int i = 0; i < vectors; i++)
            {
                if ((fluxBits >> i & 1) != 0)
                {
                    factor *= strideFactors[(row + lag - 1) * vectors + i];
                }
            }

            flux[row] = factor;
            ReadOnlySpan<T> from = table.Slice(row * n, n);
            Span<T> to = weighted.AsSpan(row * n, n);
            for (int i = 0; i < n; i++)
            {
                to[i] = factor * from[i];
            }
        }
    }

    private void Collect(Span<double> record)
    {
        for (int c = 0, at = 0; c < sums.Length; c++)
        {
            int n = model.Channels[c].Operators;
            double scale = 0.5 / (sources * model.Channels[c].Fluxes.Count * T.Lanes);
            for (int lag = 0; lag < Lags; lag++)
            {
                T[] sum = sums[c][lag];
                for (int i = 0; i < n; i++)
                {
                    for (int j = 0; j <= i; j++)
                    {
                        record[at++] = scale * T.Sum(sum[i * n + j] + sum[lag == 0 ? i * n + j : j * n + i]);
                    }
                }

                sum.AsSpan().Clear();
            }
        }
    }

    private void Histogram(ReadOnlySpan<Point<T>> positions, Span<double> histogram)
    {
        histogram.Clear();
        double share = 1.0 / (sources * model.Vectors * T.Lanes);
        for (int source = 0; source < sources; source++)
        {
            foreach (ref readonly Point<T> c in positions.Slice(source * layout.Stride * model.Vectors, model.Vectors))
            {
                T bin = T.Sqrt(c.Dot(c)) * (RecordLayout.HistogramBins / Ball.Radius);
                for (int lane = 0; lane < T.Lanes; lane++)
                {
                    histogram[Math.Min((int)bin[lane], RecordLayout.HistogramBins - 1)] += share;
                }
            }
        }
    }
}
