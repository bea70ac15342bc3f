namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// The two coefficients that renormalise 1/g², each with its pole. Minimal subtraction keeps the finite part. See
/// docs/derivations/one-loop.md.
/// </summary>
internal static class DivergentCoefficients
{
    /// <summary>α₁, the factor of ½ Σ |dc_i/dt|².</summary>
    public static Laurent Alpha1() => LatticeSum.Of(s: 3).Times(d => -(7 * d + 1) / (4 * d));

    /// <summary>α₂, the factor of ½ Σ |c_i × c_j|².</summary>
    public static Laurent Alpha2()
    {
        Laurent isotropic = LatticeSum.Of(s: 3).Times(d => -2 + (d - 1) * (0.25 - 3 / (2 * d)));
        Laurent cubic = LatticeSum.Of(s: 7, n1: 1, n2: 1).Times(d => 5 * (d - 1));
        return isotropic + cubic;
    }
}
