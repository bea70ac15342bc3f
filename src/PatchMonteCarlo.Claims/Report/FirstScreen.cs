using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using static System.FormattableString;
using static PatchMonteCarlo.Claims.Report.Html;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>What stands above the report's contents: the verdict, the counts, and the words that it all uses.</summary>
internal sealed class FirstScreen(Verification run)
{
    private const string Citation =
        $"C. Vohwinkel's paper <a href=\"{Paper}\"><cite>Monte Carlo calculation for systems consisting of several "
        + "coordinate patches</cite></a> (1994)";

    private const string WhatThePaperClaims =
        "asks why Monte Carlo and Hamiltonian calculations gave different masses for SU(2) gauge theory in a small "
        + "volume. It claims that path-integral Monte Carlo on a space glued from patches silently picks its own "
        + "boundary condition, which depends on fine details of the kinetic term. It builds a term that gives any "
        + "chosen condition, and with it reconciles the two.";

    private const string Space =
        @"The space is two balls of radius $\pi$, the *patches*, glued along their surfaces, the *wall*. The *toy "
        + "model* is one free particle in this space, and SU(2) has three particles in a potential. States that are "
        + @"even in the patches obey the boundary condition $(r\psi)' = b \, r\psi$ at the wall, and odd ones vanish "
        + "there. A *mass* is an energy above the ground state, which is even. So the mass of an odd state depends on "
        + "$b$ too, through the ground energy. The Hamiltonian calculations have $b = 0$, so that is what a simulation "
        + "should reach.";

    private const string Terms =
        @"A kinetic term weighs a *link*, which is one time step $\varepsilon$ of a path. For a link across the wall, "
        + "the *naive* term, the paper's (5), adds a simple polynomial to the squared distance, and the *geodesic* "
        + "term (6) takes the shortest way over the wall. The *improved* term (34) is the free propagator for a chosen "
        + "$b$. An *exact* value comes from solving the transfer matrix or the Hamiltonian numerically, without Monte "
        + "Carlo.";

    private const string Potential =
        "The paper does not state its SU(2) potential. We infer that it is the usual truncation of the one-loop one, "
        + "since that reproduces nearly all of the Hamiltonian's masses that it quotes.";

    private const string WhatVerdictsMean =
        $"{SideBySide.WhatIsConfirmed} A claim is inconclusive if its test is too weak, and fails if it is false and "
        + "we know no correction.";

    private const string WhatIsCorrected = "“Corrected” includes the remarks, which are no fault of the paper.";

    private const string SecondHand =
        "Three sets of reference values are quoted *at second hand*: we did not consult the papers that they come "
        + "from. The last column of Table 4 is as the paper quotes Koller and van Baal. The one-loop coefficients, of "
        + "Lüscher and of Koller and van Baal, are as the repository nompire/Femtouniverse quotes them. The energies "
        + "at weak coupling, against which only the longest kind of run tests our solver, are attributed to Lüscher "
        + "and Münster, van Baal and Pavel. A verdict on any of these is one on the quotation, and not on its source.";

    public string Html(Figure? lead)
    {
        string figure = lead is null ? "" : Framed(lead with { Name = "lead" });
        string? corrected = run.Findings.Any(claim => claim.Severity == Severity.Remark) ? WhatIsCorrected : null;
        string?[] sentences = [WhatVerdictsMean, corrected, OnTheLevel(), OnTheProofs()];
        string basis = Text(string.Join(' ', sentences.OfType<string>()));
        string stopped = run.IsStopped ? " <b>The run was stopped before it had judged all claims.</b>" : "";
        return $"""
            <p class="lead">{Opening()}{stopped}</p>
            {Note(Space)}{Note(Terms)}
            <div class="opening">{figure}
            <div>{Conclusions.Verdicts(run)}{Counts()}<p class="made">{basis}</p></div></div>
            {Note($"{Potential} {SecondHand}")}
            """;
    }

    private static string Note(string words) => $"<p class=\"made wide\">{Prose.InlineHtml(words)}</p>";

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
            ? $"{Headlines.OnTheProofs(run)} The proofs enclose the toy model's exact numbers in interval arithmetic."
            : "The errors of exact values are estimates, not proved bounds.";

    private string Opening()
    {
        string claims = $"{Citation} {WhatThePaperClaims}";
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
        string headings = Headings(verdicts.Select(verdict => verdict.ToString().ToLowerInvariant()).Prepend("claims"));
        return Table("counts", Headlines.Counts(run).Select(Row).Prepend(headings));
    }
}
