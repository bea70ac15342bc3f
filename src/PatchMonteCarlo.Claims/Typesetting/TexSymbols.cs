namespace PatchMonteCarlo.Claims.Typesetting;

/// <summary>The commands of TeX that stand for one sign.</summary>
internal static class TexSymbols
{
    public static IReadOnlyDictionary<string, string> Letters { get; } =
        Pairs(
            "alpha α beta β gamma γ delta δ varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π "
                + "rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω ell ℓ partial ∂ epsilon ϵ"
        );

    public static IReadOnlyDictionary<string, string> UprightLetters { get; } =
        Pairs("Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω infty ∞ nabla ∇ dots …");

    public static IReadOnlyDictionary<string, string> Relations { get; } =
        Pairs("to → ne ≠ le ≤ ge ≥ ll ≪ gg ≫ approx ≈ sim ∼ propto ∝ equiv ≡ in ∈ leftrightarrow ↔");

    public static IReadOnlyDictionary<string, string> Operators { get; } =
        Pairs("times × cdot · pm ± mp ∓ circ ∘ otimes ⊗ langle ⟨ rangle ⟩ { { } }");

    /// <summary>Signs that grow in a display. All but the integrals take their limits above and below.</summary>
    public static IReadOnlyDictionary<string, string> LargeOperators { get; } = Pairs("sum ∑ prod ∏ int ∫ iint ∬");

    public static IReadOnlyDictionary<string, string> Accents { get; } = Pairs("tilde ~ bar ¯ dot ˙ hat ^");

    public static IReadOnlyDictionary<string, string> Spaces { get; } =
        Pairs(", 0.17em ; 0.28em quad 1em qquad 2em");

    public static IReadOnlyList<string> Functions { get; } =
        "exp log sin cos tan cot sinh cosh tanh coth det lim min max".Split(' ');

    private static Dictionary<string, string> Pairs(string words) =>
        words.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}
