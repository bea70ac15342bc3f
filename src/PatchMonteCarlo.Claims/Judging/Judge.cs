using MathNet.Numerics.Distributions;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>From comparisons to verdicts.</summary>
internal static class Judge
{
    /// <summary>The chance that sound code fails any simulated claim of a whole run.</summary>
    public const double FalseAlarm = 1e-3;

    /// <summary>A claim is inconclusive if our error is more than this many times the printed one.</summary>
    public const double ErrorRatio = 3;

    /// <summary>A printed number against an exact one.</summary>
    public static Claim Number(string printed, Estimate exact, Erratum? erratum) =>
        Number(printed, PrintedNumber.Parse(printed), exact, erratum);

    /// <summary>The same for a number that has been read already.</summary>
    public static Claim Number(string printed, PrintedNumber number, Estimate exact, Erratum? erratum)
    {
        Claim claim = Statement(
            printed,
            Compare.Number(number, exact) with
            {
                Stated = printed,
            },
            () => Compare.Number(PrintedNumber.Parse(erratum!.Corrected), exact),
            erratum
        );
        if (claim.Verdict == Verdict.Corrected)
        {
            return claim with { Note = $"should be {erratum!.Corrected}: {erratum.Reason}" };
        }

        string? emptiness = number switch
        {
            _ when number.Error >= Math.Abs(exact.Value) =>
                "its error is as large as the exact value, so it tests nothing",
            _ when exact.Error > ErrorRatio * (number.Error ?? number.LastDigit) =>
                "our value is not precise enough to test these digits",
            _ => null,
        };
        bool isOff = number.Error is null && Math.Abs(number.Value - exact.Value) > number.LastDigit / 2 + exact.Error;
        return claim.Verdict != Verdict.Confirmed ? claim
            : emptiness is null ? claim with { IsNotRounded = isOff }
            : claim with { Verdict = Verdict.Inconclusive, Note = emptiness };
    }

    /// <summary>
    /// A printed number against an interval that provably holds the exact one. The solver's error bar must meet the
    /// interval, and the verdict must be the same all over it.
    /// </summary>
    public static Claim Proved(string printed, Estimate solved, Enclosure proof, Erratum? erratum) =>
        Proved(printed, PrintedNumber.Parse(printed), solved, proof, erratum);

    /// <summary>The same for a number that has been read already.</summary>
    public static Claim Proved(string printed, PrintedNumber number, Estimate solved, Enclosure proof, Erratum? erratum)
    {
        Claim claim = Number(printed, number, solved, erratum);
        if (claim.Verdict == Verdict.Failed && proof.Ends is null)
        {
            return claim;
        }

        if (proof.Ends is not var (low, high))
        {
            return claim with { Verdict = Verdict.Inconclusive, Note = $"no proof: {proof.Reason}" };
        }

        if (proof.Refutes(solved))
        {
            return claim with { Verdict = Verdict.Failed, Note = $"our solver misses the proved {low} to {high}" };
        }

        // A number holds on one stretch of values around it. So if a verdict changes within the interval, it differs
        // between the ends and the point nearest to the number. The padding is far more than doubles lose in comparing.
        const double Padding = 1e-14;
        double from = proof.Ball!.Value.Low.Roughly() - Padding * Math.Abs(solved.Value);
        double to = proof.Ball.Value.High.Roughly() + Padding * Math.Abs(solved.Value);
        double corrected = PrintedNumber.TryParse(erratum?.Corrected ?? "")?.Value ?? number.Value;
        double[] points = [from, to, Math.Clamp(number.Value, from, to), Math.Clamp(corrected, from, to)];
        return points.All(value => Number(printed, number, new(value, 0), erratum).Verdict == claim.Verdict)
            ? claim with
            {
                Proof = proof,
            }
            : claim with
            {
                Verdict = Verdict.Inconclusive,
                Note = $"the proved {low} to {high} does not decide it",
            };
    }

    /// <summary>Any statement, in the light of its erratum if it has one.</summary>
    /// <param name="asPrinted">Its test.</param>
    /// <param name="corrected">The test of the corrected statement; null if there is none.</param>
    public static Claim Statement(string printed, Comparison asPrinted, Func<Comparison>? corrected, Erratum? erratum)
    {
        Claim failed = new(printed, asPrinted, Verdict.Failed);
        if (erratum is null)
        {
            return asPrinted.Holds ? failed with { Verdict = Verdict.Confirmed } : failed;
        }

        if (erratum.Printed != printed)
        {
            return failed with { Note = $"the erratum is for '{erratum.Printed}'" };
        }

        if (asPrinted.Holds)
        {
            return failed with { Note = "it holds as printed, so its erratum is not needed" };
        }

        return corrected?.Invoke() is { Holds: true } test
            ? new(printed, asPrinted, Verdict.Corrected) { Note = erratum.Reason, Correction = (erratum, test) }
            : failed with
            {
                Note = "its correction does not hold either",
            };
    }

    /// <summary>An equation, as printed and as corrected.</summary>
    public static Claim Formula(FormulaTest formula)
    {
        var (forms, erratum, _) = formula;
        if (!forms.IsConsistent)
        {
            return new(forms.Printed, null, Verdict.Failed)
            {
                Note = "the printed and the corrected equation differ otherwise than their errata say",
            };
        }

        Comparison asClaimed = formula.Test(formula.AsClaimed);
        Claim claim = Statement(erratum?.Printed ?? "", asClaimed, () => formula.Test(formula.Corrected), erratum);
        return claim with { Printed = forms.Printed, Formula = formula };
    }

    /// <summary>Our own simulation against the exact value.</summary>
    /// <param name="printed">The paper's cell, if it has one.</param>
    /// <param name="freedom">The degrees of freedom of its error.</param>
    /// <param name="comparisons">How many such claims share the false-alarm rate.</param>
    /// <param name="errorRatio">How many times the printed error ours may be.</param>
    public static Claim Simulated(
        string? printed,
        Estimate measured,
        double freedom,
        Estimate exact,
        int comparisons,
        double errorRatio = ErrorRatio
    )
    {
        // Student's distribution, since the error is itself an estimate; Bonferroni's bound, since the claims are
        // correlated.
        double limit = -StudentT.InvCDF(0, 1, freedom, FalseAlarm / (2 * comparisons));
        Comparison comparison = Compare.Simulated(measured, exact, limit);
        bool vague = printed is not null && measured.Error > errorRatio * PrintedNumber.Parse(printed).Error;
        Verdict ifItHolds = vague ? Verdict.Inconclusive : Verdict.Confirmed;
        return new(printed, comparison, comparison.Holds ? ifItHolds : Verdict.Failed) { Exact = exact.Value };
    }

    /// <summary>A limit that must be one value and not another. If it could be either, it shows nothing.</summary>
    public static Claim Distinguishes(string printed, Estimate limit, Estimate claimed, Estimate rival)
    {
        Comparison agreement = Compare.Limit(limit, claimed);
        Verdict ifItHolds = Compare.Limit(limit, rival).Holds ? Verdict.Inconclusive : Verdict.Confirmed;
        return new(printed, agreement, agreement.Holds ? ifItHolds : Verdict.Failed);
    }
}
