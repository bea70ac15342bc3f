namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>Lets sectors be solved side by side only while their bases fit in one budget of memory together.</summary>
/// <param name="budget">The bytes that they share. A basis that needs more runs alone.</param>
internal sealed class MemoryGate(long budget)
{
    private readonly object gate = new();
    private long inUse;

    /// <summary>Waits until there is room for so many bytes, and runs the job.</summary>
    public T Run<T>(long bytes, Func<T> job)
    {
        Enter(bytes);
        try
        {
            return job();
        }
        finally
        {
            Leave(bytes);
        }
    }

    private void Enter(long bytes)
    {
        lock (gate)
        {
            while (inUse > 0 && inUse + bytes > budget)
            {
                Monitor.Wait(gate);
            }

            inUse += bytes;

            // Left to itself, the collector lets discarded bases pile up to several times the live ones.
            if (GC.GetTotalMemory(forceFullCollection: false) + bytes > budget)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    private void Leave(long bytes)
    {
        lock (gate)
        {
            inUse -= bytes;
            Monitor.PulseAll(gate);
        }
    }
}
