using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>What stands above the report's contents: the verdict, the counts, and the words that it all uses.</summary>
internal sealed class FirstScreen(Verification run)
{
    public string Html(Figure? lead)
    {
        string figure = lead is null ? "" : Framed(lead with { Name = "lead" });
        string? corrected = run.Findings.Any(claim => claim.Severity == Severity.Remark) ? Words.Of("corrected") : null;
        string?[] onThisRun = [Headlines.OnTheRounding(run), OnTheLevel(), OnTheProofs()];
        string?[] sentences = [Words.Of("confirmed"), Words.Of("verdicts"), corrected, .. onThisRun];
        string basis = Text(string.Join(' ', sentences.OfType<string>()));
        string stopped = run.IsStopped ? " <b>The run was stopped before it had judged all claims.</b>" : "";
        return $"""
            <p class="lead">{Opening()}{stopped}</p>
            {Note("space")}{Note("terms")}
            <div class="opening">{figure}
            <div>{Conclusions.Verdicts(run)}{Counts()}<p class="made">{basis}</p></div></div>
            {Note("sources")}
            """;
    }

    private static string Note(string key) => $"<p class=\"made wide\">{Prose.InlineHtml(Words.Of(key))}</p>";

    // Every claim is in one of the parts, so that they add up.
    private static string Tally(Verification own)
    {
        int Found(Severity severity) => own.Findings.Count(claim => claim.Severity == severity);
        (int Count, string One, string Many)[] parts =
        [
            (own.Count(Verdict.Confirmed), "is confirmed", "are confirmed"),
            (Found(Severity.Error), "is an error", "are errors"),
            (Found(Severity.Misprint), "is a misprint", "are misprints"),
            (Found(Severity.Remark), "draws a remark", "draw a remark"),
            (own.Count(Verdict.Inconclusive), "is inconclusive", "are inconclusive"),
            (own.Count(Verdict.Failed), "fails its check", "fail their checks"),
        ];
        string[] said =
        [
            .. parts.Where(p => p.Count > 0).Select(p => Invariant($"{p.Count} {(p.Count == 1 ? p.One : p.Many)}")),
        ];
        return said.Length == 1 ? said[0] : $"{string.Join(", ", said[..^1])} and {said[^1]}";
    }

    // The terminal's lines name flags, which mean nothing to one who has only the report.
    private string? OnTheLevel() =>
        run.Checklist.Level == Level.Quick && run.Claims.Any(claim => claim.Stage == Stage.Simulate)
            ? "This report comes from a short run of the program patchmc, with statistical errors of up to "
                + Invariant($"{Judge.ErrorRatio} times the paper's.")
            : Headlines.OnTheLevel(run);

    private string OnTheProofs() =>
        run.Claims.Any(claim => claim.Proof is not null)
            ? $"{Headlines.OnTheProofs(run)} {Words.Of("proofs")}"
            : "The errors of exact values are estimates, not proved bounds.";

    private string Opening()
    {
        const string Title = "Monte Carlo calculation for systems consisting of several coordinate patches";
        string claims = Words.Of("opening", ("citation", $"<a href=\"{Paper}\"><cite>{Title}</cite></a>"));
        if (run.Conclusions.Count == 0)
        {
            return $"{claims} This run checked a part of it, and found {Text(run.Summary)}.";
        }

        Verification own = run.From(Source.Paper);
        int remarks = run.Findings.Count() - own.Findings.Count();
        string quoted = remarks == 0 ? "" : Invariant($" Another {remarks} remarks concern numbers from other work.");
        static string Named(Claim error) => $" The error is in {Link(error.Id, Text(FindingCard.Title(error)))}.";
        var errors = own.Findings.Where(claim => claim.Severity == Severity.Error).Select(Named);
        string findings = run.Findings.Any()
            ? $"{string.Concat(errors)}{quoted} None of {Link("findings", "these findings")} changes a result of the "
                + "paper."
            : "";
        bool isSettled = own.Claims.All(claim => claim.Verdict <= Verdict.Corrected);
        return $"{claims} <b>{Text(Headlines.OnTheConclusions(run))}</b> "
            + Invariant($"We recomputed its {own.Claims.Count} numbers, equations and statements: {Tally(own)}.")
            + (isSettled ? findings : $" See {Link("open", "what is not settled")}.");
    }

    private string Counts()
    {
        Verdict[] verdicts = Enum.GetValues<Verdict>();
        string Row((string Name, Verification Part) row) =>
            $"<tr class=\"{(row.Name[0] == ' ' ? "part" : "whole")}\"><th>{Text(row.Name.Trim())}"
            + string.Concat(verdicts.Select(verdict => Invariant($"<td>{row.Part.Count(verdict)}")))
            + "</tr>";
        string headings = Headings(verdicts.Select(verdict => verdict.Name()).Prepend("claims"));
        return Table("counts", Headlines.Counts(run).Select(Row).Prepend(headings));
    }
}
