using System.Security.Cryptography;
using System.Text;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>
/// The whole state of a replica: one line of JSON, the memory of its sampler and bins, and the SHA-256 of both.
/// </summary>
internal sealed class Checkpoint
{
    private readonly ArraySegment<byte> state;
    private readonly string path;

    private Checkpoint(ReplicaHeader header, ArraySegment<byte> state, string path)
    {
        Header = header;
        this.state = state;
        this.path = path;
    }

    public ReplicaHeader Header { get; }

    public static void Write(Stream stream, ReplicaHeader header, Replica replica)
    {
        using var file = StreamTransfer.To(stream);
        file.Transfer<byte>(Encoding.UTF8.GetBytes(header.ToJson().ToJsonString() + "\n"));
        replica.Transfer(file);
        file.TransferChecksum();
    }

    /// <summary>Null if the file is missing or fails its checksum.</summary>
    public static Checkpoint? Read(string path)
    {
        try
        {
            using FileStream stream = Disk.OpenShared(path);
            if (stream.Length > Array.MaxLength)
            {
                return null;
            }

            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return Parse(bytes, path);
        }
        catch (FileNotFoundException)
        {
            // Not asked beforehand: a running process may rename the file at any moment.
            return null;
        }
    }

    /// <inheritdoc cref="Read"/>
    public static Checkpoint? Parse(byte[] bytes, string path)
    {
        int end = bytes.Length - SHA256.HashSizeInBytes;
        int line = Array.IndexOf(bytes, (byte)'\n');
        if (line < 0 || line >= end || !SHA256.HashData(bytes.AsSpan(..end)).SequenceEqual(bytes.AsSpan(end..)))
        {
            return null;
        }

        var header = ReplicaHeader.Parse(Encoding.UTF8.GetString(bytes, 0, line), path);
        return new(header, new ArraySegment<byte>(bytes)[(line + 1)..end], path);
    }

    /// <exception cref="InvalidDataException">The state does not fit the header.</exception>
    public void Restore(Replica replica)
    {
        using MemoryStream stream = new(state.Array!, state.Offset, state.Count, writable: false);
        using var file = StreamTransfer.From(stream);
        try
        {
            replica.Transfer(file);
        }
        catch (InvalidDataException)
        {
            throw Misfit();
        }

        if (stream.Position != stream.Length || replica.Sweeps != Header.Sweeps)
        {
            throw Misfit();
        }
    }

    /// <summary>The bins of the replica that it restores.</summary>
    public ReplicaData Bins()
    {
        RunPoint point = Header.Point;
        Replica replica = new Simulation(point.Plan, new(), only: [Header.Replica]).Replicas[0];
        Restore(replica);
        return replica.Bins();
    }

    private InvalidDataException Misfit() => new($"{path} is damaged: its state does not fit its header");
}
