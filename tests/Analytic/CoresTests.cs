namespace PatchMonteCarlo.Tests.Analytic;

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

    [Fact]
    public void AJobsExceptionReachesTheCallerUnwrapped() =>
        Assert.Throws<ComputationException>(() => Cores.ForEach([1], 2, _ => throw new ComputationException("No.")));
}
