using System.Runtime.CompilerServices;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// Elementary functions as short series, good to single precision. The runtime's own differ between processors, and
/// work in doubles.
/// </summary>
internal static class LaneMath<T>
    where T : struct, IReal<T>, ILanes<T>
{
    /// <summary>log x, from log m = 2 artanh((m - 1)/(m + 1)) for the mantissa.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log(T x)
    {
        const double Ln2 = 0.6931471805599453;
        T m = T.Mantissa(x, out T exponent);
        T s = (m - 1.0) / (m + 1.0);
        T s2 = s * s;
        return exponent * Ln2 + s * (2.0 + s2 * (2.0 / 3 + s2 * (2.0 / 5 + s2 * (2.0 / 7))));
    }

    /// <summary>Turns uniform numbers into normal ones, pair by pair, by the Box-Muller method.</summary>
    public static void ToNormal(Span<T> values)
    {
        for (int i = 0; i + 1 < values.Length; i += 2)
        {
            T radius = T.Sqrt(-2.0 * Log(values[i]));

            // Half the angle lies within ±π/2, where the Taylor series are short.
            T h = (values[i + 1] - 0.5) * Math.PI;
            T q = h * h;

            // Horner's rule, from the highest power down.
            T sin = 1.0 / 362880 - q * (1.0 / 39916800);
            sin = 1.0 / 5040 - q * sin;
            sin = 1.0 / 120 - q * sin;
            sin = 1.0 / 6 - q * sin;
            sin = h * (1.0 - q * sin);

            T cos = 1.0 / 3628800 - q * (1.0 / 479001600);
            cos = 1.0 / 40320 - q * cos;
            cos = 1.0 / 720 - q * cos;
            cos = 1.0 / 24 - q * cos;
            cos = 0.5 - q * cos;
            cos = 1.0 - q * cos;

            values[i] = radius * (cos * cos - sin * sin);
            values[i + 1] = radius * (2.0 * sin * cos);
        }
    }
}
