using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PatchMonteCarlo.Numerics;

/// <summary>
/// Rows of equal length, end to end. They start on a cache line: in an ordinary array, every second vector may straddle
/// two lines, and take two loads.
/// </summary>
internal readonly struct Table<T>
    where T : struct
{
    private const int CacheLine = 64;

    private readonly byte[] bytes;
    private readonly int start;
    private readonly int rowBytes;

    public Table(int rows, int columns)
    {
        rowBytes = columns * Unsafe.SizeOf<T>();
        bytes = GC.AllocateArray<byte>(rows * rowBytes + CacheLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (CacheLine - 1));
    }

    public Span<T> All => MemoryMarshal.Cast<byte, T>(bytes.AsSpan(start, bytes.Length - CacheLine));

    public Span<T> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<byte, T>(bytes.AsSpan(start + row * rowBytes, rowBytes));
    }
}
