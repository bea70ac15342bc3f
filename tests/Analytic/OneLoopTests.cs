using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The coefficients that the one-loop sum derives.</summary>
public class OneLoopTests
{
    [Fact]
    public void OneLoopCoefficientsMatchThePublishedOnes()
    {
        // γ₅ is published with an error of 1e-7; the lattice sum below decides it.
        static double[] Gammas(Su2Coefficients c) => [c.Gamma1, c.Gamma2, c.Gamma3, c.Gamma4, c.Gamma5, c.Gamma6];
        Assert.All(
            Gammas(new()).Zip(Gammas(OneLoopSum.Derive())),
            pair => Expect.Relative(pair.First, pair.Second, 1e-7)
        );
    }

    [Fact]
    public void Gamma5MatchesTheDirectLatticeSum()
    {
        // The coefficient of x⁴y² in |k + C| falls like k⁻⁵, so cubes of half-width N + ½ converge in powers of 1/(N +
        // ½)².
        static double Term(double x2, double y2, double r2) =>
            (3 - (30 * x2 + 15 * y2) / r2 + (35 * x2 + 210 * y2) * x2 / (r2 * r2) - 315 * x2 * x2 * y2 / (r2 * r2 * r2))
            / (16 * Math.Pow(r2, 2.5));
        static double Cube(int n) =>
            2
            / Math.Pow(2 * Math.PI, 5)
            * (
                from i in Enumerable.Range(0, n + 1)
                from j in Enumerable.Range(0, n + 1)
                from k in Enumerable.Range(0, n + 1)
                where i + j + k > 0
                select (1 + Math.Sign(i))
                    * (1 + Math.Sign(j))
                    * (1 + Math.Sign(k))
                    * Term(i * i, j * j, i * i + j * j + k * k)
            ).Sum();
        int[] sizes = [32, 24, 16, 12, 8];
        Estimate sum = Numerics.Richardson.AtZero(
            [.. sizes.Select(n => Math.Pow(n + 0.5, -2))],
            [.. sizes.Select(Cube)]
        );
        Expect.Relative(sum.Value, OneLoopSum.Derive().Gamma5, Tolerance.LongSum);
    }
}
