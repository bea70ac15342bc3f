using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// The measurement of <see cref="PlainCorrelators"/>, averaged over the lanes too. A test holds it to that.
/// </summary>
/// <remarks>
/// The slices t lie one stride apart, and are called sources. Each source s forms a pair with the slice one lag later,
/// which adds F_s [O_i(s) O_j(s + lag) + O_i(s + lag) O_j(s)] to C + Cᵀ. Sorted by the slice of O_i, that sum is
/// Σ_t O_i(t) P_j(t), with the partners P(t) = F_t O(t + lag) + F_(t - lag) O(t - lag). It is symmetric, so half of it
/// is computed.
/// </remarks>
internal sealed class Correlators<T>
    where T : struct, IReal<T>
{
    private const int Lags = RecordLayout.Lags;

    // The pairs are summed for so many sources at a time, which keeps one copy's operators in the first-level cache.
    // Row k is the slice k strides after the batch's first source. Lags - 1 more rows hold the ends of the last pairs.
    private const int Batch = 36;
    private const int Rows = Batch + Lags - 1;

    private readonly Model model;
    private readonly RecordLayout layout;
    private readonly IOuterProducts<T> products;
    private readonly Copy[] copies;

    // The model's operators on one slice.
    private readonly T[] values;

    // For each vector and row, the flux factor up to the next row. For each source, F up to the current lag.
    private readonly Table<T> strideFactors;
    private readonly T[] flux = new T[Batch];

    // P for each row, at the current lag.
    private readonly Table<T> partners;

    // By channel and lag, a matrix whose lower triangle is summed. Lanes are added up once, at the end.
    private readonly Table<T>[][] sums;

    /// <param name="products">The inner loops; by default those that serve any kind of number.</param>
    public Correlators(Model model, RecordLayout layout, IOuterProducts<T>? products = null)
    {
        this.model = model;
        this.layout = layout;
        this.products = products ?? new OuterProducts<T>();
        int n = layout.Operators;
        IEnumerable<Copy> CopiesOf(Channel channel, int index) =>
            channel.Fluxes.Select(fluxBits => new Copy(index, fluxBits, new(Rows, n)));
        Table<T>[] Matrices() => [.. Enumerable.Range(0, Lags).Select(_ => new Table<T>(n, n))];

        copies = [.. model.Channels.SelectMany(CopiesOf)];
        values = new T[copies.Length * model.OperatorsPerChannel];
        strideFactors = new(model.Vectors, Rows);
        partners = new(Rows, n);
        sums = [.. model.Channels.Select(_ => Matrices())];
    }

    private int Sources => layout.Slices / layout.Stride;

    /// <param name="positions">Vector i of slice t, at t × vectors + i.</param>
    /// <param name="fluxFactors">The factor of the link that leaves each position.</param>
    public void Measure(ReadOnlySpan<Point<T>> positions, ReadOnlySpan<T> fluxFactors, Span<double> record)
    {
        for (int first = 0; first < Sources; first += Batch)
        {
            int sources = Math.Min(Batch, Sources - first);
            for (int row = 0; row < sources + Lags - 1; row++)
            {
                int slice = (first + row) * layout.Stride;
                LoadOperators(row, OnSlice(positions, slice));
                LoadFluxFactors(row, fluxFactors, slice);
            }

            foreach (Copy copy in copies)
            {
                Accumulate(copy, sources);
            }
        }

        Collect(record);
        Histogram(positions, record[layout.HistogramOffset..]);
    }

    // The path is closed, so a slice beyond its end is one at its start.
    private ReadOnlySpan<TItem> OnSlice<TItem>(ReadOnlySpan<TItem> path, int slice) =>
        path.Slice(slice % layout.Slices * model.Vectors, model.Vectors);

    private void LoadOperators(int row, ReadOnlySpan<Point<T>> slice)
    {
        model.Operators(slice, values.AsSpan());
        for (int copy = 0; copy < copies.Length; copy++)
        {
            values.AsSpan(copy * model.OperatorsPerChannel, layout.Operators).CopyTo(copies[copy].Operators[row]);
        }
    }

    private void LoadFluxFactors(int row, ReadOnlySpan<T> fluxFactors, int firstSlice)
    {
        for (int vector = 0; vector < model.Vectors; vector++)
        {
            T product = 1;
            for (int slice = firstSlice; slice < firstSlice + layout.Stride; slice++)
            {
                product *= OnSlice(fluxFactors, slice)[vector];
            }

            strideFactors[vector][row] = product;
        }
    }

    // Adds the pairs that start at the sources of one batch. At lag 0 the sum is C itself.
    private void Accumulate(Copy copy, int sources)
    {
        Table<T>[] byLag = sums[copy.Channel];
        ReadOnlySpan<T> operators = copy.Operators.All;
        products.AddLower(operators, operators, layout.Operators, sources, byLag[0].All);
        flux.AsSpan().Fill(1);
        for (int lag = 1; lag < Lags; lag++)
        {
            ExtendFlux(copy.FluxBits, sources, lag);
            FindPartners(copy.Operators, sources, lag);
            products.AddLower(operators, partners.All, layout.Operators, sources + lag, byLag[lag].All);
        }
    }

    // Takes each source's F from the lag before to this one.
    private void ExtendFlux(int fluxBits, int sources, int lag)
    {
        for (int vector = 0; vector < model.Vectors; vector++)
        {
            bool hasFlux = (fluxBits >> vector & 1) != 0;
            if (!hasFlux)
            {
                continue;
            }

            ReadOnlySpan<T> factors = strideFactors[vector][(lag - 1)..];
            for (int source = 0; source < sources; source++)
            {
                flux[source] *= factors[source];
            }
        }
    }

    // The batch's pairs start in the rows [0, sources), and end in the rows [lag, sources + lag). A row's partner has
    // its first term if a pair starts there, and its second if one ends there. Other batches supply what it lacks.
    private void FindPartners(Table<T> operators, int sources, int lag)
    {
        int n = layout.Operators;
        ReadOnlySpan<T> f = flux.AsSpan(0, sources);
        ReadOnlySpan<T> atStart = operators.All;
        ReadOnlySpan<T> atEnd = atStart[(lag * n)..];
        Span<T> p = partners.All;
        if (sources <= lag)
        {
            // So few pairs do not meet: they start, there is a gap, and they end.
            products.Scale(f, atEnd, n, p);
            p[(sources * n)..(lag * n)].Clear();
            products.Scale(f, atStart, n, p[(lag * n)..]);
            return;
        }

        // In the first rows pairs only start. In the middle ones, one starts and one ends. In the last they only end.
        int middle = sources - lag;
        products.Scale(f[..lag], atEnd, n, p);
        products.Blend(f[lag..], atEnd[(lag * n)..], f[..middle], atStart, n, p[(lag * n)..]);
        products.Scale(f[middle..], atStart[(middle * n)..], n, p[(sources * n)..]);
    }

    private void Collect(Span<double> record)
    {
        for (int channel = 0; channel < sums.Length; channel++)
        {
            double terms = Sources * model.Channels[channel].Fluxes.Count * T.Lanes;
            for (int lag = 0; lag < Lags; lag++)
            {
                Table<T> sum = sums[channel][lag];
                double scale = 1 / (lag == 0 ? terms : 2 * terms);
                for (int i = 0; i < layout.Operators; i++)
                {
                    ReadOnlySpan<T> row = sum[i];
                    Span<double> target = record[layout.Index(channel, lag, i, 0)..];
                    for (int j = 0; j <= i; j++)
                    {
                        target[j] = scale * T.Sum(row[j]);
                    }
                }

                sum.All.Clear();
            }
        }
    }

    private void Histogram(ReadOnlySpan<Point<T>> positions, Span<double> histogram)
    {
        histogram.Clear();
        double share = 1.0 / (Sources * model.Vectors * T.Lanes);
        for (int source = 0; source < Sources; source++)
        {
            foreach (ref readonly Point<T> c in OnSlice(positions, source * layout.Stride))
            {
                T bin = T.Sqrt(c.Dot(c)) * (RecordLayout.HistogramBins / Ball.Radius);
                for (int lane = 0; lane < T.Lanes; lane++)
                {
                    histogram[Math.Min((int)bin[lane], RecordLayout.HistogramBins - 1)] += share;
                }
            }
        }
    }

    /// <summary>One of the sets of operators that a symmetry makes of a channel.</summary>
    /// <param name="Channel">The channel's index.</param>
    /// <param name="FluxBits">Bit i says that it carries the factor σ_i.</param>
    /// <param name="Operators">Their values in each row of the batch.</param>
    private sealed record Copy(int Channel, int FluxBits, Table<T> Operators);
}
