using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Tables;

/// <summary>What became of one table of a file.</summary>
/// <param name="Claims">The outcomes of its numbers.</param>
/// <param name="Whole">The test of those that have an error, taken together; null if there are none.</param>
internal sealed record TableVerdict(FileTable Table, IReadOnlyList<Claim> Claims, WholeTable? Whole)
{
    // A sentence lists no more places or values than this.
    private const int MostListed = 12;

    public bool FailsAsAWhole => Whole?.Fails == true;

    /// <summary>Why none of its numbers was judged; null if one was.</summary>
    public string? Reason =>
        Claims.Count > 0
            ? null
            : Table.PassedOver
                ?? (Table.Questions is [var (_, first), ..] ? $"{first}" : "none of its claims was asked for");

    /// <summary>Such as "Table 4, line 574: Masses for SU(2)".</summary>
    public string Title =>
        Invariant($"Table {Table.Number}, {Table.Grid.Place}{(Table.Grid.Caption is [_, ..] text ? $": {text}" : "")}");

    public IEnumerable<Problem> Problems => Claims.Select(claim => claim.Place.Own!.Number.Problem).Distinct();

    /// <summary>Each setting with the values that were solved, defaults too, for comparing with the caption.</summary>
    public string Solved =>
        string.Join(
            "; ",
            Problems
                .SelectMany(SettingsOf)
                .Distinct()
                .GroupBy(setting => setting.Name, setting => Invariant($"{setting.Value}"))
                .Select(setting => $"{setting.Key} = {Listed(setting)}")
        );

    /// <summary>Why it fails as a whole; null if it does not.</summary>
    public string? Failure =>
        Whole switch
        {
            { IsBiased: true, MeanDistance: var mean } => Invariant(
                $"it is biased: its numbers lie {Math.Abs(mean):0.0} σ {(mean > 0 ? "high" : "low")} on average, "
            ) + Invariant($"and honest ones do so with a chance below {Whole.BiasChance:0.0e+0}"),
            { IsScattered: true } => Invariant(
                $"its errors are too small: so wide a scatter has a chance below {Whole.ScatterChance:0.0e+0}"
            ),
            _ => null,
        };

    /// <summary>What is left out of it, and whether its errors look too large.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (Claims.Count > 0 && Table.LeftOut.Count > 0)
            {
                yield return $"passing over {Listed(Table.LeftOut)}";
            }

            if (Whole?.HasLargeErrors == true)
            {
                yield return "the errors look too large for how close the numbers lie";
            }
        }
    }

    /// <summary>A sentence for each thing that keeps some of it from being judged.</summary>
    public IEnumerable<string> Open =>
        Table.Questions.GroupBy(one => one.Question.Words).Select(same =>
        {
            int cells = same.Count(one => one.Cell is not null);
            var places = same.Select(one => one.Question.Place).Distinct().ToArray();
            string more = places.Length == 1 ? "" : Invariant($" and {places.Length - 1} more");
            return $"not judged{(cells == 0 ? "" : $" ({Numbers(cells)})")}, {places[0]}{more}: {same.Key}";
        });

    public static IReadOnlyList<TableVerdict> Of(TableFile file, IEnumerable<Claim> claims)
    {
        ILookup<int, Claim> byTable = claims.ToLookup(claim => claim.Place.Own!.Table);
        TableVerdict VerdictOn(FileTable table)
        {
            // An inconclusive number tests nothing, alone or with others.
            (Problem, double)[] distances =
            [
                .. byTable[table.Number]
                    .Where(claim => claim.Verdict != Verdict.Inconclusive && claim.Comparison?.Unit == Measure.Sigmas)
                    .Select(claim => (claim.Place.Own!.Number.Problem, claim.Comparison!.Distance)),
            ];
            return new(table, [.. byTable[table.Number]], distances.Length == 0 ? null : new(distances));
        }

        return [.. file.Tables.Select(VerdictOn)];
    }

    public static string Numbers(int count) => Format.Count(count, "number");

    /// <summary>The account in sentences, for the screen and the report.</summary>
    public IEnumerable<string> Sentences()
    {
        if (Table.PassedOver is string why)
        {
            return [$"passed over: {why}"];
        }

        int failed = Claims.Count(claim => claim.Verdict == Verdict.Failed);
        List<string> sentences =
            Claims.Count == 0
                ? ["no number judged"]
                : [$"solved for {Solved}", Invariant($"{Numbers(Claims.Count)} judged, {failed} failed")];
        if (Whole is { Count: > 1 } whole)
        {
            sentences.Add(
                Invariant($"χ² = {whole.ChiSquare:0.0} for {Numbers(whole.Count)} with errors, ")
                    + Invariant($"mean distance {whole.MeanDistance:+0.00;-0.00} σ; ")
                    + Invariant($"{whole.Beyond} beyond 3 σ, and chance would bring {whole.ExpectedBeyond:0.00}")
            );
        }

        string[] failure = Failure is null ? [] : [$"failed as a whole: {Failure}"];
        return [.. sentences, .. failure, .. Open, .. Notes.Select(note => $"note: {note}")];
    }

    private static string Listed(IEnumerable<string> items)
    {
        int more = items.Count() - MostListed;
        return string.Join(", ", items.Take(MostListed)) + (more > 0 ? Invariant($" and {more} more") : "");
    }

    // Only the improved term has a wall, and an action that matters only at a step.
    private static IEnumerable<(string Name, object Value)> SettingsOf(Problem problem)
    {
        string[] own = problem.Model is Su2Model ? [Settings.Coupling, Settings.Hamiltonian] : [Settings.Potential];
        string[] wall = problem.Term.IsImproved ? [Settings.Wall] : [];
        string[] action = problem.Term.IsImproved && problem.Step > 0 ? [Settings.ActionName] : [];
        string[] first = [Settings.Model, .. own, .. problem.Unusual(), Settings.Step, Settings.Term];
        var names = first.Union([.. wall, .. action, .. problem.Stated().Keys]);
        return names.Select(name => (name, problem.Setting(name) ?? "none"));
    }
}
