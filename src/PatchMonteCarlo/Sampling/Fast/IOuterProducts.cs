using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>The inner loops of a measurement. They work on tables of n columns, whose rows lie end to end.</summary>
internal interface IOuterProducts<T>
    where T : struct, IReal<T>
{
    /// <summary>sum[i, j] += Σ_t a[t, i] b[t, j] for j ≤ i. What it leaves above the diagonal has no meaning.</summary>
    /// <param name="n">The number of columns.</param>
    /// <param name="rows">The number of rows, at least one.</param>
    /// <param name="sum">The n × n sums.</param>
    void AddLower(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int n, int rows, Span<T> sum);

    /// <summary>result[t, i] = x[t] a[t, i], for as many rows as x has entries.</summary>
    void Scale(ReadOnlySpan<T> x, ReadOnlySpan<T> a, int n, Span<T> result);

    /// <summary>result[t, i] = x[t] a[t, i] + y[t] b[t, i], for as many rows as x has entries.</summary>
    void Blend(ReadOnlySpan<T> x, ReadOnlySpan<T> a, ReadOnlySpan<T> y, ReadOnlySpan<T> b, int n, Span<T> result);
}
