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
        Model[] listed = [.. ModelKind.All.Select(kind => kind.Read(Typical, _ => null))];
        Assert.Equivalent(written.Select(type => type.Name), listed.Select(one => one.GetType().Name), strict: true);
        Assert.Equal(ModelKind.All, listed.Select(one => one.Kind()));
        Assert.Distinct(ModelKind.Names);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryParameterIsKeptAndChangesTheHamiltonian(string model)
    {
        var kind = ModelKind.Named(model);
        Assert.All(kind.Couplings, coupling => Assert.Null(coupling.Default));
        Assert.All(kind.Coefficients, coefficient => Assert.NotNull(coefficient.Default));
        foreach (Parameter<double> parameter in kind.Parameters)
        {
            Model changed = kind.Read(other => other == parameter ? other.Max : Typical(other), _ => null);
            Assert.Equal(parameter.Max, changed.ValueOf(parameter));
            Assert.True(
                Fingerprint(changed) != Fingerprint(kind.Read(Typical, _ => null)),
                $"{parameter.Name} changes nothing"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    [Trait(Tier.Name, Tier.Long)]
    public void EveryModelIsSimulatedAsItIsSolved(string model)
    {
        Problem problem = new(ModelKind.Named(model).Read(Typical, _ => null), TermSpec.Improved, 0.4);
        var simulation = Simulation.Start(problem, new() { Replicas = 2 });
        simulation.RunTo(600);
        var exact = Spectrum.Solve(problem, new() { Tolerance = 1e-4 });
        Assert.All(MassAnalysis.Of(simulation).Masses, state =>
            Expect.Statistically(exact[state.State].Value, state.Mass, state.State)
        );
    }

    // The default, or else a value a third of the way up the range.
    private static double? Typical(Parameter<double> parameter) =>
        parameter.Default ?? parameter.Min + (parameter.Max - parameter.Min) / 3;

    private static (double Mass, double Potential) Fingerprint(Model model)
    {
        Point<Real>[] anywhere = [new(1, 0.2, -0.4), new(0.3, -2, 0.5), new(0.9, 0.7, 1.3)];
        return (model.Mass, model.Potential<Real>(anywhere.AsSpan(..model.Vectors)).Value);
    }
}
