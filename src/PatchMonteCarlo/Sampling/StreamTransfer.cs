using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace PatchMonteCarlo.Sampling;

/// <summary>Writes the memory that it is shown to a stream, or fills it from one.</summary>
internal sealed class StreamTransfer(Stream stream, bool isReading) : IStateTransfer, IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static StreamTransfer To(Stream stream) => new(stream, isReading: false);

    public static StreamTransfer From(Stream stream) => new(stream, isReading: true);

    public void Dispose() => hash.Dispose();

    public void Transfer<T>(Span<T> values)
        where T : struct
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        if (isReading)
        {
            Require(stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length);
        }
        else
        {
            stream.Write(bytes);
        }

        hash.AppendData(bytes);
    }

    /// <summary>Writes the checksum of all that has passed, or reads it and requires it to be right.</summary>
    public void TransferChecksum()
    {
        byte[] expected = hash.GetCurrentHash();
        byte[] stored = [.. expected];
        Transfer<byte>(stored);
        Require(stored.SequenceEqual(expected));
    }

    public void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("The saved state is damaged, cut short, or not that of a simulation.");
        }
    }
}
