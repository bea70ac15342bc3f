using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>
/// The whole state of a replica: one line of JSON, the memory of its sampler and bins, and the SHA-256 of both.
/// </summary>
internal sealed class Checkpoint
{
    private readonly ReadOnlyMemory<byte> state;
    private readonly string path;

    private Checkpoint(ReplicaHeader header, ReadOnlyMemory<byte> state, string path)
    {
        Header = header;
        this.state = state;
        this.path = path;
    }

    public ReplicaHeader Header { get; }

    public static void Write(Stream stream, ReplicaHeader header, Replica replica)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Writer writer = new(stream, hash);
        writer.Transfer<byte>(Encoding.UTF8.GetBytes(header.ToJson().ToJsonString() + "\n"));
        replica.Transfer(writer);
        stream.Write(hash.GetHashAndReset());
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
        return new(header, bytes.AsMemory((line + 1)..end), path);
    }

    /// <exception cref="InvalidDataException">The state does not fit the header.</exception>
    public void Restore(Replica replica)
    {
        Walk(state, replica.Transfer);
        if (replica.Sweeps != Header.Sweeps || replica.Series.Count != Header.Measurements)
        {
            throw Misfit();
        }
    }

    /// <summary>The bins alone. They end the state, so no sampler is needed to find them.</summary>
    public ReplicaData Bins()
    {
        BinnedSeries series = new(Header.Point.Plan().Layout.Length);
        long start = state.Length - series.StateBytes(Header.Measurements);
        if (start < 0)
        {
            throw Misfit();
        }

        Walk(state[(int)start..], series.Transfer);
        return series.Snapshot();
    }

    private void Walk(ReadOnlyMemory<byte> bytes, Action<IStateTransfer> transfer)
    {
        Reader reader = new(bytes, this);
        transfer(reader);
        reader.Require(reader.IsAtEnd);
    }

    private InvalidDataException Misfit() => new($"{path} is damaged: its state does not fit its header");

    private sealed class Writer(Stream stream, IncrementalHash hash) : IStateTransfer
    {
        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            stream.Write(MemoryMarshal.AsBytes(values));
            hash.AppendData(MemoryMarshal.AsBytes(values));
        }
    }

    private sealed class Reader(ReadOnlyMemory<byte> rest, Checkpoint checkpoint) : IStateTransfer
    {
        public bool IsAtEnd => rest.IsEmpty;

        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            Span<byte> target = MemoryMarshal.AsBytes(values);
            Require(target.Length <= rest.Length);
            rest.Span[..target.Length].CopyTo(target);
            rest = rest[target.Length..];
        }

        public void Require(bool isSound)
        {
            if (!isSound)
            {
                throw checkpoint.Misfit();
            }
        }
    }
}
