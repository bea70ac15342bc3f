using MathNet.Numerics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>The knots of the spline table, in the radius and in the cosine of the angle.</summary>
internal sealed record SplineGrid(SplineAxis Radius, SplineAxis Cos, double Beta)
{
    /// <summary>
    /// The paper's 50 knots an axis, with the β that gave the smallest error. Below the paper's smallest step the
    /// Gaussian meets the floor of the table within so few knots that the spline rings, unless there are more.
    /// </summary>
    public static SplineGrid For(double step) =>
        step switch
        {
            < 0.15 => Make(step, 72, 0.4),
            < 0.3 => Make(step, 50, 0.2),
            <= 1 => Make(step, 50, 0.16),
            _ => Make(step, 50, 0.3),
        };

    // Radii by the paper's F(r) of (36), less its constant: they crowd into the layer where the wall is felt.
    // Knots uniform in the angle; uniform in the cosine, too few would fall where the weight is large.
    private static SplineGrid Make(double step, int knots, double beta)
    {
        double F(double r) => beta * r - SpecialFunctions.Erf((Ball.Radius - r) / Math.Sqrt(2 * step));
        double[] radii =
        [
            0,
            .. Quadrature
                .EvenlySpaced(F(0), F(Ball.Radius), knots - 1)[1..^1]
                .Select(level => Bisection.Boundary(r => F(r) < level, 0, Ball.Radius)),
            Ball.Radius,
        ];
        return new(new(radii), new([.. Quadrature.EvenlySpaced(Math.PI, 0, knots - 1).Select(Math.Cos)]), beta);
    }
}
