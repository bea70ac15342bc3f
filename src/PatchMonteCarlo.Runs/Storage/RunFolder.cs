using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The folder of one point: its parameters, and each replica's checkpoints and correlators.</summary>
/// <param name="report">Told when a damaged file is passed over.</param>
internal sealed class RunFolder(string path, RunPoint point, Action<string> report)
{
    /// <summary>The subfolder that a study on a cluster has for its scripts and logs.</summary>
    public const string Scripts = "slurm";

    public const string ArrayScript = "array.sbatch";

    /// <summary>The file that such a study's merge job writes.</summary>
    public const string Results = "results.json";

    private const string Manifest = "run.json";
    private const int MostManifestBytes = 64 * 1024;

    // For each replica, the header of its newest checkpoint if that is sound, and that of its correlator file.
    private readonly Dictionary<int, ReplicaHeader> checkpointed = [];
    private readonly Dictionary<int, ReplicaHeader?> stored = [];

    // The replicas whose checkpoint has stood in for their correlators.
    private readonly HashSet<int> standIns = [];

    public string Location => path;

    public RunPoint Point => point;

    public IEnumerable<string> Files => Directory.GetFiles(path).Where(file => IsDataName(Path.GetFileName(file)));

    /// <summary>Whether a run gives this name to one of its files, be it only while it saves.</summary>
    public static bool IsDataName(string name) =>
        Regex.IsMatch(
            name,
            @"^(run\.json|replica-[0-9]+\.(h5|ckpt|ckpt\.prev)|\.lock(-[0-9]+)?)(\.tmp[0-9]*)?$",
            RegexOptions.IgnoreCase
        );

    /// <summary>Whether a folder holds a run, or what is left of one.</summary>
    public static bool HoldsData(string folder) => HoldsRun(folder) || HoldsReplicas(folder);

    /// <summary>Whether a folder is the <see cref="Scripts"/> of a study.</summary>
    public static bool HoldsScripts(string folder) =>
        Path.GetFileName(folder) == Scripts && Disk.Holds(Path.Combine(folder, ArrayScript));

    /// <summary>The run in a folder, or the runs of the scan in it.</summary>
    public static IReadOnlyList<RunFolder> Find(string path, Action<string> report)
    {
        if (HoldsRun(path))
        {
            return [new(path, PointIn(path), report)];
        }

        string[] scan = Directory.Exists(path) ? [.. Directory.GetDirectories(path).Where(HoldsRun)] : [];
        if (scan.Length == 0)
        {
            string lack = Manifest + (HoldsReplicas(path) ? " beside its replicas; copy it, or simulate again" : "");
            throw new InputException("folder", $"must be the --out of a simulation; {path} holds no {lack}");
        }

        return [.. scan.Order(StringComparer.Ordinal).Select(folder => new RunFolder(folder, PointIn(folder), report))];
    }

    /// <summary>The parameters of the run in a folder; null if it holds none.</summary>
    public static RunPoint? PointOf(string folder) => HoldsRun(folder) ? PointIn(folder) : null;

    public static bool HoldsRun(string folder) => Disk.Holds(Path.Combine(folder, Manifest));

    /// <summary>Whether a folder holds the run of a point already. One that holds another run is refused.</summary>
    public static bool IsUsedBy(string folder, RunPoint point)
    {
        RunPoint? old = PointOf(folder);
        if (old is not null && old != point)
        {
            string difference = RunPointJson.Difference(old.ToJson(), point.ToJson());
            throw new InputException(
                "out",
                $"must be a new folder: {folder} holds a run with other parameters ({difference})"
            );
        }

        return old is not null;
    }

    /// <summary>Makes the folder of a point, with its parameters.</summary>
    /// <param name="task">The job that does it, if several may at once.</param>
    public static void Create(string path, RunPoint point, int? task)
    {
        string folder = Directory.CreateDirectory(path).FullName;
        string json = ReplicaHeader.Stamp(point).ToJsonString(new JsonSerializerOptions { WriteIndented = true });
        byte[] text = Encoding.UTF8.GetBytes(json + "\n");
        string manifest = Path.Combine(folder, Manifest);
        AtomicFile.Write(manifest, file => file.Write(text), temporary: Invariant($"{manifest}.tmp{task}"));
        AtomicFile.Register(folder);
    }

