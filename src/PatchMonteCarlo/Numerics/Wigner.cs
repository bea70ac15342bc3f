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
        int half = (a + b + c) / 2;
        return !IsTriangle(a, b, c) || (a + b + c) % 2 != 0
            ? 0
            : Sign(half)
                * Math.Exp(
                    LogTriangle(a, b, c)
                        + LogFactorial[half]
                        - LogFactorial[half - a]
                        - LogFactorial[half - b]
                        - LogFactorial[half - c]
                );
    }

    /// <summary>The 6j symbol {a b c; d e f}.</summary>
    public static double SixJ(int a, int b, int c, int d, int e, int f)
    {
        if (!(IsTriangle(a, b, c) && IsTriangle(a, e, f) && IsTriangle(d, b, f) && IsTriangle(d, e, c)))
        {
            return 0;
        }

        int t1 = a + b + c;
        int t2 = a + e + f;
        int t3 = d + b + f;
        int t4 = d + e + c;
        int q1 = a + b + d + e;
        int q2 = b + c + e + f;
        int q3 = a + c + d + f;
        double front = LogTriangle(a, b, c) + LogTriangle(a, e, f) + LogTriangle(d, b, f) + LogTriangle(d, e, c);
        double sum = 0;
        for (int z = Math.Max(Math.Max(t1, t2), Math.Max(t3, t4)); z <= Math.Min(q1, Math.Min(q2, q3)); z++)
        {
            double below =
                LogFactorial[z - t1]
                + LogFactorial[z - t2]
                + LogFactorial[z - t3]
                + LogFactorial[z - t4]
                + LogFactorial[q1 - z]
                + LogFactorial[q2 - z]
                + LogFactorial[q3 - z];
            sum += Sign(z) * Math.Exp(front + LogFactorial[z + 1] - below);
        }

        return sum;
    }

    public static int Sign(int power) => power % 2 == 0 ? 1 : -1;

    private static double LogTriangle(int a, int b, int c) =>
        (LogFactorial[a + b - c] + LogFactorial[a - b + c] + LogFactorial[b + c - a] - LogFactorial[a + b + c + 1]) / 2;
}
