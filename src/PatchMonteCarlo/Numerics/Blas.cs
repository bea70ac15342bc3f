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
        for (int i = 1; i < a.Length; i += 2)
        {
            even += a[i - 1] * b[i - 1];
            odd += a[i] * b[i];
        }

        Vector256<double> partial = (a.Length % 2 == 0 ? even : even + a[^1] * b[^1]) + odd;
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
        foreach (var (vector, factor) in vectors.Zip(coefficients))
        {
            AddScaled(sum, factor, vector);
        }

        return sum;
    }

    /// <summary>Scales x to unit length, and returns the length it had.</summary>
    public static double Normalise(Span<double> x)
    {
        double norm = Math.Sqrt(Dot(x, x));
        TensorPrimitives.Divide(x, norm, x);
        return norm;
    }
}
