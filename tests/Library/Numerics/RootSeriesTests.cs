using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Coefficients of exp(√ε) = 1 + √ε + ε/2 + …, and what a foreign power does to them.</summary>
public class RootSeriesTests
{
    // Each order divides by a √ε of about 0.01, and so costs two digits.
    [Theory]
    [InlineData(0, 1, 1e-7)]
    [InlineData(1, 1, 1e-5)]
    [InlineData(2, 0.5, 1e-3)]
    public void ACoefficientLiesWithinItsSmallError(int order, double exact, double largestError)
    {
        StepLimit found = RootSeries.Coefficient(Points(_ => 0), order, window: 6);
        Assert.Equal((Trend.Settles, false), (found.Trend, found.IsSlow));
        Expect.Close(exact, found.Value.Value, found.Value.Error);
        Assert.InRange(found.Value.Error, 0, largestError);
    }

    [Theory]
    [InlineData(1e-8, -0.5)]
    [InlineData(-1e-8, -0.5)]
    [InlineData(-1e-5, -0.25)]
    [InlineData(1e-12, -1.5)]
    public void EvenATinyNegativePowerLeavesNoLimit(double size, double power) =>
        Assert.Equal(size > 0 ? Trend.Rises : Trend.Falls, Limit(step => size * Math.Pow(step, power)).Trend);

    [Fact]
    public void NorDoesALogarithm() => Assert.Equal(Trend.Unclear, Limit(step => 1e-4 * Math.Log(step)).Trend);

    [Theory]
    [InlineData(0.01)]
    [InlineData(-0.01)]
    public void APowerCloseToZeroShowsNeitherALimitNorADivergence(double power) =>
        Assert.Equal(Trend.Unclear, Limit(step => 0.01 * Math.Pow(step, power)).Trend);

    // A slow swing looks like a limit near its turning points, and like a divergence beyond them.
    [Theory]
    [InlineData(0.03)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(4)]
    public void NorDoesASwingAtAnyPhase(double frequency) =>
        Assert.All(
            Enumerable.Range(0, 63),
            k => Assert.Equal(Trend.Unclear, Limit(step => Math.Cos(frequency * Math.Log(step) + 0.1 * k)).Trend)
        );

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.25, true)]
    [InlineData(0.75, false)]
    public void TheErrorCoversAFractionalPower(double power, bool isSlow)
    {
        StepLimit limit = Limit(step => 0.01 * Math.Pow(step, power));
        Assert.Equal((Trend.Settles, isSlow), (limit.Trend, limit.IsSlow));
        Expect.Close(1, limit.Value.Value, limit.Value.Error);
        Assert.InRange(limit.Value.Error, 0, 3 * Math.Abs(limit.Value.Value - 1));
    }

    private static StepLimit Limit(Func<double, double> added) => RootSeries.Coefficient(Points(added), 0, window: 6);

    // Each point is off by its whole error, which grows like that of an energy.
    private static (double, Estimate)[] Points(Func<double, double> added) =>
        [
            .. from k in Enumerable.Range(0, 12)
            let step = Math.ScaleB(3e-5, k)
            let error = 2e-15 / step
            select (step, new Estimate(Math.Exp(Math.Sqrt(step)) + added(step) + (k % 2 == 0 ? error : -error), error)),
        ];
}
