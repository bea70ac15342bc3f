using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>A user's formula in the radius r.</summary>
internal sealed class PotentialFormula
{
    // A formula has a limit at the centre if it changes by less than this share from ten times this radius to it.
    private const double NearCentre = 1e-6;
    private const double Settled = 1e-2;

    private readonly Expression formula;

    /// <summary>Reads a text, and refuses any name that it could not evaluate.</summary>
    public PotentialFormula(string text) => formula = UserFormula.Parse(text, CentralPotential.Parameter, "r");

    /// <summary>Its value. Where it is 0/0 at the centre, as sin(r)/r is, the value close by stands in.</summary>
    public double At(double r)
    {
        double value = formula.Evaluate(new AtRadius(r));
        if (double.IsFinite(value) || r >= NearCentre)
        {
            return value;
        }

        double near = At(NearCentre);
        double farther = At(10 * NearCentre);
        return Math.Abs(near - farther) < Settled * (1 + Math.Abs(farther)) ? near : value;
    }

    /// <summary>About the most by which doubles miss its value.</summary>
    public double RoundingAt(double r) => Rounded.Of(formula, new AtRadius(r)).Error;

    /// <summary>
    /// The radii at which some part of the formula changes its sign. A pole, a kink or a spike nearly always stands at
    /// one, as 1/(r - 2) and exp(-1e12 (r - 2)²) stand at that of r - 2.
    /// </summary>
    public IEnumerable<double> Suspects() => OfEachPart(Bisection.SignChanges);

    /// <summary>The radii at which some part turns. The spike exp(-1e12 (r² - 4r + 4)) stands at one.</summary>
    public IEnumerable<double> Turns() => OfEachPart(Bisection.Turns);

    private IEnumerable<double> OfEachPart(Func<Func<double, double>, double[], IEnumerable<double>> search)
    {
        double[] radii = Quadrature.EvenlySpaced(0, Ball.Radius, PotentialTable.Cells);
        return formula.Nodes.SelectMany(part => search(r => part.Evaluate(new AtRadius(r)), radii));
    }

    // The constructor has made sure that r is the only name, and that every function is an elementary one.
    private sealed class AtRadius(double r) : IScope
    {
        public double ValueOf(Name name) => r;

        public double ValueOf(FunctionCall call) => throw new System.Diagnostics.UnreachableException();
    }
}
