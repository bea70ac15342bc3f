namespace PatchMonteCarlo.Claims.Checks;

/// <summary>How hard <c>verify</c> simulates.</summary>
internal enum Level
{
    /// <summary>Not at all: the claims of the quick level that need no simulation.</summary>
    Exact,

    /// <summary>To three times the paper's errors.</summary>
    Quick,

    /// <summary>To the paper's errors.</summary>
    Full,
}
