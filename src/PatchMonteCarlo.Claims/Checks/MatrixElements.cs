using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Kinetic;
using static System.Math;
using static PatchMonteCarlo.Claims.Evidence.NaiveExpansion;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 12 to 15: the transfer matrix at a small step.</summary>
internal static class MatrixElements
{
    /// <summary>A wall at which no term of these formulas vanishes.</summary>
    public static Basis Generic { get; } = new(-0.4, "b = -0.4");

    /// <summary>The wall that the naive term selects.</summary>
    public static Basis Limiting { get; } = new(NaiveKinetic.LimitingB, @"b = 1/(2\pi)");

    public static void AddTo(Checklist list)
    {
        NaiveExpansion numerical = list.Expansion;
        Setting low = Generic.LowMode(numerical);
        Setting high = Generic.HighMode(numerical);
        Setting highDiagonal = new(
            $@"${Generic.Tex}$, and a mode with $a_i^2\varepsilon \approx 2$",
            step => numerical.Pair(step, Generic.B, i: Index(step, 2), j: 0)
        );
        list.Formula(Formula(12, "diagonal"), new HasStatedRemainder(highDiagonal), new HasStatedRemainder(low));
        list.Formula(
            Formula(13, "off-diagonal"),
            new Converges(high),
            new HasStatedRemainder(high),
            new HasStatedRemainder(low)
        );
        list.Formula(
            Formula(14, "normalisation"),
            new Converges(new($"${Generic.Tex}$, and the lowest mode", step => NeededNorm(numerical, step)))
        );
        list.Formula(Formula(15, "leading-order"), new Converges(low));
        list.Formula(
            Formula(15, "next-order"),
            new HasStatedRemainder(Limiting.LowMode(numerical)),
            new HasStatedRemainder(low)
        );
        list.Formula(
            Text("exponential-fall"),
            new Converges(new(@"$b = -1/(2\pi)$", step => Threshold(numerical, step)))
        );
    }

    // At the leading order of (15) each element is N_i N_j times a known factor. So three elements give N₀.
    private static SymbolValues NeededNorm(NaiveExpansion numerical, double step)
    {
        double factor = Abs(2 * PI * Generic.B - 1) * step / (2 * PI * PI);
        double Product(int i, int j) => Abs(numerical.Pair(step, Generic.B, i, j)["T_ij"]) / factor;
        return new(numerical.Pair(step, Generic.B, 0, 1))
        {
            ["N_i"] = Sqrt(Product(0, 1) * Product(0, 2) / Product(1, 2)),
        };
    }

    // The elements fall like exp(-a_j²/2s). Two of them give the scale s, which stands in for a_j².
    private static SymbolValues Threshold(NaiveExpansion numerical, double step)
    {
        SymbolValues lower = numerical.Pair(step, -Limiting.B, 0, Index(step, 1));
        SymbolValues higher = numerical.Pair(step, -Limiting.B, 0, Index(step, 4));
        double growth = Pow(higher["a_j"], 2) - Pow(lower["a_j"], 2);
        double fall = Log(Abs(lower["T_ij"] / higher["T_ij"]));
        return new() { ["eps"] = step, ["a_j"] = Sqrt(growth / (2 * fall)) };
    }
}

/// <summary>The modes of a wall, as the basis of the expansion. The mode i is the lowest.</summary>
/// <param name="B">The wall.</param>
/// <param name="Tex">How a reader is told of it.</param>
internal sealed record Basis(double B, string Tex)
{
    public Setting LowMode(NaiveExpansion numerical) =>
        new($"${Tex}$, and the modes $i = 0$, $j = 1$", step => numerical.Pair(step, B, 0, 1));

    public Setting HighMode(NaiveExpansion numerical) =>
        new(
            $@"${Tex}$, $i = 0$, and a mode with $a_j^2\varepsilon \approx 2$",
            step => numerical.Pair(step, B, 0, Index(step, 2))
        );
}
