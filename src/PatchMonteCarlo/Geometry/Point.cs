using System.Runtime.CompilerServices;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Geometry;

/// <summary>A position in a patch, in Cartesian coordinates.</summary>
internal readonly record struct Point<T>(T X, T Y, T Z)
    where T : struct, IReal<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point<T> operator +(in Point<T> a, in Point<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point<T> operator -(in Point<T> a, in Point<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point<T> operator *(T factor, in Point<T> a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(in Point<T> b) => X * b.X + Y * b.Y + Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point<T> Cross(in Point<T> b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}
