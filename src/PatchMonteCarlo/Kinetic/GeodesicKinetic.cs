using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Kinetic;

/// <summary>The paper's second kinetic term, (6): exp(-d²/2ε), with d the length of the shortest path.</summary>
/// <param name="step">The time step ε, from 1e-5 to 2.</param>
public sealed class GeodesicKinetic(double step) : KineticTerm(step)
{
    /// <summary>The boundary parameter that this term selects as ε → 0: -1/(3π).</summary>
    public static double LimitingB => -1 / (3 * Math.PI);

    internal override TermSpec Spec => TermSpec.Geodesic;

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels)
    {
        if (!crossing)
        {
            return (r1, r2) => FreeRadialKernel(l, r1, r2);
        }

        // No crossing is shorter than the two depths below the wall together.
        return (r1, r2) => 2 * Ball.Radius - r1 - r2 > Reach ? 0 : KeptWave(l, r1, r2, panels);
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

    // Only crossings are integrated. A panel has 20 nodes, which fill whole vectors.
    private protected override void ToWeights(double r1, double r2, Span<double> cosines, bool crossing)
    {
        Span<Vector256<double>> lanes = MemoryMarshal.Cast<double, Vector256<double>>(cosines);
        GeodesicLanes.ToDistances(r1, r2, lanes);
        foreach (ref Vector256<double> d in lanes)
        {
            d = Vector256.Exp(d * d * (-1 / (2 * Step)));
        }
    }
}
