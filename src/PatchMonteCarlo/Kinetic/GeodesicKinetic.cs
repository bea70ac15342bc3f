using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Kinetic;

/// <summary>The paper's second kinetic term, (6): exp(-d²/2ε), with d the length of the shortest path.</summary>
/// <param name="step">The time step ε, from 1e-5 to 2.</param>
public sealed class GeodesicKinetic(double step) : KineticTerm(step)
{
    /// <summary>The boundary parameter that this term selects as ε → 0: -1/(3π).</summary>
    public static double LimitingB => -1 / (3 * Math.PI);

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels)
    {
        if (!crossing)
        {
            return (r1, r2) => FreeRadialKernel(l, r1, r2);
        }

        // No crossing is shorter than the two depths below the wall together.
        var integrated = base.RadialKernel(l, crossing, panels);
        return (r1, r2) => 2 * Ball.Radius - r1 - r2 > Reach ? 0 : integrated(r1, r2);
    }

    /// <inheritdoc/>
    protected override double Evaluate(double r1, double r2, double cos, bool crossing)
    {
        if (!crossing)
        {
            return FreeWeight(r1, r2, cos);
        }

        double d = Geodesic.Distance(r1, r2, cos);
        return Math.Exp(-d * d / (2 * Step));
    }
}
