using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>The faults of a run that its histories show.</summary>
public class DiagnosticsTests
{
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

    private static double[] Alternating(int length, double mean) =>
        [.. Enumerable.Range(0, length).Select(i => mean + i % 2 * 2 - 1)];

    private static RunProblemKind[] Problems(params double[][] replicas) =>
        [.. Diagnostics.Check([("x", replicas), ("y", replicas)], 1).Select(problem => problem.Kind)];
}
