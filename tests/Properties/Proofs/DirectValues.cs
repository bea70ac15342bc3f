using System.Numerics;
using PatchMonteCarlo.Proofs.Gauge;
using static System.Math;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A polynomial's value at three vectors, from the textbook sums and by none of the proof's rules.</summary>
internal static class DirectValues
{
    /// <param name="f">The polynomial.</param>
    /// <param name="x">The nine Cartesian components. They may lie beyond the wall.</param>
    public static double At(this Polynomial f, double[] x)
    {
        double[][] c = [.. x.Chunk(3)];
        Memo<(int, int, int), double> angular = new(l => Coupled([l.Item1, l.Item2, l.Item3], c));
        double Value(Term term) =>
            angular[(term[0].L, term[1].L, term[2].L)]
            * R(term[0], T(c[0])) * R(term[1], T(c[1])) * R(term[2], T(c[2]));
        return f.Terms.Sum(term => term.Value.Centre * Value(term.Key));
    }

    /// <summary>t^l P_n^(0, l + ½)(2t² - 1), by DLMF 18.5.8.</summary>
    public static double R(Radial radial, double t)
    {
        var (l, n) = radial;
        static double Binomial(double a, int k) =>
            Enumerable.Range(0, k).Aggregate(1.0, (p, j) => p * (a - j) / (j + 1));
        double Part(int s) => Binomial(n, n - s) * Binomial(n + l + 0.5, s) * Pow(t * t - 1, s) * Pow(t * t, n - s);
        return Pow(t, l) * Enumerable.Range(0, n + 1).Sum(Part);
    }

    private static double T(double[] c) => Sqrt(c.Sum(x => x * x)) / PI;

    // It is real if the sum of the l's is even, and imaginary if that is odd.
    private static double Coupled(int[] l, double[][] c)
    {
        Complex sum = 0;
        for (int m1 = -l[0]; m1 <= l[0]; m1++)
        {
            for (int m2 = Max(-l[1], -l[2] - m1); m2 <= Min(l[1], l[2] - m1); m2++)
            {
                sum += ThreeJ(l, [m1, m2, -m1 - m2]) * Y(l[0], m1, c[0]) * Y(l[1], m2, c[1]) * Y(l[2], -m1 - m2, c[2]);
            }
        }

        return sum.Real + sum.Imaginary;
    }

    // DLMF 34.2.4.
    private static double ThreeJ(int[] l, int[] m)
    {
        double triangle = F(l[0] + l[1] - l[2]) * F(l[0] - l[1] + l[2]) * F(l[1] + l[2] - l[0]) / F(l.Sum() + 1);
        double front = Sqrt(triangle * l.Zip(m, (j, k) => F(j + k) * F(j - k)).Aggregate((a, b) => a * b));
        double Part(int s)
        {
            int[] n = [s, l[0] + l[1] - l[2] - s, l[0] - m[0] - s, l[1] + m[1] - s];
            n = [.. n, l[2] - l[1] + m[0] + s, l[2] - l[0] - m[1] + s];
            return n.Min() < 0 ? 0 : Pow(-1, s) / n.Select(F).Aggregate((a, b) => a * b);
        }

        return Pow(-1, l[0] - l[1] - m[2]) * front * Enumerable.Range(0, l.Sum() + 1).Sum(Part);
    }

    // With the phase of Condon and Shortley, as a sum of monomials in the unit vector.
    private static Complex Y(int l, int m, double[] c)
    {
        Complex up = new Complex(c[0], c[1]) / (PI * T(c));
        double z = c[2] / (PI * T(c));
        static Complex Power(Complex x, int n) => n == 0 ? 1 : x * Power(x, n - 1);
        Complex sum = 0;
        for (int q = Max(0, -m); 2 * q + m <= l; q++)
        {
            int p = q + m;
            Complex across = Power(-up / 2, p) * Power(Complex.Conjugate(up) / 2, q);
            sum += across * Pow(z, l - p - q) / (F(p) * F(q) * F(l - p - q));
        }

        return Sqrt((2 * l + 1) / (4 * PI) * F(l + m) * F(l - m)) * sum;
    }

    private static double F(int n) => MathNet.Numerics.SpecialFunctions.Factorial(n);
}
