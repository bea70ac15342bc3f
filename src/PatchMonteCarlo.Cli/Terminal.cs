using System.Diagnostics;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
/// <param name="IsInteractive">Whether that is a terminal that understands escape codes.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Errors, bool IsInteractive = false)
{
    private const string ClearLine = "\r\e[K";
    private const int UsualWidth = 80;
    private const int BarWidth = 24;

    // A log gets a line of progress no more often than this.
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly Stopwatch sinceStart = Stopwatch.StartNew();
    private readonly TimeLeft timeLeft = new();
    private readonly Lock gate = new();

    /// <summary>Whether standard output is a terminal that wants colours.</summary>
    public bool HasColour { get; init; }

    /// <summary>The columns of the terminal. A line of progress that wrapped could not be replaced.</summary>
    public Func<int> Width { get; init; } = () => UsualWidth;

    public static Terminal OfConsole()
    {
        string? kind = Environment.GetEnvironmentVariable("TERM");
        bool understandsCodes = string.IsNullOrEmpty(kind) ? OperatingSystem.IsWindows() : kind != "dumb";
        bool wantsColour = understandsCodes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new(Console.Out, Console.Error, understandsCodes && !Console.IsErrorRedirected)
        {
            HasColour = wantsColour && !Console.IsOutputRedirected,
            Width = ConsoleWidth,
        };
    }

    /// <summary>Without the control characters by which a user's text could break it, or steer the terminal.</summary>
    public static string AsOneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>A word of the output in the colour of a verdict: green, yellow, cyan or red.</summary>
    public string Paint(string word, Verdict verdict)
    {
        int[] codes = [32, 33, 36, 91];
        return HasColour ? FormattableString.Invariant($"\e[{codes[(int)verdict]}m{word}\e[0m") : word;
    }

    /// <summary>A line that stays.</summary>
    public void Note(string message)
    {
        EndProgress();
        Tell($"patchmc: {AsOneLine(message)}{Errors.NewLine}");
    }

    /// <summary>To be called once, before the fast sampler starts.</summary>
    public void NoteIfSlow()
    {
        if (Simulation.SpeedWarning is string warning)
        {
            Note(warning);
        }
    }

    /// <summary>A line that the next one replaces on a terminal.</summary>
    public void Progress(string message) => Show(message, () => Cut(message, Width() - 1));

    /// <summary>The same with a bar and the time left, for work of which a share from 0 to 1 is done.</summary>
    public void Progress(double share, string message)
    {
        string percent = FormattableString.Invariant($"{Math.Floor(100 * share),3}%");
        string Line()
        {
            string words = $"{percent}  {timeLeft.At(share, sinceStart.Elapsed)}  {message}";
            string bar = new string('━', (int)(share * BarWidth)).PadRight(BarWidth, '·');
            return Cut(Width() > 2 * BarWidth ? $"{bar} {words}" : words, Width() - 1);
        }

        Show($"{percent.Trim()}: {message}", Line);
    }

    public void EndProgress()
    {
        if (IsInteractive)
        {
            Tell(ClearLine);
        }
    }

    private static string Cut(string text, int length) => text[..Math.Clamp(length, 0, text.Length)];

    private static int ConsoleWidth()
    {
        try
        {
            return Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth; // The terminal has gone.
        }
    }

    private void Show(string inALog, Func<string> onATerminal)
    {
        lock (gate)
        {
            if (IsInteractive)
            {
                Tell(ClearLine + onATerminal());
            }
            else if (sinceProgress.Elapsed >= LogInterval)
            {
                Tell(inALog + Errors.NewLine);
                sinceProgress.Restart();
            }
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
