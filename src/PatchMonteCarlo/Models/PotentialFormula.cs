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
    public PotentialFormula(string text)
    {
        formula = ExpressionParser.Parse(text, CentralPotential.Parameter);
        foreach (Expression node in formula.Nodes)
        {
            if (FaultOf(node) is string fault)
            {
                throw ExpressionParser.Fault(text, node.Start, CentralPotential.Parameter, fault);
            }
        }
    }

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

    /// <summary>
    /// The radii at which some part of the formula changes its sign. A pole, a kink or a spike nearly always stands at
    /// one, as 1/(r - 2) and exp(-1e12 (r - 2)²) stand at that of r - 2.
    /// </summary>
    public IEnumerable<double> Suspects()
    {
        double[] radii = Quadrature.EvenlySpaced(0, Ball.Radius, PotentialTable.Cells);
        foreach (Expression part in formula.Nodes)
        {
            bool IsNegative(double r) => part.Evaluate(new AtRadius(r)) < 0;
            bool[] signs = Array.ConvertAll(radii, IsNegative);
            for (int i = 1; i < radii.Length; i++)
            {
                bool before = signs[i - 1];
                if (signs[i] != before)
                {
                    yield return Bisection.Boundary(r => IsNegative(r) == before, radii[i - 1], radii[i]);
                }
            }
        }
    }

    private static string? FaultOf(Expression node) =>
        node switch
        {
            Name { Text: "r" or "pi" } => null,
            Name name when Elementary.Functions.ContainsKey(name.Text) => $"lacks the brackets of {name.Text}(…)",
            Name name => $"knows only r and pi, not '{name.Text}',",
            FunctionCall { Function.Text: "r" or "pi" } => "lacks a * before a bracket",
            FunctionCall { Function.Text: var name } when !Elementary.Functions.ContainsKey(name) =>
                $"has no function '{name}' (there are {string.Join(", ", Elementary.Functions.Keys)})",
            FunctionCall { Arguments.Count: > 1 } => "has a comma in a function (the decimal mark is a point)",
            _ => null,
        };

    // The constructor has made sure that r is the only name, and that every function is an elementary one.
    private sealed class AtRadius(double r) : IScope
    {
        public double ValueOf(Name name) => r;

        public double ValueOf(FunctionCall call) => throw new System.Diagnostics.UnreachableException();
    }
}
