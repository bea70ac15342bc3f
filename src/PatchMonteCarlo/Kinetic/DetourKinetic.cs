using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Kinetic;

/// <summary>A term of the form of the paper's (5): 2ε² T_kin = |r₁ - r₂|² + Δk D, with any detour D.</summary>
internal sealed class DetourKinetic : KineticTerm
{
    /// <summary>More than for the other terms: a detour that is negative in places slows the weight's fall.</summary>
    public const double WidthsOfReach = 12;

    // So far below any weight that counts that no angle between two such weights can matter either.
    private const double LogOfNothing = -150;

    private readonly Detour detour;

    /// <summary>The detour has been checked at this step.</summary>
    public DetourKinetic(TermSpec spec, Detour detour, double step)
        : base(step)
    {
        Spec = spec;
        this.detour = detour;
    }

    internal override TermSpec Spec { get; }

    internal override double Reach => WidthsOfReach * Math.Sqrt(Step);

    internal override bool HasCreases => !detour.IsPolynomial;

    internal override double RoundingOfLevel => Spec.SurveyAt(Step)?.RoundingOfLevel ?? 0;

    internal override void RequirePrecision() => Spec.SurveyAt(Step)?.RequirePrecision();

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels)
    {
        if (!crossing)
        {
            return (r1, r2) => FreeRadialKernel(l, r1, r2);
        }

        return detour.DependsOnAngle
            ? (r1, r2) => IsTooDeep(r1, r2) ? 0 : KeptWave(l, r1, r2, panels)
            : (r1, r2) => GaussianWave(l, r1, r2, aligned: Evaluate(r1, r2, 1, crossing: true));
    }

    /// <inheritdoc/>
    protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
        crossing ? Math.Exp(LogWeight(r1, r2, cos)) : FreeWeight(r1, r2, cos);

    // In a fixed order of the radii, so that the weight is symmetric to the last bit.
    private double LogWeight(double r1, double r2, double cos) =>
        detour.LogWeight(new(Math.Max(r1, r2), Math.Min(r1, r2), cos, Step));

    // At a small step most pairs of radii lie far below the wall, and need no integral over the angle.
    private bool IsTooDeep(double r1, double r2)
    {
        double widest = Math.Clamp(Ball.CosineOfChord(r1, r2, Reach), -1, 1);
        return 2 * Ball.Radius - r1 - r2 > Reach
            && LogWeight(r1, r2, 1) < LogOfNothing
            && LogWeight(r1, r2, widest) < LogOfNothing;
    }
}
