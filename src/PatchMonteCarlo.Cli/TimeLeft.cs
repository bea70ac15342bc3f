using static System.FormattableString;

namespace PatchMonteCarlo.Cli;

/// <summary>Estimates the rest of a piece of work from its pace so far.</summary>
internal sealed class TimeLeft
{
    // The pace is not trusted before it has been watched for so long.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(2);

    private (double Share, TimeSpan Time)? first;

    /// <summary>Such as "1:05 left". A resumed run starts above 0.</summary>
    public string At(double share, TimeSpan now)
    {
        first ??= (share, now);
        TimeSpan watched = now - first.Value.Time;
        double gained = share - first.Value.Share;
        if (watched < Settling || gained <= 0)
        {
            return "-:-- left";
        }

        long seconds = (long)Math.Ceiling(watched.TotalSeconds * (1 - share) / gained);
        return seconds < 3600
            ? Invariant($"{seconds / 60}:{seconds % 60:00} left")
            : Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00} left");
    }
}
