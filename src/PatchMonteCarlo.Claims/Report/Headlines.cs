using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The few sentences and counts that the terminal and the report both lead with.</summary>
internal static class Headlines
{
    /// <summary>What each severity means, as a heading over its findings.</summary>
    public static string Meaning(Severity severity) =>
        severity switch
        {
            Severity.Error => "Errors: nothing in the paper puts them right, but no result depends on them",
            Severity.Misprint => "Misprints: the text or another equation has it right",
            _ => "Remarks: we find otherwise, but it is no fault of the paper",
        };

    /// <summary>Whether the conclusions hold, in one sentence.</summary>
    public static string OnTheConclusions(Verification run) =>
        run.Conclusions.Max(conclusion => conclusion.Verdict) switch
        {
            Verdict.Confirmed => "The paper's conclusions hold.",
            Verdict.Inconclusive => "This run could not test all of the paper's conclusions.",
            _ => "Checks that the paper's conclusions rest on have failed.",
        };

    /// <summary>What the level has left out of our own simulations; null if nothing that was asked for.</summary>
    public static string? OnTheLevel(Verification run) =>
        run.Checklist.Level switch
        {
            Level.Exact when !run.Checklist.IsOwnTable =>
                "Our Monte Carlo was not run; no verdict on the paper depends on it.",
            Level.Quick when run.Claims.Any(claim => claim.Stage == Stage.Simulate) =>
                "Level quick simulates to 3 times the paper's errors, --level full to its own.",
            _ => null,
        };

    /// <summary>How many verdicts are proved, in a line.</summary>
    public static string OnTheProofs(Verification run) =>
        run.Claims.Count(claim => claim.Proof is not null) switch
        {
            0 when run.Checklist is { IsProving: false, IsOwnTable: false } =>
                "The verdicts rest on estimated errors; --prove proves many of them.",
            0 => "The verdicts rest on estimated errors.",
            1 => "1 verdict is proved; the others rest on estimated errors.",
            int proved => Invariant($"{proved} verdicts are proved; the others rest on estimated errors."),
        };

    /// <summary>How many numbers pass only by the allowance for their last digit; null if none does.</summary>
    public static string? OnTheRounding(Verification run)
    {
        string Place(Claim claim) =>
            claim.Place.Own is { } own ? Invariant($"table {own.Table}")
            : claim.Place.Part == PaperPart.Table ? Invariant($"Table {claim.Place.Number}")
            : "text";
        var places = run.NotRounded.CountBy(Place).Select(place => Invariant($"{place.Value} in {place.Key}"));
        return places.Any() ? $"Confirmed but misrounded: {string.Join(", ", places)}." : null;
    }

    /// <summary>Whether one verdict is proved.</summary>
    public static string OnTheProof(Claim claim) =>
        claim.Proof?.Ends is var (low, high)
            ? $"The exact value is proved to lie from {low} to {high}. The verdict holds over all of that."
            : "This verdict is not proved: it rests on estimated errors.";

    public static string OnAConclusion(Verdict verdict) =>
        verdict switch
        {
            Verdict.Confirmed => "holds",
            Verdict.Inconclusive => "open",
            _ => "fails",
        };

    /// <summary>The claims by where they come from. The paper's own stand apart from the rest.</summary>
    public static IEnumerable<(string Name, Verification Part)> Counts(Verification run)
    {
        static string Place(Claim claim) =>
            claim.Place.Part switch
            {
                PaperPart.Table => Invariant($"Table {claim.Place.Number}"),
                PaperPart.Formula => "Equations",
                PaperPart.Figure => "Figures",
                _ => "Text",
            };
        Verification paper = run.From(Source.Paper);
        (string Name, Verification Part)[] rows =
        [
            ("The paper's own", paper),
            .. paper.Claims.GroupBy(Place).Select(place => ($"  {place.Key}", run with { Claims = [.. place] })),
            ("Quoted from elsewhere", run.From(Source.Quoted)),
            ("Our own checks", run.From(Source.Ours)),
        ];
        return rows.Where(row => row.Part.Claims.Count > 0);
    }
}
