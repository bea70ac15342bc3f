using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The SU(2) potential at fixed radii, by how it depends on the angles. With S_ij = |c_i × c_j|²,
/// V = Radial + EveryPair Σ S_ij + Pair23 S₂₃ + Pair31 S₃₁ + Pair12 S₁₂ + Determinant det(c₁, c₂, c₃)².
/// </summary>
internal readonly record struct Su2Form<T>(T Radial, T EveryPair, T Pair23, T Pair31, T Pair12, T Determinant)
    where T : struct, IReal<T>;
