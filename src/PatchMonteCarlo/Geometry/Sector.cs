namespace PatchMonteCarlo.Geometry;

/// <summary>How a wave function behaves when the two patches are exchanged.</summary>
public enum Sector
{
    /// <summary>It stays the same.</summary>
    Symmetric,

    /// <summary>It changes sign, and so vanishes on the wall.</summary>
    Antisymmetric,
}
