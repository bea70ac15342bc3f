namespace PatchMonteCarlo.Geometry;

/// <summary>The boundary condition at r = π.</summary>
public readonly record struct Wall
{
    private Wall(double b) => B = b;

    /// <summary>Equation (2): ψ = 0, the condition of states that are odd under an exchange of patches.</summary>
    public static Wall Dirichlet => default;

    /// <summary>The parameter b of <see cref="Robin"/>, or null for the Dirichlet wall.</summary>
    public double? B { get; }

    /// <summary>Equation (3): (rψ)' = b rψ, the condition of states that are even under that exchange.</summary>
    public static Wall Robin(double b) => new(Require.Finite(b, nameof(b)));
}
