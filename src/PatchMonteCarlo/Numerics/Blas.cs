using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// Vector operations on spans. The order of each sum is fixed, whatever the alignment of the data, so a run repeats
/// to the last bit.
/// </summary>
internal static class Blas
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var a = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var b = MemoryMarshal.Cast<double, Vector256<double>>(y)[..a.Length];

        // Two running sums hide the latency of the addition.
        Vector256<double> even = default;
        Vector256<double> odd = default;
        for (int i = 0; i < a.Length; i++)
        {
            even += a[i] * b[i];
            (even, odd) = (odd, even);
        }

        Vector256<double> partial = even + odd;
        double sum = partial[0] + partial[1] + partial[2] + partial[3];
        for (int i = a.Length * Vector256<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>y += factor x.</summary>
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x) =>
        TensorPrimitives.MultiplyAdd(x, factor, y[..x.Length], y);

    /// <summary>product = x y, entry by entry.</summary>
    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> product) =>
        TensorPrimitives.Multiply(x, y[..x.Length], product);

    /// <summary>sum += x y, entry by entry.</summary>
    public static void AddProduct(Span<double> sum, ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        TensorPrimitives.MultiplyAdd(x, y[..x.Length], sum[..x.Length], sum);

    /// <summary>Σ coefficients[i] vectors[i].</summary>
    public static double[] Combine(double[][] vectors, IEnumerable<double> coefficients)
    {
        var sum = new double[vectors[0].Length];
        Combine([.. vectors.Zip(coefficients, (vector, factor) => new Term(vector, 0, factor))], 0, sum);
        return sum;
    }

    /// <summary>sum = the sum of the terms, each read from <paramref name="skip"/> past its start.</summary>
    public static void Combine(ReadOnlySpan<Term> terms, int skip, Span<double> sum)
    {
        // Three terms to a pass over the sum: the passes, not the arithmetic, take the time.
        var target = MemoryMarshal.Cast<double, Vector256<double>>(sum);
        sum.Clear();
        int k = 0;
        for (; k + 3 <= terms.Length; k += 3)
        {
            ReadOnlySpan<double> x = terms[k].From(skip);
            ReadOnlySpan<double> y = terms[k + 1].From(skip);
            ReadOnlySpan<double> z = terms[k + 2].From(skip);
            double a = terms[k].Factor;
            double b = terms[k + 1].Factor;
            double c = terms[k + 2].Factor;
            var xs = MemoryMarshal.Cast<double, Vector256<double>>(x)[..target.Length];
            var ys = MemoryMarshal.Cast<double, Vector256<double>>(y)[..target.Length];
            var zs = MemoryMarshal.Cast<double, Vector256<double>>(z)[..target.Length];
            for (int i = 0; i < target.Length; i++)
            {
                target[i] += a * xs[i] + b * ys[i] + c * zs[i];
            }

            for (int i = target.Length * Vector256<double>.Count; i < sum.Length; i++)
            {
                sum[i] += a * x[i] + b * y[i] + c * z[i];
            }
        }

        for (; k < terms.Length; k++)
        {
            AddScaled(sum, terms[k].Factor, terms[k].From(skip)[..sum.Length]);
        }
    }

    /// <summary>Scales x to unit length, and returns the length it had.</summary>
    public static double Normalise(Span<double> x)
    {
        double norm = Math.Sqrt(Dot(x, x));
        foreach (ref double value in x)
        {
            value /= norm;
        }

        return norm;
    }

    /// <summary>A factor times the numbers of an array from some place on.</summary>
    public readonly record struct Term(double[] Array, int Start, double Factor)
    {
        public ReadOnlySpan<double> From(int skip) => Array.AsSpan(Start + skip);
    }
}
