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

    public Change Undone => new(Corrected, Printed);

    /// <summary>What it removes from a text: all around what is kept, or else all between the ends that stay.</summary>
    public Range[] RemovedFrom(string text)
    {
        int start = text.IndexOf(Printed, StringComparison.Ordinal);
        int end = start + Printed.Length;
        if (Printed.IndexOf(Corrected, StringComparison.Ordinal) is >= 0 and int kept)
        {
            return [start..(start + kept), (start + kept + Corrected.Length)..end];
        }

        int head = Printed.AsSpan().CommonPrefixLength(Corrected);
        var fromTheEnd = Printed[head..].Reverse().Zip(Corrected[head..].Reverse());
        int tail = fromTheEnd.TakeWhile(pair => pair.First == pair.Second).Count();
        return Corrected.Contains(Printed) ? [] : [(start + head)..(end - tail)];
    }
}

/// <summary>What holds in place of a printed claim, and why.</summary>
/// <param name="Reason">What is wrong, in half a line.</param>
internal sealed record Erratum(IReadOnlyList<Change> Changes, Severity Severity, string Reason)
{
    /// <summary>Why we believe it, in a few sentences.</summary>
    public string Argument { get; init; } = "";

    public string Printed => Changes[0].Printed;

    public string Corrected => Changes[0].Corrected;
}
