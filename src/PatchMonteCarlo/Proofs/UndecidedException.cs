namespace PatchMonteCarlo.Proofs;

/// <summary>A step of a proof could not be decided. Nothing is claimed then, and the message says why.</summary>
internal sealed class UndecidedException(string reason) : Exception(reason)
{
    public static void Unless(bool isProved, string reason)
    {
        if (!isProved)
        {
            throw new UndecidedException(reason);
        }
    }

    /// <summary>Why a step is undecided; null if it is not.</summary>
    public static string? ReasonAgainst(Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (UndecidedException undecided)
        {
            return undecided.Message;
        }
    }
}
