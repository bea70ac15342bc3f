using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The quantities of the paper's small-step expansion, computed numerically: symmetric sector, l = 0, between the
/// lowest mode i = 0 of a wall b and one other mode j.
/// </summary>
internal sealed class NaiveExpansion
{
    /// <summary>The two steps at which a formula is tested, a factor 100 apart.</summary>
    public const double Far = 1e-3;
    public const double Near = 1e-5;

    private readonly Memo<double, GroundState> ground = new(step => GroundState.Of(new NaiveKinetic(step)));

    public static BallMode Mode(double b, int j) => BallMode.Of(0, Wall.Robin(b)).ElementAt(j);

    /// <summary>The index of a mode with a²ε close to the given value.</summary>
    public static int Index(double step, double scaled) => (int)Math.Sqrt(scaled / step);

    public static ModePair Pair(double step, double b, int j)
    {
        BallMode[] modes = [Mode(b, 0), Mode(b, j)];
        double[][] t = RayleighRitz.Elements(new(step), Sector.Symmetric, modes);
        double ai = Math.Sqrt(modes[0].AlphaSquared);
        double aj = Math.Sqrt(modes[1].AlphaSquared);
        return new(step, b, j, ai, aj, Tii: t[0][0], Tij: t[1][0], Tjj: t[1][1]);
    }

    /// <summary>The true ground state, by Nyström's method.</summary>
    public GroundState Ground(double step) => ground[step];

    /// <summary>⟨ψ_j|Ψ⟩, with the true ground state.</summary>
    public double Overlap(double step, BallMode mode) => ground[step].Overlap(r => r * mode.Value(r));
}

/// <summary>Two modes and the transfer matrix between them, under the paper's names.</summary>
internal sealed record ModePair(double Step, double B, int J, double Ai, double Aj, double Tii, double Tij, double Tjj)
{
    /// <summary>(-1)^(i-j).</summary>
    public int Sign => J % 2 == 0 ? 1 : -1;

    /// <summary>a_j² ε.</summary>
    public double Exponent => Aj * Aj * Step;

    /// <summary>4π²a_i² - 1, which is 4π D(a_i) at b = 1/(2π).</summary>
    public double Qi => 4 * Math.PI * Math.PI * Ai * Ai - 1;

    /// <summary>The same for the mode j.</summary>
    public double Qj => 4 * Math.PI * Math.PI * Aj * Aj - 1;

    /// <summary>The denominator of (12) and (14).</summary>
    public double D(double a) => Math.PI * B * B - B + Math.PI * a * a;
}
