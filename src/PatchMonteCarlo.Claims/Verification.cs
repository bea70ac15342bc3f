using System.Diagnostics;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims;

/// <summary>One run of <c>verify</c>: the claims that were asked for, judged.</summary>
/// <param name="Checklist">The checks, and the evidence that they computed.</param>
/// <param name="Claims">The outcomes, in the order of the checks.</param>
internal sealed record Verification(Checklist Checklist, IReadOnlyList<Claim> Claims)
{
    /// <summary>Every check of the paper. The full level proves what it can without being asked.</summary>
    public static Checklist OfPaper(
        ReferenceData data,
        Level level,
        long seed,
        ComputeOptions? compute = null,
        bool prove = false
    )
    {
        Checklist list = new(data, level, seed, compute ?? new()) { IsProving = prove || level == Level.Full };
        ToyTables.AddTo(list);
        Su2Table.AddTo(list);
        MatrixElements.AddTo(list);
        Overlaps.AddTo(list);
        EnergySeries.AddTo(list);
        WallStatements.AddTo(list);
        Crossings.AddTo(list);
        ImprovedStatements.AddTo(list);
        SplineTable.AddTo(list);
        OneLoopCoefficients.AddTo(list);
        Su2Statements.AddTo(list);
        BeyondThePaper.AddTo(list);
        if (level == Level.Full)
        {
            WeakCoupling.AddTo(list);
            CorrectedAction.AddTo(list);
        }

        foreach (string id in data.ErratumIds.Except(list.Checks.Select(check => check.Id)).ToList())
        {
            Claim orphan = new(data.ErratumOf(id)!.Printed, null, Verdict.Failed)
            {
                Note = "an erratum names this claim, but the reference data do not hold it",
            };
            list.Add(new(PaperPart.Text, 0, id), "orphan", new("errata"), () => orphan);
        }

        return list;
    }

    /// <summary>Runs the checks whose ids begin with a prefix.</summary>
    public static Verification Run(Checklist list, string prefix, Action<double, string> progress) =>
        Run(list, list.Beginning([prefix]), progress);

    /// <summary>Runs some of the checks. If it is told to stop, it gives those that are finished.</summary>
    /// <param name="progress">Told the share of the work that is done, and the name of a current job.</param>
    public static Verification Run(Checklist list, IEnumerable<Check> selected, Action<double, string> progress)
    {
        Check[] checks = [.. selected.OrderBy(check => (check.Place.Part, check.Place.Number))];

        // With the long jobs first, no thread is left with one at the end.
        var jobs = checks
            .Index()
            .GroupBy(pair => pair.Item.Job)
            .OrderBy(job => (job.Key.Stage, -job.Key.Cost))
            .ToArray();
        var claims = new Claim?[checks.Length];
        double total = jobs.Sum(job => job.Key.Cost);
        double done = 0;
        void Advance(Job job)
        {
            // Half of a job counts when it starts, since on average the running ones are half done.
            lock (jobs)
            {
                done += job.Cost / 2;
                progress(done / total, job.Name);
            }
        }

        void Work(IGrouping<Job, (int Index, Check Check)> job)
        {
            Advance(job.Key);
            foreach (var (index, check) in job)
            {
                list.Compute.Cancellation.ThrowIfCancellationRequested();
                claims[index] = Judged(check) with { Cell = list.Cells.Find(cell => cell.Id == check.Place) };
            }

            Advance(job.Key);
        }

        try
        {
            list.Compute.ForEach(jobs, Work);
            return new(list, [.. claims.OfType<Claim>()]);
        }
        catch (OperationCanceledException)
        {
            return new(list, [.. claims.OfType<Claim>()]) { IsStopped = true };
        }
    }

    /// <summary>Whether the run was stopped before it had judged all that was asked for.</summary>
    public bool IsStopped { get; private init; }

    /// <summary>The user's file; null for the paper.</summary>
    public TableFile? File { get; private init; }

    /// <summary>What became of each table of the user's file.</summary>
    public IReadOnlyList<TableVerdict> Tables { get; private init; } = [];

    /// <summary>The same run with the verdicts on the tables that its claims come from.</summary>
    public Verification Of(TableFile file) => this with { File = file, Tables = TableVerdict.Of(file, Claims) };

    /// <summary>Whether a claim has failed, or a table as a whole.</summary>
    public bool HasFailed => Count(Verdict.Failed) > 0 || Tables.Any(table => table.FailsAsAWhole);

    public int Count(Verdict verdict) => Claims.Count(claim => claim.Verdict == verdict);

    /// <summary>Such as "350 claims: 330 confirmed, 20 corrected, 0 inconclusive, 0 failed".</summary>
    public string Summary
    {
        get
        {
            string Counted(Verdict verdict) => Invariant($"{Count(verdict)} {verdict.Name()}");
            string counts = string.Join(", ", Enum.GetValues<Verdict>().Select(Counted));
            return $"{Format.Count(Claims.Count, "claim")}: {counts}";
        }
    }

    /// <summary>The numbers of the paper, or of a user's file, that are confirmed but not correctly rounded.</summary>
    public IEnumerable<Claim> NotRounded => Claims.Where(c => c.IsNotRounded && c.Topic.Source != Source.Ours);

    /// <summary>The corrected claims, the gravest first.</summary>
    public IEnumerable<Claim> Findings => Claims.Where(claim => claim.Severity is not null).OrderBy(c => c.Severity);

    /// <summary>Each of the paper's conclusions, with the worst verdict among the claims that it rests on.</summary>
    /// <remarks>Empty unless the whole paper was checked. A corrected claim carries a conclusion too.</remarks>
    public IReadOnlyList<(string Says, Verdict Verdict)> Conclusions =>
        Checklist.IsOwnTable || Claims.Count < Checklist.Checks.Count
            ? []
            : [.. Checklist.Data.Conclusions.Select(conclusion => (conclusion.Says, VerdictOn(conclusion)))];

    public Verification From(Source source) => this with { Claims = [.. Claims.Where(c => c.Topic.Source == source)] };

    private Verdict VerdictOn(Conclusion conclusion)
    {
        Verdict worst = Claims.Where(claim => ClaimId.Begins(claim.Id, conclusion.RestsOn)).Max(claim => claim.Verdict);
        return worst == Verdict.Corrected ? Verdict.Confirmed : worst;
    }

    private static Claim Judged(Check check)
    {
        long start = Stopwatch.GetTimestamp();
        return Outcome(check) with
        {
            Place = check.Place,
            Topic = check.Topic,
            Stage = check.Job.Stage,
            Duration = Stopwatch.GetElapsedTime(start),
        };
    }

    // A parameter that the solvers refuse makes a false claim.
    private static Claim Outcome(Check check)
    {
        try
        {
            return check.Run();
        }
        catch (InputException refusal)
        {
            return new(null, null, Verdict.Failed) { Note = refusal.Message };
        }
        catch (NoExactValueException doubt)
        {
            return new(null, null, Verdict.Inconclusive) { Note = doubt.Message };
        }
    }
}
