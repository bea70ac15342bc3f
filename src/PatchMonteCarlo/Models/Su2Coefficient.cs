namespace PatchMonteCarlo.Models;

/// <summary>One of the <see cref="Su2Coefficients"/>, as a parameter that a user can give.</summary>
/// <param name="Parameter">Its name, range and default.</param>
internal sealed record Su2Coefficient(
    Parameter<double> Parameter,
    Func<Su2Coefficients, double> Get,
    Func<Su2Coefficients, double, Su2Coefficients> With
)
{
    /// <summary>Each range in the potential keeps its term below about 100 at the wall.</summary>
    public static IReadOnlyList<Su2Coefficient> All { get; } =
    [
        Declare("alpha1", -0.02, 1, c => c.Alpha1, (c, value) => c with { Alpha1 = value }),
        Declare("alpha2", -4, 1, c => c.Alpha2, (c, value) => c with { Alpha2 = value }),
        Declare("alpha3", -0.005, 0.005, c => c.Alpha3, (c, value) => c with { Alpha3 = value }),
        Declare("alpha4", -0.02, 0.02, c => c.Alpha4, (c, value) => c with { Alpha4 = value }),
        Declare("alpha5", -0.1, 0.1, c => c.Alpha5, (c, value) => c with { Alpha5 = value }),
        Declare("gamma1", -10, 10, c => c.Gamma1, (c, value) => c with { Gamma1 = value }),
        Declare("gamma2", -1, 1, c => c.Gamma2, (c, value) => c with { Gamma2 = value }),
        Declare("gamma3", -1, 1, c => c.Gamma3, (c, value) => c with { Gamma3 = value }),
        Declare("gamma4", -0.1, 0.1, c => c.Gamma4, (c, value) => c with { Gamma4 = value }),
        Declare("gamma5", -0.1, 0.1, c => c.Gamma5, (c, value) => c with { Gamma5 = value }),
        Declare("gamma6", -0.1, 0.1, c => c.Gamma6, (c, value) => c with { Gamma6 = value }),
    ];

    public static Su2Coefficient Named(string name) =>
        All.FirstOrDefault(coefficient => coefficient.Parameter.Name == name)
        ?? throw new InputException(nameof(name), $"must be that of a coefficient, such as gamma1; got {name}");

    /// <summary>Refuses coefficients out of range. The magnetic factor 1/g² + α₂ must not be negative either.</summary>
    public static void Check(Su2Coefficients coefficients, double g)
    {
        (Named("alpha2").Parameter with { Min = -1 / (g * g) }).Check(coefficients.Alpha2);
        foreach (Su2Coefficient coefficient in All)
        {
            coefficient.Parameter.Check(coefficient.Get(coefficients));
        }
    }

    private static Su2Coefficient Declare(
        string name,
        double min,
        double max,
        Func<Su2Coefficients, double> get,
        Func<Su2Coefficients, double, Su2Coefficients> with
    ) => new(new(name, min, max) { Default = get(new()) }, get, with);
}
