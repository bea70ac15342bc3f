using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The corrected action's term (a²M/24) Σ |∇V|², against differences of the potential.</summary>
public class ActionProperties
{
    private static readonly Point<Real>[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    [Law(300)]
    public void GradientTermIsThatOfDifferencesOfThePotential(Gauge gauge, Slice slice, ImprovedTerm term)
    {
        Su2Model model = gauge.Model;
        Su2Model minimal = new(model.G, model.Coefficients with { Alpha3 = 0, Alpha4 = 0, Alpha5 = 0 });
        double gradientSquared = 0;
        for (int vector = 0; vector < 3; vector++)
        {
            gradientSquared += Axes.Sum(axis => Math.Pow(Derivative(minimal, slice.Points, vector, axis), 2));
        }

        double potential = model.Potential<Real>(slice.Points).Value;
        double expected = potential + term.Step * term.Step * model.Mass / 24 * gradientSquared;
        double tolerance = Tolerance.Amplified * (1 + Math.Abs(expected - potential));
        var corrected = (Su2Model)model.Under(ActionKind.Corrected, term.Step);
        Expect.Close(expected, corrected.Potential<Real>(slice.Points).Value, tolerance, "the samplers' potential:");

        Real[] x = Array.ConvertAll(slice.Points, c => c.Dot(c));
        Expect.Close(expected, corrected.PotentialAt(x[0], x[1], x[2]).At(slice.Points).Value, tolerance, "the form:");
    }

    // Along any line V is a polynomial of degree six, for which this seven-point rule is exact.
    private static double Derivative(Su2Model model, Point<Real>[] slice, int vector, Point<Real> axis)
    {
        const double Width = 0.25;
        double At(int steps)
        {
            Point<Real>[] moved = [.. slice];
            moved[vector] += steps * Width * axis;
            return model.Potential<Real>(moved).Value;
        }

        return (45 * (At(1) - At(-1)) - 9 * (At(2) - At(-2)) + (At(3) - At(-3))) / (60 * Width);
    }
}
