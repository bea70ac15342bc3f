using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Cli.Commands;

internal static class VerifyCommand
{
    private const int MaxBaselineBytes = 8 * 1024 * 1024;

    public static Flag LevelFlag { get; } =
        new(
            "level",
            string.Join('|', Levels.Names),
            "Simulate nothing, or to three times the paper's errors, or to its own. Default: quick."
        );

    public static CommandSpec Spec { get; } =
        new(
            "verify",
            "Recompute each claim of the paper, and judge it.",
            "verify --out report",
            [
                LevelFlag,
                new("all", null, "Print a row for every claim, as --only and --claims do."),
                new("only", "PREFIX", "Only the claims whose id begins so, such as table4/g=1.4. It may be repeated.")
                {
                    Repeats = true,
                },
                Flags.Seed,
                Flags.Threads,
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

    public static Level? LevelOf(Arguments given) =>
        given.Choice("level", Levels.Names) is string name ? Levels.Named(name) : null;

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        Level level = LevelOf(given) ?? Level.Quick;
        IReadOnlyList<string> prefixes = given.Texts("only") ?? [""];
        long seed = given.Value(Inputs.Seed);
        ComputeOptions compute = call.Compute(default);
        Checklist list = given.Path("claims") is string file
            ? OwnClaims(file, compute, call.Terminal)
            : Verification.OfPaper(ReferenceData.Embedded, level, seed, compute);
        Baseline? baseline = given.Path("baseline") is string old
            ? new(TextFile.Read(old, "baseline", MaxBaselineBytes).Text)
            : null;
        IReadOnlyList<Check> checks = list.Beginning(prefixes);
        baseline?.RequireOneOf(checks.Select(check => check.Id));
        string? folder = given.Path("out");
        if (File.Exists(folder))
        {
            throw new InputException("out", $"must be a folder; {folder} is a file");
        }

        if (folder is not null)
        {
            Directory.CreateDirectory(folder);
        }

        if (checks.Any(check => check.Job.Stage != Stage.Solve))
        {
            call.Terminal.NoteIfSlow();
        }

        var run = Verification.Run(list, checks, call.Terminal.Progress);

        var moved = baseline?.Movements(run.Claims, AskedFor(list, prefixes, seed));
        string command = $"patchmc {string.Join(' ', call.Words)}";
        Provenance provenance = new(command, level.Name(), seed, moved);
        if (folder is not null)
        {
            WriteReport(run, provenance, folder);
        }

        return new(ResultFiles.Json(run, provenance), Text(call, run, moved, folder), Csv(run))
        {
            Status = run.Count(Verdict.Failed) > 0 || moved?.Count > 0 ? Status.ClaimFailed : Status.Success,
        };
    }

    // A baseline from a full run holds claims that a quick one leaves out on purpose.
    private static Func<string, bool> AskedFor(Checklist list, IReadOnlyList<string> prefixes, long seed)
    {
        var skipped = Verification
            .OfPaper(ReferenceData.Embedded, Level.Full, seed)
            .Checks.Select(check => check.Id)
            .Except(list.Checks.Select(check => check.Id))
            .ToHashSet();
        return id => ClaimId.Begins(id, prefixes) && !skipped.Contains(id);
    }

    private static Checklist OwnClaims(string path, ComputeOptions compute, Terminal terminal)
    {
        var file = ClaimsFile.Parse(TextFile.Read(path, ClaimsFile.Parameter, ClaimsFile.MaxBytes).Text);
        foreach (string note in file.Notes)
        {
            terminal.Note(note);
        }

        return file.Checks(compute);
    }

    private static void WriteReport(Verification run, Provenance provenance, string folder)
    {
        Figure[] figures = [.. new RunFigures(run).Figures()];
        AtomicFile.WriteText(Path.Combine(folder, "results.json"), Output.ToText(ResultFiles.Json(run, provenance)));
        AtomicFile.WriteText(Path.Combine(folder, "junit.xml"), JUnit.Of(run, provenance.Moved ?? []));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), new HtmlReport(run, provenance).Page(figures));
        foreach (Figure figure in figures)
        {
            AtomicFile.WriteText(Path.Combine(folder, $"{figure.Name}.svg"), figure.Chart.ToSvg(figure.Name));
        }
    }

    private static string Text(Invocation call, Verification run, IReadOnlyList<Movement>? moved, string? folder)
    {
        VerifyText text = new(run, call.Terminal.OutputPainter);
        bool isPlain = !call.Given.Has("only") && !call.Given.Has("claims");
        List<string> parts = [];
        if (!isPlain || call.Given.Has("all"))
        {
            parts.Add(text.Rows() + "\n");
        }

        if (isPlain)
        {
            parts.Add(text.Overview());
        }

        if (moved is not null)
        {
            var lines = moved
                .Select(movement => movement.ToString())
                .DefaultIfEmpty("Nothing has moved since the baseline.");
            parts.Add(string.Join('\n', lines) + "\n\n");
        }

        if (Headlines.OnTheLevel(run) is string level)
        {
            parts.Add($"{level}\n");
        }

        if (isPlain)
        {
            parts.Add("patchmc explain ID tells one claim whole, and --all lists them all.\n");
        }

        if (isPlain || folder is not null)
        {
            parts.Add(
                folder is null
                    ? "For the report, add --out DIR.\n"
                    : $"The report is {Path.Combine(folder, "report.html")}\n"
            );
        }

        return string.Concat(parts) + run.Summary + "\n";
    }

    private static IEnumerable<object?[]> Csv(Verification run) =>
        [
            ["id", "printed", "value", "error", "verdict", "distance", "unit", "reason", "source", "severity", "exact"],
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
                    c.Topic.SourceName,
                    c.Correction?.Erratum.SeverityName,
                    c.Exact,
                }
            ),
        ];
}