    /// <summary>The newest sound checkpoint of a replica; null if it has none at all.</summary>
    public Checkpoint? Latest(int replica)
    {
        string newest = FileOf(replica, "ckpt");
        string previous = FileOf(replica, "ckpt.prev");
        if (Checkpoint.Read(newest) is { } sound)
        {
            checkpointed[replica] = sound.Header;
            return Own(sound, sound.Header, replica, newest);
        }

        if (Checkpoint.Read(previous) is { } older)
        {
            report(
                $"{newest} is {(File.Exists(newest) ? "damaged" : "missing")}; falling back to the checkpoint before it"
            );
            return Own(older, older.Header, replica, previous);
        }

        if (File.Exists(newest) || File.Exists(previous))
        {
            throw new InvalidDataException(
                $"{newest} is damaged, and no sound checkpoint precedes it; "
                    + "remove the replica's .ckpt files to run it again from its start"
            );
        }

        return null;
    }

    /// <summary>Puts a replica where its checkpoint left it, and returns the processor time that it has had.</summary>
    public double Restore(Replica replica)
    {
        Checkpoint? checkpoint = Latest(replica.Index);
        checkpoint?.Restore(replica);
        try
        {
            stored[replica.Index] = CorrelatorsAsWritten(replica.Index)?.Header;
        }
        catch (InvalidDataException)
        {
            report($"{FileOf(replica.Index, "h5")} is damaged; it will be written again");
        }

        if (checkpoint is null && stored.GetValueOrDefault(replica.Index)?.Sweeps is long sweeps and > 0)
        {
            report(
                Invariant($"{FileOf(replica.Index, "h5")} holds {sweeps} sweeps, but has no checkpoint to go on from. ")
                    + "The replica starts again, and the file stays until it is passed; analyze reads it as it is"
            );
        }

        return checkpoint?.Header.CpuSeconds ?? 0;
    }

    public void Save(Replica replica, long goal, double cpuSeconds)
    {
        int index = replica.Index;
        ReplicaHeader header = new(point, index, replica.Sweeps, goal, cpuSeconds);
        ReplicaHeader? saved = checkpointed.GetValueOrDefault(index);
        if (saved is null || saved.Sweeps != replica.Sweeps || saved.IsOutdatedBy(goal))
        {
            // A damaged checkpoint must not push out the sound one before it.
            string newest = FileOf(index, "ckpt");
            AtomicFile.Write(
                newest,
                stream => Checkpoint.Write(stream, header, replica),
                saved is null ? null : () => Disk.Replace(newest, FileOf(index, "ckpt.prev"))
            );
            checkpointed[index] = header;
        }

        // After a fall-back the correlator file is ahead of the chain, and stays until the chain has passed it.
        ReplicaHeader? written = stored.GetValueOrDefault(index);
        if (header.Measurements > 0 && replica.Sweeps > (written?.Sweeps ?? 0))
        {
            Store(new(header, replica.Bins()));
        }
        else if (written?.IsOutdatedBy(goal) == true && CorrelatorsAsWritten(index) is { } file)
        {
            Store(file with { Header = file.Header with { Goal = goal } });
        }
    }

    /// <summary>From the replica's file of correlators, or else from its checkpoint. Null if it has no bins.</summary>
    public CorrelatorFile? Correlators(int replica)
    {
        if (CorrelatorsAsWritten(replica) is { } written)
        {
            return written;
        }

        if (Latest(replica) is not { Header.Measurements: > 0 } checkpoint)
        {
            return null;
        }

        if (standIns.Add(replica))
        {
            report($"{FileOf(replica, "h5")} is missing; using the checkpoint");
        }

        return new(checkpoint.Header, checkpoint.Bins());
    }

    /// <summary>Null if the replica has no file of correlators.</summary>
    public CorrelatorFile? CorrelatorsAsWritten(int replica)
    {
        string file = FileOf(replica, "h5");
        return Disk.Holds(file) && CorrelatorFile.Read(file) is var read
            ? Own(read, read.Header, replica, file)
            : null;
    }

    private static bool HoldsReplicas(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFiles(folder, "replica-*").Any();

    private static RunPoint PointIn(string folder)
    {
        string file = Path.Combine(folder, Manifest);
        if (new FileInfo(file).Length > MostManifestBytes)
        {
            throw new InvalidDataException($"{file} is damaged: it is far too large");
        }

        return ReplicaHeader.Read(File.ReadAllText(file), file, (point, _) => point);
    }

    private void Store(CorrelatorFile file)
    {
        ReadOnlyMemory<byte> bytes = file.ToBytes();
        AtomicFile.Write(FileOf(file.Header.Replica, "h5"), stream => stream.Write(bytes.Span));
        stored[file.Header.Replica] = file.Header;
    }

    private string FileOf(int replica, string ending) => Path.Combine(path, Invariant($"replica-{replica}.{ending}"));

    private T Own<T>(T content, ReplicaHeader header, int replica, string file)
    {
        if (header.Point != point || header.Replica != replica)
        {
            throw new InputException("folder", $"holds {file}, which belongs to another run or replica");
        }

        return content;
    }
}
