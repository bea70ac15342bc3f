using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>What the JSON of <c>verify</c> says of every claim. A later run is compared with it.</summary>
internal sealed record ClaimRecord
{
    public required string Id { get; init; }

    public string? Printed { get; init; }

    public required double? Value { get; init; }

    public double? Error { get; init; }

    public string? Verdict { get; init; }

    public double? Exact { get; init; }

    public double? Distance { get; init; }

    public double? Limit { get; init; }

    public string? Unit { get; init; }

    public double? Tolerance { get; init; }

    public string? Reason { get; init; }

    public string? Page { get; init; }

    public string? Source { get; init; }

    public string? Severity { get; init; }

    public string? Corrected { get; init; }

    /// <summary>JSON has no infinity and no NaN, so such a number is null.</summary>
    public static ClaimRecord Of(Claim claim)
    {
        static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number : null;
        return new()
        {
            Id = claim.Id,
            Value = Finite(claim.Comparison?.Computed.Value),
            Error = Finite(claim.Comparison?.Computed.Error),
            Exact = Finite(claim.Exact),
            Distance = Finite(claim.Comparison?.Distance),
            Limit = Finite(claim.Comparison?.Limit),
            Tolerance = Finite(claim.Comparison?.Tolerance),
            Printed = claim.Printed,
            Verdict = claim.Verdict.Name(),
            Unit = claim.Comparison?.Unit.Name,
            Reason = claim.Note,
            Page = claim.Topic.Derivation.Path,
            Source = claim.Topic.Source.Name(),
            Severity = claim.Correction?.Erratum.Severity.Name(),
            Corrected = claim.CorrectedForm,
        };
    }
}
