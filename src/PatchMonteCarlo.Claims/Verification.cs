using System.Globalization;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Claims;

/// <summary>How hard <c>verify</c> simulates.</summary>
internal enum Level
{
    /// <summary>To three times the paper's errors.</summary>
    Quick,

    /// <summary>To the paper's errors.</summary>
    Full,
}

/// <summary>One run of <c>verify</c>: the claims that were asked for, judged.</summary>
/// <param name="Checklist">The checks, and the evidence that they computed.</param>
/// <param name="Claims">The outcomes, in the order of the checks.</param>
internal sealed record Verification(Checklist Checklist, IReadOnlyList<Claim> Claims)
{
    /// <summary>Every check of the paper.</summary>
    public static Checklist OfPaper(ReferenceData data, Level level, long seed)
    {
        Checklist list = new(data, level, seed);
        ToyTables.AddTo(list);
        Su2Table.AddTo(list);
        MatrixElements.AddTo(list);
        EnergySeries.AddTo(list);
        WallStatements.AddTo(list);
        ImprovedStatements.AddTo(list);
        Su2Statements.AddTo(list);
        if (level == Level.Full)
        {
            WeakCoupling.AddTo(list);
        }

        foreach (string id in list.ErratumIds.Except(list.Checks.Select(check => check.Id)).ToList())
        {
            list.Add(
                id,
                "toy-spectra",
                "errata",
                () =>
                    new(list.ErratumOf(id)!.Printed, null, Verdict.Failed)
                    {
                        Note = "an erratum names this claim, but the reference data do not hold it",
                    }
            );
        }

        return list;
    }

    /// <summary>Runs the checks whose ids begin with a prefix, on all cores.</summary>
    /// <param name="list">The checks.</param>
    /// <param name="prefix">Selects some; empty for all.</param>
    /// <param name="progress">Told the number of jobs started, their total, and the name of the newest.</param>
    public static Verification Run(Checklist list, string prefix, Action<int, int, string> progress)
    {
        Check[] checks = [.. list.Beginning(prefix).OrderBy(Place)];

        // Simulations fill every core by themselves, so they come late; extrapolations need them, and come last.
        var jobs = checks
            .Index()
            .GroupBy(pair => pair.Item.Job)
            .OrderBy(job =>
                job.Key.Split(' ')[0] switch
                {
                    "simulate" => 1,
                    "extrapolate" => 2,
                    _ => 0,
                }
            )
            .ToArray();
        var claims = new Claim[checks.Length];
        int started = 0;
        Cores.ForEach(
            jobs,
            Environment.ProcessorCount,
            job =>
            {
                lock (jobs)
                {
                    progress(++started, jobs.Length, job.Key);
                }

                foreach (var (index, check) in job)
                {
                    claims[index] = Outcome(check) with { Id = check.Id, Page = check.Page };
                }
            }
        );
        return new(list, claims);
    }

    public int Count(Verdict verdict) => Claims.Count(claim => claim.Verdict == verdict);

    /// <summary>Such as "350 claims: 330 confirmed, 20 corrected, 0 inconclusive, 0 failed".</summary>
    public string Summary =>
        FormattableString.Invariant(
            $"{Claims.Count} {(Claims.Count == 1 ? "claim" : "claims")}: {Count(Verdict.Confirmed)} confirmed, {Count(Verdict.Corrected)} corrected, {Count(Verdict.Inconclusive)} inconclusive, {Count(Verdict.Failed)} failed"
        );

    // Tables, then formulas and figures by their numbers, then the text.
    private static (int Kind, int Number) Place(Check check) =>
        check.Id.Split('/') switch
        {
            ["formula", string number, ..] => (1, int.Parse(number, CultureInfo.InvariantCulture)),
            ["figure", string number, ..] => (2, int.Parse(number, CultureInfo.InvariantCulture)),
            ["text", ..] => (3, 0),
            _ => (0, 0),
        };

    // A parameter of the paper that the solvers refuse is a false claim. Only in a claims file is it the user's
    // mistake.
    private static Claim Outcome(Check check)
    {
        try
        {
            return check.Run();
        }
        catch (InputException refusal) when (refusal.ParamName != ClaimsFile.Parameter)
        {
            return new(null, null, Verdict.Failed) { Note = refusal.Message };
        }
    }
}
