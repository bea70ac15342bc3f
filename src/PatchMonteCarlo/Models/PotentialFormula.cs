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

    private static readonly double[] Radii = Quadrature.EvenlySpaced(0, Ball.Radius, PotentialTable.Cells);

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

    /// <inheritdoc cref="FormulaSurvey.Suspects"/>
    public IEnumerable<double> Suspects() => formula.Suspects(r => new AtRadius(r), Radii);

    /// <inheritdoc cref="FormulaSurvey.Turns"/>
    public IEnumerable<double> Turns() => formula.Turns(r => new AtRadius(r), Radii);

    // The constructor has made sure that r is the only name.
    private sealed class AtRadius(double r) : IScope
    {
        public double ValueOf(Name name) => r;
    }
}
