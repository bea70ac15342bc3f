using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Runs.Input;

/// <summary>The coefficients of the SU(2) potential, as parameters.</summary>
internal static class CoefficientOverrides
{
    public static IReadOnlyList<string> Names { get; } =
    ["alpha1", "alpha2", "gamma1", "gamma2", "gamma3", "gamma4", "gamma5", "gamma6"];

    /// <summary>The published values, except those that are given.</summary>
    public static Su2Coefficients From(Parameters given)
    {
        Su2Coefficients published = new();
        return new()
        {
            Alpha1 = given.Number("alpha1") ?? published.Alpha1,
            Alpha2 = given.Number("alpha2") ?? published.Alpha2,
            Gamma1 = given.Number("gamma1") ?? published.Gamma1,
            Gamma2 = given.Number("gamma2") ?? published.Gamma2,
            Gamma3 = given.Number("gamma3") ?? published.Gamma3,
            Gamma4 = given.Number("gamma4") ?? published.Gamma4,
            Gamma5 = given.Number("gamma5") ?? published.Gamma5,
            Gamma6 = given.Number("gamma6") ?? published.Gamma6,
        };
    }
}
