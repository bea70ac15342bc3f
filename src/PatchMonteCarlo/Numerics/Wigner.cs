using MathNet.Numerics;

namespace PatchMonteCarlo.Numerics;

/// <summary>Angular-momentum coupling for integer spins, by Racah's formulas.</summary>
internal static class Wigner
{
    private static readonly double[] LogFactorial = [.. Enumerable.Range(0, 512).Select(SpecialFunctions.FactorialLn)];

    public static bool IsTriangle(int a, int b, int c) => Math.Abs(a - b) <= c && c <= a + b;

    /// <summary>The 3j symbol with all three projections zero.</summary>
    public static double ThreeJ(int a, int b, int c)
    {
        if (!IsTriangle(a, b, c) || (a + b + c) % 2 != 0)
        {
            return 0;
        }

        int half = (a + b + c) / 2;
        double logNumerator = LogTriangle(a, b, c) + LogFactorial[half];
        double logSize = logNumerator - LogFactorial[half - a] - LogFactorial[half - b] - LogFactorial[half - c];
        return Sign(half) * Math.Exp(logSize);
    }

    /// <summary>The 6j symbol {a b c; d e f}.</summary>
    public static double SixJ(int a, int b, int c, int d, int e, int f)
    {
        if (!(IsTriangle(a, b, c) && IsTriangle(a, e, f) && IsTriangle(d, b, f) && IsTriangle(d, e, c)))
        {
            return 0;
        }

        // The sums over each of the four triangles, and over each of the three pairs of columns.
        int[] triangles = [a + b + c, a + e + f, d + b + f, d + e + c];
        int[] columns = [a + b + d + e, b + c + e + f, a + c + d + f];
        double logFront = LogTriangle(a, b, c) + LogTriangle(a, e, f) + LogTriangle(d, b, f) + LogTriangle(d, e, c);
        double sum = 0;
        for (int z = triangles.Max(); z <= columns.Min(); z++)
        {
            double logDenominator = 0;
            foreach (int triangle in triangles)
            {
                logDenominator += LogFactorial[z - triangle];
            }

            foreach (int pair in columns)
            {
                logDenominator += LogFactorial[pair - z];
            }

            sum += Sign(z) * Math.Exp(logFront + LogFactorial[z + 1] - logDenominator);
        }

        return sum;
    }

    public static int Sign(int power) => power % 2 == 0 ? 1 : -1;

    private static double LogTriangle(int a, int b, int c) =>
        (LogFactorial[a + b - c] + LogFactorial[a - b + c] + LogFactorial[b + c - a] - LogFactorial[a + b + c + 1]) / 2;
}
