using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The rotation invariants of three <see cref="WallShapes{T}"/>, as vector k sees them; i and j are the other two.
/// </summary>
/// <param name="Zk">The flat function of the radius of vector k.</param>
/// <param name="Zi">That of vector i.</param>
/// <param name="Zj">That of vector j.</param>
/// <param name="Sk">The squared cross product of the two vectors other than k.</param>
/// <param name="Si">That of the two other than i.</param>
/// <param name="Sj">That of the two other than j.</param>
/// <param name="Determinant">The determinant of the three.</param>
internal readonly record struct Su2Invariants<T>(T Zk, T Zi, T Zj, T Sk, T Si, T Sj, T Determinant)
    where T : struct, IReal<T>
{
    // Powers of y = z - ½ span the same functions as those of z, and stay far enough apart for single precision.
    public T Yk { get; } = Zk - 0.5;

    public T Yi { get; } = Zi - 0.5;

    public T Yj { get; } = Zj - 0.5;

    /// <summary>As the first of the three vectors sees them.</summary>
    public static Su2Invariants<T> Of(in WallShapes<T> k, in WallShapes<T> i, in WallShapes<T> j)
    {
        Point<T> crossK = i.Vector.Cross(j.Vector);
        Point<T> crossI = j.Vector.Cross(k.Vector);
        Point<T> crossJ = k.Vector.Cross(i.Vector);
        T determinant = k.Vector.Dot(crossK);
        return new(k.Flat, i.Flat, j.Flat, crossK.Dot(crossK), crossI.Dot(crossI), crossJ.Dot(crossJ), determinant);
    }

    /// <summary>As the next vector sees them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Su2Invariants<T> Next() => new(Zi, Zj, Zk, Si, Sj, Sk, Determinant);
}
