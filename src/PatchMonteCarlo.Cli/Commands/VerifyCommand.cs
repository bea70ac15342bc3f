using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class VerifyCommand
{
    private const int MaxBaselineBytes = 8 * 1024 * 1024;

    private const string QuickNote =
        "Level quick simulates to three times the paper's errors. For the naive and geodesic terms in SU(2) it leaves "
        + "out the\nsmaller steps and all states but e1; nor does it solve at weak coupling. "
        + "--level full does all of it.\n";

    public static CommandSpec Spec { get; } =
        new(
            "verify",
            "Recompute each claim of the paper, and judge it.",
            "verify --only table1 --out report",
            [
                new(
                    "level",
                    "quick|full",
                    "Simulate to three times the paper's errors, or to its own. Default: quick."
                ),
                new("only", "PREFIX", "Only the claims whose id begins so, such as table4/g=1.4."),
                Flags.Seed,
                new("out", "DIR", "Write report.html, results.json, junit.xml and the figures here."),
                new("claims", "FILE", "Judge the numbers in this table in place of the paper's."),
                new(
                    "baseline",
                    "FILE",
                    "List what has moved since this JSON of an earlier run, and fail if anything has."
                ),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        string level = given.Choice("level", "quick", "full") ?? "quick";
        string prefix = given.Text("only") ?? "";
        long seed = given.Value(Inputs.Seed);
        Checklist list = given.Path("claims") is string file
            ? OwnClaims(file, call.Terminal)
            : Verification.OfPaper(ReferenceData.Embedded, level == "full" ? Level.Full : Level.Quick, seed);
        Baseline? baseline = given.Path("baseline") is string old
            ? new(TextFile.Read(old, "baseline", MaxBaselineBytes).Text)
            : null;
        baseline?.RequireOneOf(list.Beginning(prefix).Select(check => check.Id));
        string? folder = given.Path("out");
        if (File.Exists(folder))
        {
            throw new InputException("out", $"must be a folder; {folder} is a file");
        }

        if (folder is not null)
        {
            Directory.CreateDirectory(folder);
        }

        if (list.Beginning(prefix).Any(check => check.Job.Stage != Stage.Solve))
        {
            call.Terminal.NoteIfSlow();
        }

        var run = Verification.Run(
            list,
            prefix,
            (started, jobs, job) => call.Terminal.Progress(Invariant($"[{started}/{jobs}] {job}"))
        );

        var moved = baseline?.Movements(run.Claims, AskedFor(list, prefix, seed));
        Provenance provenance = new($"patchmc {string.Join(' ', call.Words)}", level, seed, moved);
        if (folder is not null)
        {
            WriteReport(run, provenance, folder);
            call.Terminal.Note($"the report is {Path.Combine(folder, "report.html")}");
        }

        bool abridged = level == "quick" && run.Claims.Any(claim => claim.Page is "sampling" or "limiting-wall");
        return new(
            ResultFiles.Json(run, provenance),
            Text(run, moved) + (abridged ? QuickNote : "") + run.Summary + "\n",
            Csv(run)
        )
        {
            Status = run.Count(Verdict.Failed) > 0 || moved?.Count > 0 ? Status.ClaimFailed : Status.Success,
        };
    }

    // A baseline from a full run holds claims that a quick one leaves out on purpose.
    private static Func<string, bool> AskedFor(Checklist list, string prefix, long seed)
    {
        var skipped = Verification
            .OfPaper(ReferenceData.Embedded, Level.Full, seed)
            .Checks.Select(check => check.Id)
            .Except(list.Checks.Select(check => check.Id))
            .ToHashSet();
        return id => id.StartsWith(prefix, StringComparison.Ordinal) && !skipped.Contains(id);
    }

    private static Checklist OwnClaims(string path, Terminal terminal)
    {
        var file = ClaimsFile.Parse(TextFile.Read(path, ClaimsFile.Parameter, ClaimsFile.MaxBytes).Text);
        foreach (string note in file.Notes)
        {
            terminal.Note(note);
        }

        return file.Checks();
    }

    private static void WriteReport(Verification run, Provenance provenance, string folder)
    {
        HtmlReport report = new(run, provenance);
        Figure[] figures = [.. report.Figures()];
        AtomicFile.WriteText(Path.Combine(folder, "results.json"), Output.ToText(ResultFiles.Json(run, provenance)));
        AtomicFile.WriteText(Path.Combine(folder, "junit.xml"), ResultFiles.JUnit(run, provenance));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), report.Page(figures));
        foreach (Figure figure in figures)
        {
            AtomicFile.WriteText(Path.Combine(folder, $"{figure.Name}.svg"), figure.Chart.ToSvg(figure.Name));
        }
    }

    private static string Text(Verification run, IReadOnlyList<Movement>? moved)
    {
        string tables = string.Concat(
            run.Claims.GroupBy(claim => claim.Place.Group)
                .Select(group =>
                    Output.Table(
                        [
                            ["claim", "printed", "computed", "distance", "verdict"],
                            .. group.Select(claim =>
                                new[]
                                {
                                    claim.Id,
                                    claim.Printed,
                                    claim.ComputedText,
                                    claim.DistanceText,
                                    claim.VerdictName,
                                }
                            ),
                        ]
                    ) + "\n"
                )
        );
        static string Paragraph(IEnumerable<string> lines) => lines.Any() ? string.Join('\n', lines) + "\n\n" : "";
        return tables
            + Paragraph(
                run.Claims.Where(claim => claim.Note is not null || claim.Verdict == Verdict.Failed)
                    .OrderBy(claim => claim.Verdict)
                    .Select(claim => $"{claim.VerdictName} {claim.Id}: {claim.Note ?? claim.DistanceText}")
            )
            + Paragraph(
                moved is null
                    ? []
                    : moved
                        .Select(movement => movement.ToString())
                        .DefaultIfEmpty("Nothing has moved since the baseline.")
            )
            + (
                run.Claims.Any(claim => claim.Exact is not null)
                    ? "A claim that ends in /simulated is our own Monte Carlo; its distance is from the exact value.\n"
                    : ""
            );
    }

    private static IEnumerable<object?[]> Csv(Verification run) =>
        [
            ["id", "printed", "value", "error", "verdict", "distance", "unit", "reason"],
            .. run.Claims.Select(c =>
                new object?[]
                {
                    c.Id,
                    c.Printed,
                    c.Comparison?.Computed.Value,
                    c.Comparison?.Computed.Error,
                    c.VerdictName,
                    c.Comparison?.Distance,
                    c.Comparison?.Unit.Name,
                    c.Note,
                }
            ),
        ];
}
