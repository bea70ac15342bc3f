using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace PatchMonteCarlo;

/// <summary>Runs a few long jobs side by side.</summary>
internal static class Cores
{
    /// <summary>A thread that comes free takes the next item. A job's exception reaches the caller unwrapped.</summary>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> job)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                job
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
