using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>What <c>verify</c> prints for people.</summary>
internal sealed class VerifyText(Verification run, Terminal terminal)
{
    // The overview stays one screen, however much fails.
    private const int MostUnsettled = 8;

    private const string Key = "A distance is the claimed less the exact value; σ is the claim's own error.\n";

    private const string KeyOfThePaper =
        "For an equation the two are its right and its left side. A bound is our criterion, and a /simulated value is\n"
        + "our own Monte Carlo.\n";

    /// <summary>The conclusions, the counts and the findings.</summary>
    public string Overview()
    {
        List<string> lines = [Headlines.OnTheConclusions(run)];
        foreach (var (says, verdict) in run.Conclusions)
        {
            lines.Add($"  {terminal.Paint(Headlines.OnAConclusion(verdict), verdict)}  {says}");
        }

        lines.AddRange(["", .. Counts(), ""]);
        int width = run.Findings.Select(claim => claim.Id.Length).DefaultIfEmpty().Max();
        foreach (var findings in run.Findings.GroupBy(claim => claim.Severity!.Value))
        {
            lines.Add(terminal.Paint(Headlines.Meaning(findings.Key), Verdict.Corrected));
            lines.AddRange(
                findings.Select(claim => $"  {claim.Id.PadRight(width)}  {claim.Correction?.Erratum.Reason}")
            );
        }

        Claim[] unsettled = [.. run.Claims.Where(c => c.Verdict > Verdict.Corrected).OrderByDescending(c => c.Verdict)];
        lines.AddRange(unsettled.Take(MostUnsettled).Select(Noted));
        if (unsettled.Length > MostUnsettled)
        {
            lines.Add(Invariant($"and {unsettled.Length - MostUnsettled} more"));
        }

        return string.Join('\n', lines) + "\n\n";
    }

    /// <summary>Each table of a user's file: its caption, what became of it, and its claims.</summary>
    public string Tables()
    {
        string Account(TableVerdict table) =>
            Line(table.Title)
            + string.Concat(table.Sentences().Select(sentence => Line($"  {sentence}")))
            + (table.Claims.Count == 0 ? "\n" : Table(table.Claims) + Notes(table.Claims));
        string key = run.File is null || run.Claims.Count == 0 ? "" : Key + "\n";
        return string.Concat(run.Tables.Select(Account)) + key;
    }

    /// <summary>What the counts of the claims do not show, for a reader who sees only the end.</summary>
    public string Closing()
    {
        if (run.File is not { } file)
        {
            return "";
        }

        string Naming(string what, Func<TableVerdict, bool> test) =>
            run.Tables.Where(test).Select(table => table.Table.Number).ToArray() is [_, ..] numbers
                ? $"{what}: {(numbers.Length == 1 ? "table" : "tables")} {string.Join(", ", numbers)}; see above.\n"
                : "";
        return (file.Content.InText.Count == 0 ? "" : Line(NotChecked(file)))
            + string.Concat(file.Unread.Select(question => Line($"Not read: {question}")))
            + Naming("Failed as a whole", table => table.FailsAsAWhole)
            + Naming("Not wholly judged", table => table.Table.Questions.Count > 0)
            + (file.Questions.Skip(1).Any() ? "--draft FILE.toml writes a form with all that is open.\n" : "");
    }

    public static string NotChecked(TableFile file)
    {
        var numbers = file.Content.InText;
        string places = string.Join("; ", numbers.Select(number => number.Place).Distinct());
        return $"Not checked: {TableVerdict.Numbers(numbers.Count)} with errors in the running text, on {places}.";
    }

    /// <summary>A row for each claim of the paper, and then the notes.</summary>
    public string Rows() =>
        string.Concat(run.Claims.GroupBy(claim => claim.Place.Group).Select(Table))
        + Notes(run.Claims)
        + Key
        + KeyOfThePaper;

    private static string Line(string text) => Terminal.AsOneLine(text) + "\n";

    private string Notes(IEnumerable<Claim> claims)
    {
        string[] notes = [.. claims.Where(claim => claim.Note is not null).OrderBy(c => c.Verdict).Select(Noted)];
        return notes.Length == 0 ? "" : string.Join('\n', notes) + "\n\n";
    }

    private string Noted(Claim claim) =>
        $"{terminal.Paint(claim.Verdict.Name(), claim.Verdict)} {claim.Id}: "
        + (claim.Note ?? claim.Comparison?.Words);

    private string Table(IEnumerable<Claim> claims)
    {
        string?[] Row(Claim claim) =>
            [
                claim.Id,
                claim.Topic.Source.Name(),
                terminal.Paint(claim.Outcome, claim.Verdict),
                claim.Comparison?.Stated ?? (claim.Formula is null ? claim.Printed : ""),
                claim.Comparison?.Exact,
                claim.Comparison?.Words,
                claim.Place.Own?.ToString(),
            ];
        return Output.Table([
                ["claim", "source", "verdict", "claimed", "exact", "distance", run.Tables.Count > 0 ? "place" : null],
                .. claims.Select(Row),
            ]) + "\n";
    }

    private IEnumerable<string> Counts()
    {
        const int NameWidth = 22;
        Verdict[] verdicts = Enum.GetValues<Verdict>();
        yield return "Claims".PadRight(NameWidth)
            + string.Concat(verdicts.Select(v => $"  {terminal.Paint(v.Name(), v)}"));
        foreach (var (name, part) in Headlines.Counts(run))
        {
            string Count(Verdict verdict) => Invariant($"{part.Count(verdict)}").PadLeft(verdict.Name().Length + 2);
            yield return name.PadRight(NameWidth) + string.Concat(verdicts.Select(Count));
        }
    }
}
