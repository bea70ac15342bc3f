using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>From a correlator to its effective masses, and from those to a window and a fit.</summary>
public class PlateauTests
{
    [Fact]
    public void GeneralisedEigenvaluesKeepTheirOrder()
    {
        var z = Matrix<double>.Build.DenseOfRowArrays([1, 1], [1, -0.5]);
        Matrix<double> C(int t) =>
            z * Matrix<double>.Build.DenseOfDiagonalArray([Math.Exp(-t / 2.0), Math.Exp(-t)]) * z.Transpose();
        Vector<double> ground = Projection.Eigenvector(C(2), C(3), 0)!;
        Vector<double> excited = Projection.Eigenvector(C(2), C(3), 1)!;
        Expect.AllClose(
            [1.648721, 0.606531, Math.E],
            [ground * C(1) * ground, ground * C(3) * ground, excited * C(1) * excited],
            5e-7
        );
        Assert.Null(Projection.Eigenvector(C(2), C(3), 2));
    }

    [Theory]
    [InlineData(0.2, 32)]
    [InlineData(0.2, 31)]
    [InlineData(3, 32)]
    public void PeriodicEffectiveMassIsFlatWhereverItIsDefined(double mass, int period)
    {
        double[] correlator =
        [
            .. Enumerable.Range(0, period + 1).Select(t => Math.Exp(-mass * t) + Math.Exp(-mass * (period - t))),
        ];
        double?[] masses = [.. Enumerable.Range(0, period).Select(t => EffectiveMass.At(correlator, t, period))];
        Assert.Equal(period % 2, masses.Count(m => m is null));
        Assert.All(masses.OfType<double>(), m => Expect.Close(mass, m, Tolerance.LongSum));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void ThePathsMiddleMayLieBetweenTwoLags(double mass) =>
        Expect.Relative(
            mass,
            EffectiveMass.At([Math.Cosh(0.75 * mass), Math.Cosh(0.25 * mass)], 0, 1.5)!.Value,
            Tolerance.LongSum
        );

    [Fact]
    public void ACorrelatorThatReachesZeroHasNoSignal()
    {
        Assert.Equal(
            [Math.Log(2), null, null, null],
            Enumerable.Range(0, 4).Select(t => EffectiveMass.At([1, 0.5, 0, -0.1, 0.1], t, null))
        );
        Assert.Null(EffectiveMass.At([0, 1], 0, null));
        Assert.Null(EffectiveMass.At([1, 1], 0, 10));
    }

    [Theory]
    [InlineData(1, 0, new[] { 1.034, 1.0, 1.01, 0.99 })]
    [InlineData(2, 0, new[] { 1.035, 1.0, 1.01, 0.99 })]
    [InlineData(1, 0, new[] { 0.5, 1.0, 1.01, 0.99 })]
    [InlineData(3, 0.1, new[] { 2, 1.5, 1.1, 1 })]
    public void WindowStartsOneLagAfterTheLastVisibleFall(int start, double bias, double[] masses)
    {
        // Errors of 0.01 make the first fall visible above 3 × 0.01 √(4/3) = 0.0346.
        var fit = PlateauFit.Choose(masses, new double[4], 1e-4 * Matrix<double>.Build.DenseIdentity(4), 100);
        Assert.Equal(start, fit.Start);
        Expect.AllClose([1, bias], [fit.Value, fit.Bias], Tolerance.Rounding);
        Assert.Equal(start == 3, fit.PValue is null);
    }

    // The windows from 1, 2 and 3 on have the errors 0.0058, 0.0071 and 0.01, and tolerate a quarter of those.
    [Theory]
    [InlineData(1, 0.0014, new[] { 9, 0.0042, 0, 0 })]
    [InlineData(2, 0, new[] { 9, 0.0045, 0, 0 })]
    [InlineData(1, 0, new[] { 0, -0.1, 0, 0 })]
    [InlineData(3, 0.05, new[] { 0.4, 0.2, 0.1, 0.05 })]
    public void WindowWaitsUntilTheBoundOnExcitedStatesIsNegligible(int start, double bias, double[] bounds)
    {
        var fit = PlateauFit.Choose([1, 1, 1, 1], bounds, 1e-4 * Matrix<double>.Build.DenseIdentity(4), 100);
        Assert.Equal(start, fit.Start);
        Expect.Close(bias, fit.Bias, Tolerance.Rounding);
    }

    [Fact]
    public void AFallOfJustThreeSigmaIsVisibleAndABoundOfJustAQuarterIsNegligible()
    {
        static Matrix<double> Variances(params double[] diagonal) => CreateMatrix.DenseOfDiagonalArray(diagonal);
        Assert.Equal(3, PlateauFit.Choose([4, 1], [0, 0], Variances(0.5, 0.5), 100).Bias);
        Assert.Equal(1, PlateauFit.Choose([1, 1, 1], [0, 0.25, 0.25], Variances(2, 2, 2), 100).Start);
        Assert.StartsWith(
            "A plateau needs two",
            Assert.Throws<ArgumentException>(() => PlateauFit.Choose([1], [0], Variances(1), 100)).Message
        );
    }

    [Fact]
    public void CorrelationMakesASmallFallVisible()
    {
        // A fall of 0.02 is 1.4 σ between independent points, and 4.5 σ at a correlation of 0.9.
        static double Bias(double rho) =>
            PlateauFit
                .Choose([1.02, 1], [0, 0], 1e-4 * Matrix<double>.Build.DenseOfRowArrays([1, rho], [rho, 1]), 100)
                .Bias;
        Expect.AllClose([0, 0.02], [Bias(0), Bias(0.9)], Tolerance.Rounding);
    }

    [Fact]
    public void FitWeightsPointsByTheirErrors()
    {
        var covariance = Matrix<double>.Build.DenseOfDiagonalArray([1, 1, 2, 2]);
        var fit = PlateauFit.Choose([0, 1, 6, 3], new double[4], covariance, 10);

        // χ² = 1.75² + 3.25²/2 + 0.25²/2, and Hotelling's tail for two degrees of freedom is (1 + χ²/9)⁻⁴.
        Expect.AllClose([0.5, 0.25, 0.25], fit.Weights, Tolerance.Rounding);
        Expect.AllClose(
            [2.75, Math.Pow(1 + 8.375 / 9, -4), Math.Sqrt(72.0 / 42)],
            [fit.Value, fit.PValue!.Value, fit.Inflation],
            Tolerance.LongSum
        );
    }
}
