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
    public ClaimId Place { get; init; } = new(PaperPart.Text, 0, "");

    public string Id => Place.Value;

    /// <summary>What kind of computation it took.</summary>
    public Stage Stage { get; init; }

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
/// <param name="Unit">The measure.</param>
/// <param name="Tolerance">How far the number may move between two sound runs.</param>
internal sealed record Comparison(Estimate Computed, double Distance, double Limit, Measure Unit, double Tolerance)
{
    /// <summary>False for NaN.</summary>
    public bool Holds => Math.Abs(Distance) <= Limit;
}

/// <summary>A measure of distance. docs/verification.md explains each.</summary>
/// <param name="Name">What tables and JSON call it.</param>
/// <param name="IsSigned">Whether a distance counts some unit to either side, and is shown to a tenth of it.</param>
internal sealed record Measure(string Name, bool IsSigned = false)
{
    public static Measure Sigmas { get; } = new("σ", IsSigned: true);

    public static Measure Digits { get; } = new("digits", IsSigned: true);

    public static Measure Errors { get; } = new("errors", IsSigned: true);

    public static Measure Fall { get; } = new("fall");

    public static Measure Power { get; } = new("in the power");

    public static Measure OfBound { get; } = new("of the bound");
}

/// <summary>What holds in place of a printed claim, and why.</summary>
internal sealed record Erratum(string Printed, string Corrected, string Reason);
