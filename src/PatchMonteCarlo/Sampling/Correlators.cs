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
    private const int Batch = 36;
    private const int Rows = Batch + Lags - 1;

    private readonly Model model;
    private readonly RecordLayout layout;
    private readonly int sources;

    // The operators in a channel, and the model's own values of them all on one slice.
    private readonly int size;
    private readonly T[] slice;

    // For each copy of each channel, a row of operators for each slice of the batch.
    private readonly AlignedBuffer<T>[] tables;

    // For each row and vector, the flux factor up to the next row. For each source, the factor up to the current lag.
    private readonly T[] strideFactors;
    private readonly T[] flux = new T[Batch];

    // For each row, the operators that it is correlated with: those one lag later and one lag earlier.
    private readonly AlignedBuffer<T> partners;

    // By channel and lag, the lower triangle of a full matrix. Lanes are added up once, at the end.
    private readonly AlignedBuffer<T>[][] sums;

    public Correlators(Model model, RecordLayout layout)
    {
        this.model = model;
        this.layout = layout;
        sources = layout.Slices / layout.Stride;
        size = layout.Operators;
        int copies = model.Channels.Sum(channel => channel.Fluxes.Count);
        slice = new T[copies * model.OperatorsPerChannel];
        tables = Buffers(copies, Rows * size);
        strideFactors = new T[Rows * model.Vectors];
        partners = new(Rows * size);
        sums = [.. model.Channels.Select(_ => Buffers(Lags, size * size))];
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

            int copy = 0;
            for (int channel = 0; channel < sums.Length; channel++)
            {
                IReadOnlyList<int> fluxes = model.Channels[channel].Fluxes;
                for (int k = 0; k < fluxes.Count; k++)
                {
                    Accumulate(tables[copy++].Span, fluxes[k], count, sums[channel]);
                }
            }
        }

        Collect(record);
        Histogram(positions, record[layout.HistogramOffset..]);
    }

    private static AlignedBuffer<T>[] Buffers(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new AlignedBuffer<T>(length))];

    // The operators of slice t go into one row of each copy's table, beside the flux factors up to the next row.
    private void Load(int row, int t, ReadOnlySpan<Point<T>> positions, ReadOnlySpan<T> fluxFactors)
    {
        int vectors = model.Vectors;
        model.Operators(positions.Slice(t % layout.Slices * vectors, vectors), slice.AsSpan());
        for (int copy = 0; copy < tables.Length; copy++)
        {
            slice.AsSpan(copy * model.OperatorsPerChannel, size).CopyTo(tables[copy].Span[(row * size)..]);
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

    // With both partners the sum is C + Cᵀ, which is symmetric: half of it need be computed.
    private void Accumulate(ReadOnlySpan<T> table, int fluxBits, int count, AlignedBuffer<T>[] byLag)
    {
        OuterProducts<T>.AddLower(table, table, size, count, byLag[0].Span);
        flux.AsSpan().Fill(1);
        for (int lag = 1; lag < Lags; lag++)
        {
            if (fluxBits != 0)
            {
                ExtendFlux(fluxBits, count, lag);
            }

            FindPartners(table, count, lag);
            OuterProducts<T>.AddLower(table, partners.Span, size, count + lag, byLag[lag].Span);
        }
    }

    // Takes each source's flux factor one stride further.
    private void ExtendFlux(int fluxBits, int count, int lag)
    {
        int vectors = model.Vectors;
        for (int source = 0; source < count; source++)
        {
            for (int i = 0; i < vectors; i++)
            {
                if ((fluxBits >> i & 1) != 0)
                {
                    flux[source] *= strideFactors[(source + lag - 1) * vectors + i];
                }
            }
        }
    }

    // A row beyond the sources has no later partner, and one before the first sink no earlier one.
    private void FindPartners(ReadOnlySpan<T> table, int count, int lag)
    {
        Span<T> all = partners.Span;
        for (int row = 0; row < count + lag; row++)
        {
            bool isSource = row < count;
            bool isSink = row >= lag;
            OuterProducts<T>.Blend(
                isSource ? flux[row] : 0,
                table[((isSource ? row + lag : row) * size)..],
                isSink ? flux[row - lag] : 0,
                table[((isSink ? row - lag : row) * size)..],
                all.Slice(row * size, size)
            );
        }
    }

    private void Collect(Span<double> record)
    {
        int at = 0;
        for (int channel = 0; channel < sums.Length; channel++)
        {
            double terms = sources * model.Channels[channel].Fluxes.Count * T.Lanes;
            for (int lag = 0; lag < Lags; lag++)
            {
                Span<T> sum = sums[channel][lag].Span;
                double scale = 1 / (lag == 0 ? terms : 2 * terms);
                for (int i = 0; i < size; i++)
                {
                    for (int j = 0; j <= i; j++)
                    {
                        record[at++] = scale * T.Sum(sum[i * size + j]);
                    }
                }

                sum.Clear();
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
