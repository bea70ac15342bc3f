using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>A model with its kinetic term: all that a mass depends on.</summary>
/// <param name="G">The coupling of the SU(2) model, or null for the toy model.</param>
/// <param name="Kinetic">The name of the term.</param>
/// <param name="Step">The step, or 0 for the continuum.</param>
/// <param name="B">The boundary parameter of the improved term.</param>
internal sealed record Setup(double? G, string Kinetic, double Step, double B = 0)
{
    /// <summary>The wall of the continuum theory that the term leads to.</summary>
    public double LimitingB =>
        Kinetic switch
        {
            KineticNames.Naive => NaiveKinetic.LimitingB,
            KineticNames.Geodesic => GeodesicKinetic.LimitingB,
            _ => B,
        };

    public static Setup Toy(string kinetic, double step) => new(null, kinetic, step);

    public static Setup Su2(double g, double step) => new(g, KineticNames.Improved, step);

    public Model Model() => G is double g ? new Su2Model(g) : new ToyModel();

    public KineticTerm Term() => KineticNames.Create(Kinetic, Step, B);

    public override string ToString() =>
        Invariant($"{(G is null ? "toy" : "su2/g=")}{G}/{Kinetic}/step={Step}{(B == 0 ? "" : Invariant($"/b={B}"))}");
}
