namespace PatchMonteCarlo.Claims.Judging;

/// <summary>The outcomes of a check. docs/verification.md defines them.</summary>
internal enum Verdict
{
    Confirmed,
    Corrected,
    Inconclusive,
    Failed,
}

/// <summary>One statement, with what we computed and how the two compare.</summary>
/// <param name="Printed">The statement as printed; null for a cell left blank.</param>
/// <param name="Comparison">Our number and its distance; null if there is none, and the note says why.</param>
/// <param name="Verdict">The outcome.</param>
internal sealed record Claim(string? Printed, Comparison? Comparison, Verdict Verdict)
{
    public string Id { get; init; } = "";

    /// <summary>The page in docs/derivations that explains the computation, without its ending.</summary>
    public string Page { get; init; } = "";

    public string? Note { get; init; }

    /// <summary>For a simulated number, the exact one that it is judged against.</summary>
    public double? Exact { get; init; }

    public string VerdictName => Verdict.ToString().ToLowerInvariant();

    public string ComputedText => Comparison is null ? "" : Format.Estimate(Comparison.Computed);

    public string DistanceText => Comparison is null ? "" : Format.Distance(Comparison);
}

/// <summary>A computed number, and how far the claim is from it.</summary>
/// <param name="Computed">The number.</param>
/// <param name="Distance">The distance, in <paramref name="Unit"/>.</param>
/// <param name="Limit">The largest distance at which the claim holds.</param>
/// <param name="Unit">σ, digits, or another name for the measure.</param>
/// <param name="Tolerance">How far the number may move between two sound runs.</param>
internal sealed record Comparison(Estimate Computed, double Distance, double Limit, string Unit, double Tolerance)
{
    /// <summary>False for NaN.</summary>
    public bool Holds => Math.Abs(Distance) <= Limit;
}

/// <summary>What holds in place of a printed claim, and why.</summary>
internal sealed record Erratum(string Printed, string Corrected, string Reason);
