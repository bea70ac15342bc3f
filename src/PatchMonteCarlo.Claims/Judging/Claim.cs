using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>The outcomes of a check. docs/verification.md defines them.</summary>
internal enum Verdict
{
    Confirmed,
    Corrected,
    Inconclusive,
    Failed,
}

/// <summary>When a job runs. Simulations fill every core by themselves, and extrapolations need them.</summary>
internal enum Stage
{
    Solve,
    Simulate,
    Extrapolate,
}

/// <summary>One statement, with what we computed and how the two compare.</summary>
/// <param name="Printed">A number or an equation as printed, or our words for a sentence; null for a blank.</param>
/// <param name="Comparison">Our number and its distance; null if there is none, and the note says why.</param>
internal sealed record Claim(string? Printed, Comparison? Comparison, Verdict Verdict)
{
    public ClaimId Place { get; init; } = new(PaperPart.Text, 0, "");

    public string Id => Place.Value;

    /// <summary>Whose claim it is, and what it says.</summary>
    public Topic Topic { get; init; } = new(Source.Ours, "", "", "", new("README", ""), []);

    /// <summary>The cell of one of the paper's tables that it is about, if any.</summary>
    public PaperCell? Cell { get; init; }

    /// <summary>What kind of computation it took.</summary>
    public Stage Stage { get; init; }

    /// <summary>How long it took. Evidence that claims share counts for the first that needs it.</summary>
    public TimeSpan Duration { get; init; }

    public string? Note { get; init; }

    /// <summary>For a simulated number, the exact one that it is judged against.</summary>
    public double? Exact { get; init; }

    /// <summary>For a corrected claim, the erratum and the test that it passed.</summary>
    public (Erratum Erratum, Comparison Test)? Correction { get; init; }

    /// <summary>For an equation, its forms and where they were evaluated.</summary>
    public FormulaTest? Formula { get; init; }

    /// <summary>Whether it is a confirmed number without an error, but not the rounded exact value.</summary>
    public bool IsNotRounded { get; init; }

    /// <summary>If the verdict is proved, the interval that holds the exact value.</summary>
    public Enclosure? Proof { get; init; }

    public Severity? Severity => Correction?.Erratum.Severity;

    /// <summary>For a corrected claim, what should stand in place of <see cref="Printed"/>.</summary>
    public string? CorrectedForm =>
        Correction is var (erratum, _) ? Formula?.Corrected.Text ?? erratum.Corrected : null;

    /// <summary>Such as "confirmed", "corrected (misprint)" or "confirmed (proved)".</summary>
    public string Outcome
    {
        get
        {
            string?[] remarks = [Correction?.Erratum.Severity.Name(), Proof is null ? null : "proved"];
            string said = string.Join(", ", remarks.OfType<string>());
            return said == "" ? Verdict.Name() : $"{Verdict.Name()} ({said})";
        }
    }
}
