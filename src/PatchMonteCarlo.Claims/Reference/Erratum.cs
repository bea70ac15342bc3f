namespace PatchMonteCarlo.Claims.Reference;

/// <summary>How grave a correction is. docs/verification.md defines the three.</summary>
internal enum Severity
{
    Error,
    Misprint,
    Remark,
}

/// <summary>A number, or a stretch of an equation's text, and what should stand in its place.</summary>
internal sealed record Change(string Printed, string Corrected)
{
    /// <summary>Whether it only sharpens what was no fault.</summary>
    public bool IsRemark { get; init; }
}

/// <summary>What holds in place of a printed claim, and why.</summary>
/// <param name="Changes">What must change.</param>
/// <param name="Severity">How grave that is.</param>
/// <param name="Reason">What is wrong, in half a line.</param>
internal sealed record Erratum(IReadOnlyList<Change> Changes, Severity Severity, string Reason)
{
    /// <summary>Why we believe it, in a few sentences.</summary>
    public string Argument { get; init; } = "";

    public string Printed => Changes[0].Printed;

    public string Corrected => Changes[0].Corrected;

    public string SeverityName => Severity.ToString().ToLowerInvariant();
}
