using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// An array that starts on a cache line. In an ordinary one, every second vector may straddle two lines, and take two
/// loads.
/// </summary>
internal readonly struct AlignedBuffer<T>
    where T : struct
{
    private const int CacheLine = 64;

    private readonly byte[] bytes;
    private readonly int start;

    public AlignedBuffer(int length)
    {
        bytes = GC.AllocateArray<byte>(length * Unsafe.SizeOf<T>() + CacheLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (CacheLine - 1));
    }

    public Span<T> Span => MemoryMarshal.Cast<byte, T>(bytes.AsSpan(start, bytes.Length - CacheLine));
}
