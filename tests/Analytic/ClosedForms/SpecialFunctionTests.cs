using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Analytic;

public class SpecialFunctionTests
{
    [Theory]
    [InlineData(4, 6.1442e-6, 1.508098011896646e-24)]
    [InlineData(2, 3350.507, -2.984622653804074e-4)]
    [InlineData(0, 0, 1)]
    [InlineData(3, 0, 0)]
    public void BesselFunctionsAtTheExtremes(int l, double x, double expected) =>
        Expect.Relative(expected, SphericalBessel.J(l, x), Tolerance.LongSum);

    [Fact]
    public void ScaledBesselFunctionsAtZero() =>
        Assert.Equal([1, 0], new[] { SphericalBessel.ScaledI(0, 0), SphericalBessel.ScaledI(2, 0) });

    // j_1000(1) underflows. The series of the logarithm is -z/(2(2l + 3)), with a second term of 3e-11.
    [Fact]
    public void TheReducedLogarithmIsFiniteWhereTheFunctionUnderflows() =>
        Expect.Close(-1.0 / (2 * 2003), SphericalBessel.LogReduced(1000, 1), 1e-10);

    [Fact]
    public void BesselZerosAreFoundInOrderOrNotAtAll()
    {
        // The roots of tan x = x, from Abramowitz and Stegun's table 4.19.
        Expect.AllClose([4.49341, 7.72525, 10.90412], SphericalBessel.Zeros(1).Take(3), 5e-6);
        Assert.Contains(
            "cap",
            Assert.Throws<ComputationException>(() => SphericalBessel.Zeros(20_000).First()).Message
        );
    }

    [Fact]
    public void QuadratureIsExactForAPolynomial() =>
        Expect.Relative(
            (Math.Pow(3, 40) - 1) / 40,
            Quadrature.Uniform(1, 3, 3).Integrate(x => Math.Pow(x, 39)),
            Tolerance.Rounding
        );

    [Fact]
    public void LegendrePolynomialsAndTheirEndSlopes()
    {
        Expect.Close((5 * 0.027 - 3 * 0.3) / 2, Legendre.P(3, 0.3), Tolerance.Rounding);
        Assert.Equal(
            [6, 6, -10],
            new[] { Legendre.EndSlope(3, 1), Legendre.EndSlope(3, -1), Legendre.EndSlope(4, -1) }
        );
    }

    // From the closed forms for small spins.
    [Fact]
    public void WignerSymbolsHaveTheirTabulatedSigns()
    {
        Expect.AllClose(
            [-Math.Sqrt(1.0 / 3), Math.Sqrt(2.0 / 15), 0, 0],
            [Wigner.ThreeJ(1, 1, 0), Wigner.ThreeJ(1, 2, 1), Wigner.ThreeJ(1, 1, 1), Wigner.ThreeJ(1, 1, 4)],
            Tolerance.Rounding
        );
        Expect.AllClose(
            [1.0 / 6, -1.0 / 3, -3.0 / 70, 0],
            [
                Wigner.SixJ(1, 1, 1, 1, 1, 1),
                Wigner.SixJ(1, 1, 1, 0, 1, 1),
                Wigner.SixJ(2, 2, 2, 2, 2, 2),
                Wigner.SixJ(1, 1, 1, 3, 1, 1),
            ],
            Tolerance.Rounding
        );
    }
}
