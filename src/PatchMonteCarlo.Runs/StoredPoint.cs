using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>A stored replica, without its data.</summary>
/// <param name="Folder">Where it is.</param>
/// <param name="Header">Which it is, and how far it had come.</param>
/// <param name="BinSize">The measurements in each of its bins.</param>
/// <param name="Bins">Those that are left after the discarded ones.</param>
internal sealed record StoredReplica(RunFolder Folder, ReplicaHeader Header, long BinSize, int Bins);

/// <summary>Stored runs of one distribution. Their replicas are read one at a time, as often as needed.</summary>
/// <param name="point">What they share.</param>
/// <param name="folders">The runs, by rising seed.</param>
/// <param name="discard">The sweeps to leave out at the start of each replica.</param>
/// <param name="report">Told what is missing or left out.</param>
internal sealed class StoredPoint(RunPoint point, IReadOnlyList<RunFolder> folders, long discard, Action<string> report)
{
    private readonly SimulationPlan plan = point.Plan();

    // What the last pass through the replicas found.
    private readonly List<StoredReplica> seen = [];

    private long liveBytes;

    public RunPoint Point => point;

    public RecordLayout Layout => plan.Layout;

    public long Discard => discard;

    /// <summary>The size to which the bins of all replicas were brought.</summary>
    public long BinSize => seen.Select(replica => replica.BinSize).DefaultIfEmpty(1).Max();

    /// <summary>The replicas that fill such a bin.</summary>
    public IReadOnlyList<StoredReplica> Used
    {
        get
        {
            long size = BinSize;
            return [.. seen.Where(replica => replica.Bins * replica.BinSize >= size)];
        }
    }

    public PointResult Analyse()
    {
        var analysis = MassAnalysis.Of(Project());
        IReadOnlyList<StoredReplica> used = Used;
        return new(
            point.WithReplicas(used.Count),
            analysis,
            used.Select(replica => replica.Header.Sweeps).DefaultIfEmpty().Min(),
            seen.Sum(replica => replica.Header.CpuSeconds)
        )
        {
            Parts = [.. folders.Select(folder => PartOf(folder, used))],
            Discarded = discard,
        };
    }

    /// <summary>Reads the replicas, and says what is missing or left out.</summary>
    public ProjectedRun Project()
    {
        var run = ProjectedRun.Of(plan.Layout, plan.SweepsPerMeasurement, Replicas());
        CollectEarlierReplicas();
        if (discard > 0 && seen.Count > 0 && Used.Count == 0)
        {
            long longest = seen.Max(replica => replica.Header.Sweeps);
            throw InputException.Refusing(nameof(discard), $"must leave some of the {longest} sweeps", discard);
        }

        foreach (RunFolder folder in folders)
        {
            Describe(folder);
        }

        return run;
    }

    /// <summary>The whole records of a replica that <see cref="Project"/> used, in the same bins.</summary>
    public ReplicaData Reread(StoredReplica replica)
    {
        CollectEarlierReplicas();
        CorrelatorFile? file = replica.Folder.Correlators(replica.Header.Replica);
        if (file?.Header.Sweeps != replica.Header.Sweeps)
        {
            throw new IOException($"{replica.Folder.Location} was saved again while it was read; stop its run first");
        }

        return Prepared(file).Rebinned(BinSize);
    }

    private IEnumerable<ReplicaData> Replicas()
    {
        seen.Clear();
        foreach (RunFolder folder in folders)
        {
            for (int index = 0; index < folder.Point.Replicas; index++)
            {
                CollectEarlierReplicas();
                if (folder.Correlators(index) is { } file)
                {
                    ReplicaData data = Prepared(file);
                    seen.Add(new(folder, file.Header, data.BinSize, data.Means.Length));
                    yield return data;
                }
            }
        }
    }

    // A replica lives long enough to grow old, so left alone the collector lets many pile up.
    private void CollectEarlierReplicas()
    {
        const long Negligible = 16 << 20;
        if (GC.GetTotalMemory(forceFullCollection: false) > liveBytes + liveBytes / 4 + Negligible)
        {
            GC.Collect();
            liveBytes = GC.GetTotalMemory(forceFullCollection: false);
        }
    }

    private ReplicaData Prepared(CorrelatorFile file)
    {
        // Runs with different numbers of operators are merged on those that they share.
        RecordLayout own = file.Header.Point.Plan().Layout;
        ReplicaData data = file.Data.After((discard + plan.SweepsPerMeasurement - 1) / plan.SweepsPerMeasurement);
        return own.Operators == Layout.Operators ? data : data.Mapped(record => Layout.Narrowed(record, own));
    }

    private RunPart PartOf(RunFolder folder, IReadOnlyList<StoredReplica> used)
    {
        ReplicaHeader[] found = [.. seen.Where(replica => replica.Folder == folder).Select(replica => replica.Header)];

        // A replica of very few sweeps may be done before its first measurement.
        IEnumerable<int> withoutData = Enumerable.Range(0, folder.Point.Replicas).Except(found.Select(h => h.Replica));
        return new(
            folder.Location,
            folder.Point.Settings.Seed,
            Replicas: used.Count(replica => replica.Folder == folder),
            Sweeps: found.Select(header => header.Sweeps).DefaultIfEmpty().Min(),
            IsComplete: found.All(h => h.IsDone) && withoutData.All(i => folder.Latest(i)?.Header.IsDone == true)
        );
    }

    private void Describe(RunFolder folder)
    {
        StoredReplica[] found = [.. seen.Where(replica => replica.Folder == folder)];
        if (found.Length < folder.Point.Replicas)
        {
            report(Invariant($"{folder.Location}: only {found.Length} of {folder.Point.Replicas} replicas have data"));
        }

        if (found.Select(replica => replica.Header).Where(h => !h.IsDone).MinBy(h => h.Sweeps) is { } behind)
        {
            report(Invariant($"{folder.Location} is unfinished: at {behind.Sweeps} of {behind.Goal} sweeps"));
        }

        int tooShort = found.Except(Used).Count();
        if (tooShort > 0)
        {
            string bin = Invariant($"bin of {BinSize * plan.SweepsPerMeasurement} sweeps");
            report(Invariant($"{folder.Location}: leaving out {tooShort} replicas that fill no {bin}"));
        }
    }
}
