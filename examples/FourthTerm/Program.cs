// Which wall does a kinetic term of our own select? The derivation in docs/derivations/limiting-wall.md predicts
// b = curvature / 2π for this one.
using PatchMonteCarlo;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

const double Curvature = 0.5;
Estimate b = LimitingBoundary.Measure(step => new BentMirror(step, Curvature), smallestStep: 0.005);
Console.WriteLine(FormattableString.Invariant($"measured b = {b.Value:F7} ± {b.Error:F7}"));
Console.WriteLine(FormattableString.Invariant($"expected b = {Curvature / (2 * Math.PI):F7}"));

/// <summary>
/// A crossing is a reflection in a mirror: a flat one at curvature 0, and nearly the naive term at 1.
/// </summary>
internal sealed class BentMirror(double step, double curvature) : KineticTerm(step)
{
    protected override double Evaluate(double r1, double r2, double cos, bool crossing)
    {
        double x1 = Math.PI - r1;
        double x2 = Math.PI - r2;
        double direct = (r1 - r2) * (r1 - r2) + 2 * r1 * r2 * (1 - cos);
        double detour = crossing ? 4 * x1 * x2 * (1 - curvature * (x1 + x2) / (2 * Math.PI)) : 0;
        return Math.Exp(-(direct + detour) / (2 * Step));
    }
}
