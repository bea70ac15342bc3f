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
        var partial = Vector256<double>.Zero;
        for (int i = 0; i < a.Length; i++)
        {
            partial += a[i] * b[i];
        }

        double sum = partial[0] + partial[1] + partial[2] + partial[3];
        for (int i = a.Length * Vector256<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>y += factor x.</summary>
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        var a = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var b = MemoryMarshal.Cast<double, Vector256<double>>(y)[..a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            b[i] += factor * a[i];
        }

        for (int i = a.Length * Vector256<double>.Count; i < x.Length; i++)
        {
            y[i] += factor * x[i];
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
}
