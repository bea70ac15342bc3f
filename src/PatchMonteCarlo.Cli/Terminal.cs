using System.Diagnostics;

namespace PatchMonteCarlo.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Errors, bool IsInteractive = false)
{
    // A log gets a line of progress no more often than this.
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly Lock gate = new();

    /// <summary>
    /// A line that stays. Control characters from the user's text cannot break it, or steer the terminal.
    /// </summary>
    public void Note(string message)
    {
        EndProgress();
        Errors.WriteLine($"patchmc: {string.Concat(message.Select(c => char.IsControl(c) ? ' ' : c))}");
    }

    /// <summary>A line that the next one replaces on a terminal.</summary>
    public void Progress(string message)
    {
        lock (gate)
        {
            if (IsInteractive)
            {
                Errors.Write($"\r\e[K{message}");
            }
            else if (sinceProgress.Elapsed >= LogInterval)
            {
                Errors.WriteLine(message);
                sinceProgress.Restart();
            }
        }
    }

    public void EndProgress()
    {
        if (IsInteractive)
        {
            Errors.Write("\r\e[K");
        }
    }
}
