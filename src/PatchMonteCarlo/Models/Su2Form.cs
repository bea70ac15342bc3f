using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The SU(2) potential at fixed radii, by how it depends on the angles. With S_ij = |c_i × c_j|²,
/// V = Radial + EveryPair Σ S_ij + Pair23 S₂₃ + Pair31 S₃₁ + Pair12 S₁₂ + Determinant det(c₁, c₂, c₃)².
/// </summary>
internal readonly record struct Su2Form<T>(T Radial, T EveryPair, T Pair23, T Pair31, T Pair12, T Determinant)
    where T : struct, IReal<T>
{
    public static Su2Form<T> operator +(in Su2Form<T> a, in Su2Form<T> b) =>
        new(
            a.Radial + b.Radial,
            a.EveryPair + b.EveryPair,
            a.Pair23 + b.Pair23,
            a.Pair31 + b.Pair31,
            a.Pair12 + b.Pair12,
            a.Determinant + b.Determinant
        );

    /// <summary>V at three vectors that have the radii of this form.</summary>
    public T At(ReadOnlySpan<Point<T>> c)
    {
        Point<T> cross23 = c[1].Cross(c[2]);
        Point<T> cross31 = c[2].Cross(c[0]);
        Point<T> cross12 = c[0].Cross(c[1]);
        T determinant = c[0].Dot(cross23);
        return Radial
            + (EveryPair + Pair23) * cross23.Dot(cross23)
            + (EveryPair + Pair31) * cross31.Dot(cross31)
            + (EveryPair + Pair12) * cross12.Dot(cross12)
            + Determinant * determinant * determinant;
    }
}
