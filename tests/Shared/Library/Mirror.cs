using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>A kinetic term whose radial kernel crosses the wall as if it were a flat mirror.</summary>
internal sealed class Mirror(double step, double weight = 1) : KineticTerm(step)
{
    internal override bool HasCreases => false;

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
        (r, s) => weight * FreeRadialKernel(l, r, crossing ? 2 * Math.PI - s : s);

    protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
        throw new NotSupportedException();
}
