using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>A stored replica, without its data.</summary>
/// <param name="Header">Which it is, and how far it had come.</param>
/// <param name="BinSize">The measurements in each of its bins.</param>
/// <param name="Bins">Those that are left after the discarded ones.</param>
internal sealed record StoredReplica(RunFolder Folder, ReplicaHeader Header, long BinSize, int Bins);

/// <summary>The replicas that one reading of some stored runs found, and which of them count.</summary>
internal sealed class ReplicaCensus
{
    public ReplicaCensus(IReadOnlyList<StoredReplica> found)
    {
        Found = found;
        BinSize = found.Select(replica => replica.BinSize).DefaultIfEmpty(1).Max();
        Used = [.. found.Where(replica => CommonBinsOf(replica) > 0)];
    }

    public IReadOnlyList<StoredReplica> Found { get; }

    /// <summary>The size to which the bins of all replicas are brought.</summary>
    public long BinSize { get; }

    /// <summary>The replicas that fill such a bin.</summary>
    public IReadOnlyList<StoredReplica> Used { get; }

    public long CommonBinsOf(StoredReplica replica) => replica.Bins * replica.BinSize / BinSize;

    public RunPart PartOf(RunFolder folder)
    {
        ReplicaHeader[] found = [.. In(folder).Select(replica => replica.Header)];

        // A replica of very few sweeps may be done before its first measurement.
        IEnumerable<int> withoutData = Enumerable.Range(0, folder.Point.Replicas).Except(found.Select(h => h.Replica));
        return new(
            folder.Location,
            folder.Point.Settings.Seed,
            Replicas: Used.Count(replica => replica.Folder == folder),
            Sweeps: found.Select(header => header.Sweeps).DefaultIfEmpty().Min(),
            IsComplete: found.All(h => h.IsDone) && withoutData.All(i => folder.Latest(i)?.Header.IsDone == true)
        );
    }

    /// <summary>What is missing in a run, or left out of it.</summary>
    public IEnumerable<string> NotesOn(RunFolder folder)
    {
        StoredReplica[] found = [.. In(folder)];
        if (found.Length < folder.Point.Replicas)
        {
            int all = folder.Point.Replicas;
            yield return Invariant($"{folder.Location}: only {found.Length} of {all} replicas have data");
        }

        if (found.Select(replica => replica.Header).Where(h => !h.IsDone).MinBy(h => h.Sweeps) is { } behind)
        {
            yield return Invariant($"{folder.Location} is unfinished: at {behind.Sweeps} of {behind.Goal} sweeps");
        }

        int tooShort = found.Except(Used).Count();
        if (tooShort > 0)
        {
            string bin = Invariant($"bin of {BinSize * folder.Point.Plan.SweepsPerMeasurement} sweeps");
            yield return Invariant($"{folder.Location}: leaving out {tooShort} replicas that fill no {bin}");
        }
    }

    private IEnumerable<StoredReplica> In(RunFolder folder) => Found.Where(replica => replica.Folder == folder);
}
