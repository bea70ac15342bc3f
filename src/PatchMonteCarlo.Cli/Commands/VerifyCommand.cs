using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class VerifyCommand
{
    public static Flag LevelFlag { get; } =
        new(
            "level",
            string.Join('|', EnumNames.Of<Level>()),
            "Simulate nothing, or to three times the paper's errors, or to its own. Default: quick."
        );

    public static CommandSpec Spec { get; } =
        new(
            "verify",
            "Recompute each claim of the paper, and judge it.",
            "verify --out report",
            [
                LevelFlag,
                new("prove", null, "Prove the verdicts on continuum masses and toy levels, as --level full does."),
                new("all", null, "Print a row for every claim, as --only and --claims do."),
                new("only", "PREFIX", "Only the claims whose id begins so, such as table4/g=1.4. It may be repeated.")
                {
                    Repeats = true,
                },
                Flags.Seed,
                Flags.Threads,
                new("out", "DIR", "Write report.html, results.json, junit.xml and the figures here."),
                .. Manuscript.Flags,
                new(
                    "baseline",
                    "FILE",
                    "List what has moved since this JSON of an earlier run, and fail if anything has."
                ),
                new("strict", null, "Repeat the baseline's seed and level, and allow only rounding to differ."),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        string? baselineFile = given.Path(Baseline.Parameter);
        Baseline? baseline = baselineFile is null
            ? null
            : new(TextFile.Read(baselineFile, Baseline.Parameter, Baseline.MaxBytes));
        bool isStrict = given.Has("strict");
        if (isStrict)
        {
            TakeSettings(baseline ?? throw new InputException("strict", "needs --baseline"), given);
        }

        TableFile? file = Manuscript.Read(given);
        if (file is not null && given.Path(Manuscript.Draft) is string draft)
        {
            return Manuscript.WriteDraft(file, draft);
        }

        using StopSignals stop = new();
        Level level = given.Choice<Level>("level") ?? Level.Quick;
        long seed = given.Value(Inputs.Seed);
        ComputeOptions compute = call.Compute(stop.Token);
        Checklist list = file is null
            ? Verification.OfPaper(ReferenceData.Embedded, level, seed, compute, given.Has("prove"))
            : OwnChecks.Of(file, compute, given.Has("prove"));
        if (file is not null)
        {
            Manuscript.Tell(file, call);
        }

        // A file without a number that can be judged still gets the account of its tables.
        IReadOnlyList<string> prefixes = given.Texts("only") ?? [""];
        IReadOnlyList<Check> checks = list.Checks.Count == 0 ? [] : list.Beginning(prefixes);
        baseline = checks.Count == 0 ? null : baseline;
        baseline?.RequireOneOf(checks.Select(check => check.Id));
        string[] flagsOfFiles = [Baseline.Parameter, "claims", FormFile.Parameter];
        string[] inputs = [.. flagsOfFiles.Select(given.Path).OfType<string>()];
        ReportFolder? report = given.Path("out") is string folder ? new(folder, inputs) : null;
        if (checks.Any(check => check.Job.Stage == Stage.Simulate))
        {
            call.Terminal.NoteIfSlow();
        }

        var run = Verification.Run(list, checks, call.Terminal.Progress);
        run = file is null ? run : run.Of(file);
        BaselineOutcome? outcome = baseline is null ? null : Compare(baseline, run, prefixes, isStrict);
        Provenance provenance = new($"patchmc {string.Join(' ', call.Words)}", level.Name(), seed, outcome);

        // The figures solve some more problems, so the report can be stopped too.
        bool isFinished = !run.IsStopped && StopSignals.UntilStopped(() => report?.Write(run, provenance));
        if (!isFinished)
        {
            string unwritten = report is null ? "" : "; no report is written";
            call.Terminal.Note(Invariant($"stopped after {run.Claims.Count} of {checks.Count} claims{unwritten}"));
        }

        Status ifNoneFailed = file?.Questions.Any() == true || checks.Count == 0 ? Status.BadInput : Status.Success;
        Status verdict = run.HasFailed || outcome?.Moved.Count > 0 ? Status.ClaimFailed : ifNoneFailed;
        return new(ResultFiles.Json(run, provenance), Text(call, run, outcome, isFinished ? report : null), Csv(run))
        {
            Status = isFinished ? verdict : Status.Stopped,
        };
    }

    // Only the same seed and level give the same numbers.
    private static void TakeSettings(Baseline baseline, Arguments given)
    {
        void Take(string name, string? recorded, string? typed)
        {
            if (recorded is null)
            {
                return;
            }

            if (typed is not null && typed != recorded)
            {
                throw new InputException(name, $"must be left out with --strict, or be the baseline's {recorded}");
            }

            given.Set(name, [recorded], $"the baseline's {name}");
        }

        static string? Text(long? seed) => seed is null ? null : Invariant($"{seed}");
        Take("level", baseline.Level, given.Choice<Level>("level")?.Name());
        Take(Inputs.Seed.Name, Text(baseline.Seed), Text(given.Long(Inputs.Seed.Name)));
    }

    private static BaselineOutcome Compare(
        Baseline baseline,
        Verification run,
        IReadOnlyList<string> prefixes,
        bool isStrict
    )
    {
        // A claim has not gone if the run was stopped before it, or if only a higher level has it.
        HashSet<string> excused = [.. run.Checklist.Checks.Select(check => check.Id)];
        if (!isStrict)
        {
            excused.UnionWith(Verification.OfPaper(ReferenceData.Embedded, Level.Full, 0).Checks.Select(c => c.Id));
        }

        excused.ExceptWith(run.Claims.Select(claim => claim.Id));
        bool ShouldExist(string id) => ClaimId.Begins(id, prefixes) && !excused.Contains(id);
        return new(
            isStrict ? baseline.Differences(run.Claims, ShouldExist) : baseline.Movements(run.Claims, ShouldExist),
            Compared: run.Claims.Count(claim => baseline.Holds(claim.Id)),
            run.Claims.Count
        );
    }

    private static string Text(Invocation call, Verification run, BaselineOutcome? outcome, ReportFolder? report)
    {
        VerifyText text = new(run, call.Terminal);
        bool isPlain = !call.Given.Has("only") && !call.Given.Has("claims") && !run.IsStopped;
        if (run.File is not null && Manuscript.IsRefused(run.File))
        {
            return "";
        }

        List<string> parts = [text.Tables()];
        if (run.File is null && (!isPlain || call.Given.Has("all")))
        {
            parts.Add(text.Rows() + "\n");
        }

        if (isPlain)
        {
            parts.Add(text.Overview());
        }

        if (outcome is not null)
        {
            parts.Add(string.Join('\n', outcome.Lines) + "\n\n");
        }

        string?[] remarks = [Headlines.OnTheRounding(run), Headlines.OnTheLevel(run)];
        parts.AddRange(remarks.OfType<string>().Select(remark => $"{remark}\n"));
        if (isPlain || run.Checklist is { IsProving: true })
        {
            parts.Add($"{Headlines.OnTheProofs(run)}\n");
        }

        if (isPlain)
        {
            parts.Add("patchmc explain ID tells one claim whole, and --all lists them all.\n");
        }

        if (isPlain || report is not null)
        {
            parts.Add(report is null ? "For the report, add --out DIR.\n" : $"The report is {report.Page}\n");
        }

        // The claims may all be confirmed though numbers have moved, so the last line alone would read as a pass.
        if (outcome?.Moved is [_, ..])
        {
            parts.Add("The comparison with the baseline has failed; see above for what has moved.\n");
        }

        return string.Concat(parts) + text.Closing() + run.Summary + "\n";
    }

    private static IEnumerable<object?[]> Csv(Verification run) =>
        [
            [
                .. "id printed value error verdict distance unit reason source severity exact".Split(' '),
                .. run.Checklist.IsOwnTable ? ["table", "line", "column", "file"] : Array.Empty<string>(),
            ],
            .. run.Claims.Select(c =>
                (object?[])
                [
                    c.Id,
                    c.Printed,
                    c.Comparison?.Computed.Value,
                    c.Comparison?.Computed.Error,
                    c.Verdict.Name(),
                    c.Comparison?.Distance,
                    c.Comparison?.Unit.Name,
                    c.Note,
                    c.Topic.Source.Name(),
                    c.Correction?.Erratum.Severity.Name(),
                    c.Exact,
                    .. c.Place.Own is { } own ? [own.Table, own.Line, own.Column, own.File] : Array.Empty<object>(),
                ]
            ),
        ];
}
