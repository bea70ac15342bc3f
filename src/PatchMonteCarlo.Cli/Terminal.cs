using System.Diagnostics;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Errors">Standard error.</param>
/// <param name="IsInteractive">Whether that is a terminal that understands escape codes.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Errors, bool IsInteractive = false)
{
    private const string ClearLine = "\r\e[K";

    // A log gets a line of progress no more often than this.
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly Lock gate = new();

    public static Terminal OfConsole()
    {
        string? kind = Environment.GetEnvironmentVariable("TERM");
        bool understandsCodes = string.IsNullOrEmpty(kind) ? OperatingSystem.IsWindows() : kind != "dumb";
        return new(Console.Out, Console.Error, understandsCodes && !Console.IsErrorRedirected);
    }

    /// <summary>
    /// A line that stays. Control characters from the user's text cannot break it, or steer the terminal.
    /// </summary>
    public void Note(string message)
    {
        EndProgress();
        Tell($"patchmc: {string.Concat(message.Select(c => char.IsControl(c) ? ' ' : c))}{Errors.NewLine}");
    }

    /// <summary>To be called once, before the fast sampler starts.</summary>
    public void NoteIfSlow()
    {
        if (!Float8.IsAccelerated)
        {
            Note(
                "this processor, or a DOTNET_Enable setting, offers no vector multiply-add (AVX2 or ARM's NEON); "
                    + "the fast sampler gives the same results, but is some tens of times slower"
            );
        }
    }

    /// <summary>A line that the next one replaces on a terminal.</summary>
    public void Progress(string message)
    {
        lock (gate)
        {
            if (IsInteractive)
            {
                Tell(ClearLine + message);
            }
            else if (sinceProgress.Elapsed >= LogInterval)
            {
                Tell(message + Errors.NewLine);
                sinceProgress.Restart();
            }
        }
    }

    public void EndProgress()
    {
        if (IsInteractive)
        {
            Tell(ClearLine);
        }
    }

    private void Tell(string text)
    {
        try
        {
            Errors.Write(text);
        }
        catch (Exception fault) when (AtomicFile.IsOfTheDisk(fault))
        {
            // A closed terminal or a full log must not end the work, and there is nowhere left to say so.
        }
    }
}
