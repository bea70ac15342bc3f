namespace PatchMonteCarlo;

/// <summary>A computation on valid input could not deliver, for example an iteration that hit its cap.</summary>
public sealed class ComputationException : Exception
{
    /// <summary>Reports what failed.</summary>
    public ComputationException(string message)
        : base(message) { }
}
