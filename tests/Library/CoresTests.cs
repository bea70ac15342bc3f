namespace PatchMonteCarlo.Tests.Library;

public class CoresTests
{
    [Fact]
    public void OneThreadNeverRunsTwoJobsAtOnce()
    {
        // The pause only gives a second thread time to join in. With one thread no pause can fail the test.
        int running = 0;
        var company = new int[4];
        Cores.ForEach(
            Enumerable.Range(0, company.Length),
            threads: 1,
            job =>
            {
                company[job] = Interlocked.Increment(ref running);
                Thread.Sleep(20);
                Interlocked.Decrement(ref running);
            }
        );
        Assert.Equal([1, 1, 1, 1], company);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void LoopsWithinJobsShareTheThreadsOfTheOuterLoop(int threads)
    {
        int running = 0;
        var company = new int[3, 4];
        void Inner(int outer, int inner)
        {
            company[outer, inner] = Interlocked.Increment(ref running);
            Thread.Sleep(10);
            Interlocked.Decrement(ref running);
        }

        Cores.ForEach([0, 1, 2], threads, outer => Cores.ForEach([0, 1, 2, 3], 4, inner => Inner(outer, inner)));
        Assert.All(company.Cast<int>(), count => Assert.InRange(count, 1, threads));
    }

    [Fact]
    public void JobsLeaveThePoolToTimersAndSignals() =>
        Cores.ForEach([0, 1], 2, _ => Assert.False(Thread.CurrentThread.IsThreadPoolThread));

    [Fact]
    public void AJobsExceptionReachesTheCallerUnwrapped() =>
        Assert.Throws<ComputationException>(() => Cores.ForEach([1], 2, _ => throw new ComputationException("No.")));
}
