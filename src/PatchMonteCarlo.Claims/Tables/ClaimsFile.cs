using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Tables;

/// <summary>One row of a claims file, understood.</summary>
internal sealed record OwnClaim(Problem Problem, SpectrumEntry Entry, PrintedNumber Printed);

/// <summary>Someone's own numbers for these models.</summary>
/// <param name="Claims">Those of the rows that have a value.</param>
/// <param name="Notes">What was passed over.</param>
internal sealed record ClaimsFile(IReadOnlyList<(int Row, OwnClaim Claim)> Claims, IReadOnlyList<string> Notes)
{
    /// <summary>The name under which faults of the file are reported.</summary>
    public const string Parameter = "claims";

    public const int MaxBytes = 8 * 1024 * 1024;

    /// <summary>Reads and checks the whole file. Nothing is solved yet.</summary>
    public static ClaimsFile Parse(string text)
    {
        var table = LooseTable.Parse(text);
        List<(int, OwnClaim)> claims = [];
        List<int> blank = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            try
            {
                Problem problem = RowProblem.Of(row);
                SpectrumEntry entry = RowProblem.EntryOf(row, problem);
                if (RowNumber.Of(row, table.Layout) is { } printed)
                {
                    // Ids count rows, not lines, so that a title or an empty row changes nothing.
                    claims.Add((index + 1, new(problem, entry, printed)));
                }
                else
                {
                    blank.Add(row.Line);
                }
            }
            catch (InputException fault)
            {
                throw Sheet.Fault(row.Line, fault.Message);
            }
        }

        if (claims.Count == 0)
        {
            throw Sheet.Fault(blank[0], "value is missing, here and in every other row");
        }

        string[] skipped = [$"skipping the rows without a value, on lines {string.Join(", ", blank)}"];
        return new(claims, [.. table.Notes, .. blank.Count > 0 ? skipped : []]);
    }

    /// <summary>The claims as checks against the exact solvers.</summary>
    public Checklist Checks(ComputeOptions? compute = null)
    {
        Checklist list = new(ReferenceData.Embedded, Level.Quick, 0, compute ?? new()) { IsOwnTable = true };
        foreach (var (row, (problem, entry, printed)) in Claims)
        {
            list.Add(
                ClaimId.Text(Invariant($"row-{row}/{problem.Id()}/{entry.Name}")),
                TopicOf(problem),
                Job.Solving(problem),
                () => Judge.Number(printed.ToString(), printed, entry.Exact(problem, list.Exact), null)
            );
        }

        return list;
    }

    private static string TopicOf(Problem problem) =>
        problem switch
        {
            { Model: ToyModel } => "own/toy",
            { Model: Su2Model, IsContinuum: true } => "own/su2",
            { Model: Su2Model } => "own/su2-finite-step",
            _ => "own",
        };
}
