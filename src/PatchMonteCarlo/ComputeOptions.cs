namespace PatchMonteCarlo;

/// <summary>How a computation uses the machine. None of it changes a result.</summary>
internal sealed record ComputeOptions
{
    /// <summary>How many threads work at once. By default one on each core.</summary>
    public int Threads
    {
        get;
        init => field = Inputs.Threads.Check(value);
    } = Environment.ProcessorCount;

    /// <summary>Told in a few words how far the work is, from several threads.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Ends the work soon, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
