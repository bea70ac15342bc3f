using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Numerics;

/// <summary>Finds where a typed formula may have a feature too narrow for an even grid.</summary>
internal static class FormulaSurvey
{
    /// <summary>
    /// The places on a line at which some part of a formula changes its sign. A pole, a kink or a spike nearly always
    /// stands at one, as 1/(r - 2) and exp(-1e12 (r - 2)²) stand at that of r - 2.
    /// </summary>
    public static IEnumerable<double> Suspects(this Expression formula, Func<double, IScope> line, double[] places) =>
        formula.Nodes.SelectMany(part => Bisection.SignChanges(t => part.Evaluate(line(t)), places)).Distinct();

    /// <summary>The places at which some part turns. The spike exp(-1e12 (r² - 4r + 4)) stands at one.</summary>
    public static IEnumerable<double> Turns(this Expression formula, Func<double, IScope> line, double[] places) =>
        formula.Nodes.SelectMany(part => Bisection.Turns(t => part.Evaluate(line(t)), places)).Distinct();
}
