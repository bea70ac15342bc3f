namespace PatchMonteCarlo;

/// <summary>How a computation uses the machine.</summary>
public sealed record ComputeOptions
{
    /// <summary>How many threads work at once; by default one on each core. It changes no result.</summary>
    public int Threads
    {
        get;
        init => field = Inputs.Threads.Check(value);
    } = Environment.ProcessorCount;

    /// <summary>
    /// The bytes that the work may hold. A solver stops at the last basis that fits, and says so if that is too rough.
    /// A simulation that would not fit is refused. By default the solvers of a process share 2 GB, and a simulation
    /// may take half of the machine's memory.
    /// </summary>
    public long? MemoryBudget
    {
        get;
        init => field = value is long bytes ? Require.InRange(bytes, 1, long.MaxValue, "memoryBudget") : null;
    }

    /// <summary>Told in a few words how far the work is, from several threads.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>
    /// Ends the work soon. A solver raises an <see cref="OperationCanceledException"/>; a simulation returns, and
    /// loses nothing.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Runs jobs side by side, such as the problems of a scan. The solvers and simulations within the jobs share these
    /// threads, and start none of their own. A job's exception reaches the caller as it is.
    /// </summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> job)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(job);
        void Start(T item)
        {
            Cancellation.ThrowIfCancellationRequested();
            job(item);
        }

        Cores.ForEach(items, Threads, Start);
    }
}
