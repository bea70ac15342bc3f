using System.Runtime.InteropServices;

namespace PatchMonteCarlo.Cli;

/// <summary>
/// Turns each signal by which a shell or a batch system asks a process to end into a request to save and stop. A signal
/// that is ignored from the start, as under nohup, stays ignored.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    // .NET has no names for these. On macOS its runtime needs SIGUSR1 itself.
    private const PosixSignal Alarm = (PosixSignal)14;
    private const PosixSignal CpuLimit = (PosixSignal)24;
    private const PosixSignal FileLimit = (PosixSignal)25;
    private static readonly PosixSignal[] UserSignalsOfLinux = [(PosixSignal)10, (PosixSignal)12];

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public StopSignals()
    {
        List<PosixSignal> signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        if (!OperatingSystem.IsWindows())
        {
            signals.AddRange([Alarm, CpuLimit, .. OperatingSystem.IsLinux() ? UserSignalsOfLinux : []]);
        }

        registrations.AddRange(signals.Select(signal => PosixSignalRegistration.Create(signal, Stop)));
    }

    public CancellationToken Token => source.Token;

    /// <summary>Lets a write beyond the size limit of files fail like any other, where it would kill.</summary>
    public static PosixSignalRegistration? IgnoreFileLimit() =>
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileLimit, signal => signal.Cancel = true);

    /// <summary>Does some work that may be told to stop. Returns whether it ran to its end.</summary>
    public static bool UntilStopped(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>The source is left to the collector, since a signal may still be on its way.</summary>
    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        source.Cancel();
    }
}
