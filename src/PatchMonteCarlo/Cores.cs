using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace PatchMonteCarlo;

/// <summary>Runs a few long jobs side by side.</summary>
internal static class Cores
{
    // The threads of the outermost loop that the current job belongs to.
    private static readonly AsyncLocal<TaskScheduler?> Team = new();

    /// <summary>A thread that comes free takes the next item. A job's exception reaches the caller unwrapped.</summary>
    /// <remarks>
    /// A loop within a job starts no threads of its own. Those of the outer loop join it when they have run out of
    /// jobs, so the outermost count of threads holds for all the work.
    /// </remarks>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> job)
    {
        TaskScheduler? outer = Team.Value;
        Team.Value = outer ?? new ConcurrentExclusiveSchedulerPair(new OwnThreads(), threads).ConcurrentScheduler;
        try
        {
            Parallel.ForEach(
                Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, TaskScheduler = Team.Value },
                job
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
        finally
        {
            Team.Value = outer;
        }
    }

    /// <summary>Keeps long jobs off the runtime's pool, where they would hold up timers and signals.</summary>
    private sealed class OwnThreads : TaskScheduler
    {
        protected override void QueueTask(Task task) =>
            new Thread(() => TryExecuteTask(task)) { IsBackground = true }.Start();

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

        protected override IEnumerable<Task> GetScheduledTasks() => [];
    }
}
