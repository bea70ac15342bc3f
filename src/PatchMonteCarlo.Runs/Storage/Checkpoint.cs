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

    private Checkpoint(ReplicaHeader header, ReadOnlyMemory<byte> state)
    {
        Header = header;
        this.state = state;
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
        byte[] bytes;
        try
        {
            bytes = File.ReadAllBytes(path);
        }
        catch (FileNotFoundException)
        {
            // Not asked beforehand: a running process may rename the file at any moment.
            return null;
        }

        int end = bytes.Length - SHA256.HashSizeInBytes;
        int line = Array.IndexOf(bytes, (byte)'\n');
        return
            line >= 0 && line < end && SHA256.HashData(bytes.AsSpan(..end)).AsSpan().SequenceEqual(bytes.AsSpan(end..))
            ? new(ReplicaHeader.Parse(Encoding.UTF8.GetString(bytes, 0, line), path), bytes.AsMemory((line + 1)..end))
            : null;
    }

    public void Restore(Replica replica) => replica.Transfer(new Reader(state));

    private sealed class Writer(Stream stream, IncrementalHash hash) : IStateTransfer
    {
        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            stream.Write(MemoryMarshal.AsBytes(values));
            hash.AppendData(MemoryMarshal.AsBytes(values));
        }
    }

    private sealed class Reader(ReadOnlyMemory<byte> rest) : IStateTransfer
    {
        public void Transfer<T>(Span<T> values)
            where T : struct
        {
            Span<byte> target = MemoryMarshal.AsBytes(values);
            rest.Span[..target.Length].CopyTo(target);
            rest = rest[target.Length..];
        }
    }
}
