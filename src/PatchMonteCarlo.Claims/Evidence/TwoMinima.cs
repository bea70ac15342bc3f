using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using static System.Math;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The crossing links whose way over the wall has two local minima, at a small step.</summary>
/// <param name="Share">Their part of the weight of all crossing links.</param>
/// <param name="TypicalWeight">The mean of W over them, as a simulation meets them.</param>
internal sealed record TwoMinima(double Share, double TypicalWeight)
{
    public static TwoMinima Measure(double step)
    {
        GeodesicKinetic term = new(step);
        Quadrature angles = Quadrature.Uniform(0, term.Reach / PI, 2);

        // The measure is flat in the two depths, and θ dθ in the angle.
        double Integral(Func<double, double> deepest, Func<double, double, double, double> f) =>
            angles.Integrate(angle =>
            {
                var depths = Quadrature.Uniform(0, deepest(angle), 2);
                return angle * depths.Integrate(x1 => depths.Integrate(x2 => f(PI - x1, PI - x2, angle)));
            });
        double Weight(double r1, double r2, double angle) => term.Weight(r1, r2, Cos(angle), crossing: true);

        // Two minima need x₁ + x₂ < πθ²/4.
        double Moment(int power) =>
            Integral(
                angle => PI * angle * angle / 4,
                (r1, r2, angle) => Has(r1, r2, angle) ? Pow(Weight(r1, r2, angle), power) : 0
            );
        double weight = Moment(1);
        return new(weight / Integral(_ => term.Reach, Weight), Moment(2) / weight);
    }

    // The law of reflection has three roots inside an astroid.
    private static bool Has(double r1, double r2, double angle)
    {
        double a = (r1 + r2) * Cos(angle / 2);
        double b = (r1 - r2) * Sin(angle / 2);
        double c = 2 * r1 * r2 / PI;
        return Cbrt(a * a) + Cbrt(b * b) < Cbrt(c * c);
    }
}
