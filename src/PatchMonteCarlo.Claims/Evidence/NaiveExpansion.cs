using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;
using static System.Math;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The quantities of the paper's small-step expansion, under its names, computed by quadrature and not by its formulas:
/// symmetric sector, l = 0.
/// </summary>
internal sealed class NaiveExpansion
{
    private readonly Memo<double, GroundState> ground = new(step => new(new NaiveKinetic(step)));
    private readonly Memo<(double B, int J), BallMode> modes = new(key =>
        BallMode.Of(0, Wall.Robin(key.B)).ElementAt(key.J)
    );

    private readonly Memo<(double Step, double B, int I, int J), SymbolValues> pairs;

    public NaiveExpansion() => pairs = new(key => Compute(key.Step, key.B, key.I, key.J));

    /// <summary>The index of a mode with a²ε close to the given value.</summary>
    public static int Index(double step, double scaled) => (int)Sqrt(scaled / step);

    /// <summary>All that concerns the modes i and j of the wall b.</summary>
    public SymbolValues Pair(double step, double b, int i, int j) => pairs[(step, b, i, j)];

    /// <summary>The true ground state, by Nyström's method.</summary>
    public GroundState Ground(double step) => ground[step];

    private SymbolValues Compute(double step, double b, int i, int j)
    {
        BallMode first = modes[(b, i)];
        BallMode second = modes[(b, j)];

        // The faster mode comes last, and sets the quadrature.
        double[][] t = RayleighRitz.Elements(new(step), Sector.Symmetric, i < j ? [first, second] : [second, first]);
        double tii = i < j ? t[0][0] : t[1][1];
        double tjj = i < j ? t[1][1] : t[0][0];
        double tij = t[1][0];
        static double Norm(BallMode mode) => Sqrt(PI / 2) * Abs(PI * mode.Value(PI));
        return new()
        {
            ["eps"] = step,
            ["b"] = b,
            ["i"] = i,
            ["j"] = j,
            ["a_0"] = Sqrt(modes[(b, 0)].AlphaSquared),
            ["a_i"] = Sqrt(first.AlphaSquared),
            ["a_j"] = Sqrt(second.AlphaSquared),
            ["E_i"] = first.Energy,
            ["E_j"] = second.Energy,
            ["N_i"] = Norm(first),
            ["N_j"] = Norm(second),
            ["T_ii"] = tii,
            ["T_jj"] = tjj,
            ["T_ij"] = tij,
            ["T_ji"] = tij,
            ["overlap_l"] = tij / (tii - tjj),
            ["overlap_s"] = tij / (tii - tjj),
            ["dV_ij"] = tij * tij / (tii - tjj),
            Computed =
            {
                ["overlap"] = _ => ground[step].Overlap(r => r * second.Value(r)),
                ["dV_i"] = _ => ground[step].Eigenvalue - tii,
            },
            Functions = { ["Phi"] = (_, r) => ground[step].Value(r) },
        };
    }
}
