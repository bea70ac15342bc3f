using System.Reflection;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Display;

/// <summary>A model or parameter that is declared in one place and forgotten in another fails here.</summary>
public class DeclarationTests
{
    public static TheoryData<string> Models => [.. ModelKind.Names];

    [Fact]
    public void EveryCoefficientIsAParameterThatSetsItAlone()
    {
        PropertyInfo[] properties = typeof(Su2Coefficients).GetProperties(BindingFlags.Public | BindingFlags.Instance);
        Assert.Equal(
            properties.Select(property => property.Name.ToLowerInvariant()).Order(),
            Su2Coefficient.All.Select(coefficient => coefficient.Parameter.Name).Order()
        );
        foreach (Su2Coefficient coefficient in Su2Coefficient.All)
        {
            Su2Coefficients changed = coefficient.With(new(), 7);
            PropertyInfo moved = Assert.Single(properties, property => property.GetValue(changed) is 7.0);
            Assert.Equal(coefficient.Parameter.Name, moved.Name, ignoreCase: true);
            Assert.Equal(7, coefficient.Get(changed));
        }
    }

    [Fact]
    public void EveryModelHasItsOwnName()
    {
        Type[] written = [.. typeof(Model).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Model)))];
        Model[] listed = [.. ModelKind.Names.Select(Typical)];
        Assert.Equivalent(written.Select(type => type.Name), listed.Select(one => one.GetType().Name), strict: true);
        Assert.Equal(ModelKind.All, listed.Select(ModelKind.Of));
        Assert.Distinct(ModelKind.Names);
    }

    [Fact]
    public void EveryCoefficientChangesTheHamiltonian() =>
        Assert.All(Su2Coefficients.Parameters, one =>
            Assert.NotEqual(
                Fingerprint(new Su2Model(2)),
                Fingerprint(new Su2Model(2, new Su2Coefficients().With(one.Name, one.Max)))
            )
        );

    [Theory]
    [MemberData(nameof(Models))]
    [Trait(Tier.Name, Tier.Long)]
    public void EveryModelIsSimulatedAsItIsSolved(string model)
    {
        Problem problem = new(Typical(model), TermSpec.Improved, 0.4);
        var simulation = Simulation.Start(problem, new() { Replicas = 2 });
        simulation.RunTo(600);
        var exact = Spectrum.Solve(problem, new() { Tolerance = 1e-4 });
        Assert.All(MassAnalysis.Of(simulation).Masses, state =>
            Expect.Statistically(exact[state.State].Value, state.Mass, state.State)
        );
    }

    private static Model Typical(string model) => model == "toy" ? new ToyModel() : new Su2Model(2);

    private static (double Mass, double Potential) Fingerprint(Model model)
    {
        Point<Real>[] anywhere = [new(1, 0.2, -0.4), new(0.3, -2, 0.5), new(0.9, 0.7, 1.3)];
        return (model.Mass, model.Potential<Real>(anywhere.AsSpan(..model.Vectors)).Value);
    }
}
