using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// The paper's first kinetic term, (5): a crossing adds (π² - r₁²)(π² - r₂²)/π² to the squared distance.
/// </summary>
/// <param name="step">The time step ε, from 1e-5 to 2.</param>
public sealed class NaiveKinetic(double step) : KineticTerm(step)
{
    /// <summary>The boundary parameter that this term selects as ε → 0: 1/(2π).</summary>
    public static double LimitingB => 1 / (2 * Math.PI);

    internal override TermSpec Spec => TermSpec.Naive;

    internal override bool HasCreases => false;

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
        (r1, r2) =>
            !crossing ? FreeRadialKernel(l, r1, r2)
            : Depth(r1) * Depth(r2) > Reach * Reach ? 0
            : FreeRadialKernel(l, r1, r2) * CrossingFactor(r1, r2);

    /// <inheritdoc/>
    protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
        FreeWeight(r1, r2, cos) * (crossing ? CrossingFactor(r1, r2) : 1);

    private double CrossingFactor(double r1, double r2) => Math.Exp(-Depth(r1) * Depth(r2) / (2 * Step));

    private static double Depth(double r) => (Ball.Radius - r) * (Ball.Radius + r) / Ball.Radius;
}
