using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Tests.Library;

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

    [Fact]
    public void AStuckChainIsNamedAndGetsNoErrorOfZero()
    {
        double[] stuck = [.. Enumerable.Repeat(0.1, 2000)];
        Assert.Null(Autocorrelation.Of([stuck]));
        Assert.Equal([RunProblemKind.Stuck], Problems(Series.Autoregressive(0, 2000, 1), stuck));
    }

    [Fact]
    public void DiagnosticsNameEachFaultOfARun()
    {
        // A sound run trips one of the two tests with a chance of 2e-5. Each planted fault is over 10 σ.
        double[] Sound(int seed) => Series.Autoregressive(0.3, 500, seed);
        Assert.Empty(Problems(Sound(1), Sound(2), Sound(3)));
        Assert.Equal([RunProblemKind.ReplicasDisagree], Problems(Sound(1), Sound(2), [.. Sound(3).Select(x => x + 1)]));
        Assert.Equal(
            [RunProblemKind.NotWarmedUp],
            Problems([.. Sound(1).Select((x, i) => x + 8 * Math.Exp(-i / 20.0))])
        );
        Assert.Equal([RunProblemKind.TooShort], Problems(Series.Autoregressive(0.95, 200, 1)));
        Assert.Equal(
            [RunProblemKind.TooShort],
            Problems([.. Enumerable.Range(0, 100).Select(seed => Series.Autoregressive(0, 4, seed))])
        );
    }

    [Fact]
    public void ReplicasDisagreeFromFishersThresholdOn()
    {
        // Three replicas of ±1 by turns, offset by -d, 0 and d. Their last 180 entries give F = 179 d², with 2 and 180
        // degrees of freedom, and the tail (1 + F/90)⁻⁹⁰ is 1e-5 at F = 12.28.
        static double[][] Run(double f) =>
            [.. Enumerable.Range(-1, 3).Select(k => Alternating(200, k * Math.Sqrt(f / 179)))];
        Assert.Empty(Problems(Run(12.2)));
        Assert.Equal([RunProblemKind.ReplicasDisagree], Problems(Run(12.4)));
        Assert.Contains(" 300.0 times ", Assert.Single(Diagnostics.Check([("x", Run(90_000))], 1)).Message);
    }

    [Fact]
    public void ShortChainsAreJudgedOnlyIfEachLastsTenTimesTau()
    {
        // τ is ½, so five entries are enough and four are not. The last replica lies far off.
        static double[][] Run(int length) => [.. Enumerable.Range(0, 50).Select(k => Alternating(length, k / 49 * 9))];
        Assert.Equal([RunProblemKind.ReplicasDisagree], Problems(Run(5)));
        Assert.Equal([RunProblemKind.TooShort], Problems(Run(4)));
    }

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
    public void ARunThatIsTooShortIsToldHowLongToBe()
    {
        // τ is ½. Fifty replicas need ten τ each, 5 entries where they have 4. Three times that, at 70 sweeps an entry,
        // is 1050 sweeps, and is rounded up.
        double[][] replicas = [.. Enumerable.Range(0, 50).Select(_ => Alternating(4, 0))];
        double[][] longer = [.. Enumerable.Range(0, 50).Select(_ => Alternating(6, 0))];
        Assert.EndsWith(
            "times of y; run about 2000 sweeps",
            Assert.Single(Diagnostics.Check([("x", longer), ("y", replicas)], 70)).Message
        );
    }

    [Fact]
    public void TheAdviceCountsFromTheMeanLengthOfTheReplicas()
    {
        static string Advice(IEnumerable<double[]> replicas) =>
            Assert.Single(Diagnostics.Check([("x", [.. replicas])], 70)).Message;

        // Lengths of 2 and 6 are as good as 4 throughout.
        Assert.EndsWith(" 2000 sweeps", Advice(Enumerable.Range(0, 50).Select(k => Alternating(2 + k % 2 * 4, 0))));

        // Single entries show only that τ is at least 1. Three times ten of those are 2100 sweeps.
        Assert.EndsWith(" 3000 sweeps", Advice(Enumerable.Range(0, 100).Select(k => new double[] { k })));
    }

    [Fact]
    public void AModeThatShowsOnlyBetweenReplicasMakesARunTooShort()
    {
        // Within each replica τ is 2, and the run lasts 200 of those. The offsets are about 4 σ apart: too little to
        // prove a disagreement, but they never decay.
        double[] noise = Series.Autoregressive(0.6, 200, 1);
        double[] Replica(double offset) => Array.ConvertAll(noise, value => value + offset);
        Assert.Empty(Problems(Replica(0), Replica(0)));
        Assert.Equal([RunProblemKind.TooShort], Problems(Replica(-0.45), Replica(0.45)));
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

    [Fact]
    public void ExtrapolationIsTheWeightedInterceptInTheStepSquared()
    {
        // Through two points the intercept is (4 m₁ - m₂)/3.
        Estimate two = Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.6, new(5, 0.9))]);
        Expect.AllClose([1, 0.5], [two.Value, two.Error], Tolerance.Rounding);
        Expect.Close(
            1,
            Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.6, new(5, 0.9)), (0.1, new(9, 1e7))]).Value,
            Tolerance.LongSum
        );
        const string Message = "points must hold two or more different steps, each with a positive error";
        Expect.Refusal(Message, () => Extrapolation.InStepSquared([(0.3, new(2, 0.3)), (0.3, new(5, 0.9))]));
        Expect.Refusal(Message, () => Extrapolation.InStepSquared([(0.3, new(2, 0)), (0.6, new(5, 0.9))]));
    }

    private static double[] Alternating(int length, double mean) =>
        [.. Enumerable.Range(0, length).Select(i => mean + i % 2 * 2 - 1)];

    private static RunProblemKind[] Problems(params double[][] replicas) =>
        [.. Diagnostics.Check([("x", replicas), ("y", replicas)], 1).Select(problem => problem.Kind)];
}
