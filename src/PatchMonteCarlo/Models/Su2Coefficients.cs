namespace PatchMonteCarlo.Models;

/// <summary>
/// The one-loop coefficients of the SU(2) Hamiltonian. The defaults are those of Lüscher (1983) and of Koller and van
/// Baal (1988), as quoted in the repository nompire/Femtouniverse.
/// </summary>
public sealed record Su2Coefficients
{
    /// <summary>
    /// The defaults, with the three further terms of sixth order. Their values are those of
    /// <see cref="OneLoopSum.DeriveExtended"/>, rounded so that a stored run means the same on every machine.
    /// </summary>
    public static Su2Coefficients Extended { get; } =
        new()
        {
            Alpha3 = 1.113026610e-4,
            Alpha4 = -2.147517599e-4,
            Alpha5 = -1.277565180e-3,
        };

    /// <summary>α₁, in the mass M = 1/g² + α₁.</summary>
    public double Alpha1 { get; init; } = 2.1810429e-2;

    /// <summary>α₂, in the magnetic energy ½ (1/g² + α₂) Σ |c_i × c_j|².</summary>
    public double Alpha2 { get; init; } = 7.5714590e-3;

    /// <summary>α₃, in 2α₃ (Σ r_k²) Σ |c_i × c_j|². The paper's Hamiltonian has none.</summary>
    public double Alpha3 { get; init; }

    /// <summary>α₄, the factor of Σ (r_i² + r_j²) |c_i × c_j|². The paper's Hamiltonian has none.</summary>
    public double Alpha4 { get; init; }

    /// <summary>α₅, the factor of det(c₁, c₂, c₃)². The paper's Hamiltonian has none.</summary>
    public double Alpha5 { get; init; }

    /// <summary>γ₁, the factor of Σ r_i².</summary>
    public double Gamma1 { get; init; } = -3.0104661e-1;

    /// <summary>γ₂, the factor of Σ r_i⁴.</summary>
    public double Gamma2 { get; init; } = -1.4488847e-3;

    /// <summary>γ₃, the factor of r_i² r_j², summed over the three pairs.</summary>
    public double Gamma3 { get; init; } = 1.2790086e-2;

    /// <summary>γ₄, the factor of Σ r_i⁶.</summary>
    public double Gamma4 { get; init; } = 4.9676959e-5;

    /// <summary>γ₅, the factor of r_i² r_j⁴, summed over the six ordered pairs.</summary>
    public double Gamma5 { get; init; } = -5.5172502e-5;

    /// <summary>γ₆, the factor of r₁² r₂² r₃².</summary>
    public double Gamma6 { get; init; } = -1.2423581e-3;

    /// <summary>The name, the range and the default of each coefficient.</summary>
    internal static IReadOnlyList<Parameter<double>> Parameters => [.. Su2Coefficient.All.Select(c => c.Parameter)];

    /// <summary>The coefficient with a name, such as "gamma1".</summary>
    public double ValueOf(string name) => Su2Coefficient.Named(name).Get(this);

    /// <summary>A copy in which the coefficient with a name has another value.</summary>
    public Su2Coefficients With(string name, double value) => Su2Coefficient.Named(name).With(this, value);
}
