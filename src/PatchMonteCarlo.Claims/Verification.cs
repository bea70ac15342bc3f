using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Tables;
using static System.FormattableString;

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
            Claim orphan = new(list.ErratumOf(id)!.Printed, null, Verdict.Failed)
            {
                Note = "an erratum names this claim, but the reference data do not hold it",
            };
            list.Add(new(PaperPart.Text, 0, id), "toy-spectra", new("errata"), () => orphan);
        }

        return list;
    }

    /// <summary>Runs the checks whose ids begin with a prefix, on all cores.</summary>
    /// <param name="list">The checks.</param>
    /// <param name="prefix">Selects some; empty for all.</param>
    /// <param name="progress">Told the number of jobs started, their total, and the name of the newest.</param>
    public static Verification Run(Checklist list, string prefix, Action<int, int, string> progress)
    {
        Check[] checks = [.. list.Beginning(prefix).OrderBy(check => (check.Place.Part, check.Place.Number))];
        var jobs = checks.Index().GroupBy(pair => pair.Item.Job).OrderBy(job => job.Key.Stage).ToArray();
        var claims = new Claim[checks.Length];
        int started = 0;
        Cores.ForEach(
            jobs,
            Environment.ProcessorCount,
            job =>
            {
                lock (jobs)
                {
                    progress(++started, jobs.Length, job.Key.Name);
                }

                foreach (var (index, check) in job)
                {
                    claims[index] = Outcome(check) with
                    {
                        Place = check.Place,
                        Page = check.Page,
                        Stage = check.Job.Stage,
                    };
                }
            }
        );
        return new(list, claims);
    }

    public int Count(Verdict verdict) => Claims.Count(claim => claim.Verdict == verdict);

    /// <summary>Such as "350 claims: 330 confirmed, 20 corrected, 0 inconclusive, 0 failed".</summary>
    public string Summary
    {
        get
        {
            string Counted(Verdict verdict) => Invariant($"{Count(verdict)} {verdict.ToString().ToLowerInvariant()}");
            string counts = string.Join(", ", Enum.GetValues<Verdict>().Select(Counted));
            return Invariant($"{Claims.Count} {(Claims.Count == 1 ? "claim" : "claims")}: {counts}");
        }
    }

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
