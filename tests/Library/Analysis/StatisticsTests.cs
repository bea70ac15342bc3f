using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The jackknife and the Γ method.</summary>
public class StatisticsTests
{
    [Theory]
    [InlineData(4, 1, 0.64549722)]
    [InlineData(8, 2, 1.29099445)]
    [InlineData(9, 2, 1.29099445)]
    public void JackknifeGivesTheErrorOfTheMean(int count, int block, double error)
    {
        double[][] blocks = Jackknife.Blocks(
            [
                [.. Enumerable.Range(1, count).Select(x => new double[] { x })],
            ],
            block
        );
        Expect.Close(error, Math.Sqrt(Jackknife.Covariance(blocks, mean => mean)[0, 0]), Tolerance.Amplified);
    }

    [Theory]
    [InlineData(0.5, 1, new[] { 200, 200 })]
    [InlineData(2, 10, new[] { 200, 200 })]
    [InlineData(5, 12, new[] { 200, 200 })]
    [InlineData(5, 7, new[] { 7, 400 })]
    public void BlocksLastSeveralTimesButStayManyAndFitEveryReplica(double tau, int length, int[] replicas) =>
        Assert.Equal(length, Jackknife.BlockLength(tau, replicas));

    [Fact]
    public void JackknifeLeavesOneOut()
    {
        // The squared means of 1, 2, 6 without one of them are 16, 12.25 and 2.25.
        double[] squares = [16, 12.25, 2.25];
        Expect.Close(
            squares.Sum(s => Math.Pow(s - squares.Average(), 2)) * 2 / 3,
            Jackknife.Covariance(
                [
                    [1],
                    [2],
                    [6],
                ],
                mean => [mean[0] * mean[0]]
            )[0, 0],
            Tolerance.Rounding
        );
    }

    [Theory]
    [InlineData(0.8, 4.5)]
    [InlineData(0, 0.5)]
    public void AutocorrelationTimeOfAnAutoregression(double rho, double tau)
    {
        var found = Autocorrelation.Of([Series.Autoregressive(rho, 4000, 1), Series.Autoregressive(rho, 4000, 2)])!;
        Expect.Statistically(tau, new(found.Tau, found.TauError), "τ");
        Expect.Statistically(0, new(found.Mean, found.Error), "the mean");
        Assert.InRange(found.TauError / found.Tau, 0.02, 0.2);
    }

    [Fact]
    public void GammaMethodByHand()
    {
        // Deviations -1 -1 1 1 in each replica: Γ(0) = 1 and Γ(1) = 1/3. The window closes at W = 1.
        var found = Autocorrelation.Of(
            [
                [1, 1, 3, 3],
                [3, 3, 1, 1],
            ]
        )!;
        double tau = (0.5 + 1.0 / 3) * (1 + 3.0 / 8);
        Expect.AllClose(
            [2, Math.Sqrt(2 * tau / 8), tau, tau * Math.Sqrt(6.0 / 8), 8.0 / 3],
            [found.Mean, found.Error, found.Tau, found.TauError, found.Freedom],
            Tolerance.Rounding
        );
        Assert.Equal(
            0.5,
            Autocorrelation
                .Of(
                    [
                        [1, 3, 1, 3, 1, 3],
                        [2],
                    ]
                )!
                .Tau
        );
    }

    [Fact]
    public void WindowEndsAtHalfTheChainWhateverTheMean()
    {
        // Deviations ±(1, 2, 2, 3): Γ = 4.5, 4 and 4 at the lags 0, 1 and 2, which is far from having decayed.
        double[] shape = [1, 2, 2, 3];
        var found = Autocorrelation.Of(
            [.. Enumerable.Range(0, 200).Select(k => shape.Select(x => 7 + (k % 2 * 2 - 1) * x).ToArray())]
        )!;
        Expect.AllClose([7, (0.5 + 8 / 4.5) * (1 + 5.0 / 800)], [found.Mean, found.Tau], Tolerance.Rounding);

        double[] series = Series.Autoregressive(0.7, 100, 3);
        Expect.Close(
            Autocorrelation.Of([series])!.Tau,
            Autocorrelation
                .Of(
                    [
                        [.. series.Select(x => x + 50)],
                    ]
                )!
                .Tau,
            Tolerance.LongSum
        );
    }
}
