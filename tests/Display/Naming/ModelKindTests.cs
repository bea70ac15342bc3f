using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Display;

/// <summary>From the names and words that a user gives to a problem, and back.</summary>
public class ModelKindTests
{
    [Theory]
    [InlineData(null, null, "su2/g=2/improved/step=0", "minimal")]
    [InlineData("minimal", 0.001, "su2/g=2/alpha4=0.001/improved/step=0", "minimal")]
    [InlineData(" Extended", null, "su2/g=2/hamiltonian=extended/improved/step=0", "extended")]
    [InlineData("extended", 0.0, "su2/g=2/hamiltonian=extended/alpha4=0/improved/step=0", "extended")]
    public void TheHamiltonianGivesDefaultsThatACoefficientOverrides(
        string? word,
        double? alpha4,
        string id,
        string name
    )
    {
        Dictionary<string, double?> numbers = new() { ["g"] = 2, ["alpha4"] = alpha4 };
        var model = (Su2Model)
            ModelKind.Su2.Read(parameter => numbers.GetValueOrDefault(parameter.Name), _ => word);
        Su2Coefficients defaults = name == "extended" ? Su2Coefficients.Extended : new();
        Assert.Equal(defaults with { Alpha4 = alpha4 ?? defaults.Alpha4 }, model.Coefficients);
        Assert.Equal(id, new Problem(model, TermSpec.Improved, 0).Id());
        Assert.Equal((name, null), (model.Named("hamiltonian"), model.Named("potential")));
    }

    [Fact]
    public void AnyOneOfItsCoefficientsMakesTheHamiltonianExtended()
    {
        Su2Coefficients all = Su2Coefficients.Extended;
        Su2Coefficients[] single =
        [
            new() { Alpha3 = all.Alpha3 },
            new() { Alpha4 = all.Alpha4 },
            new() { Alpha5 = all.Alpha5 },
        ];
        Assert.All(single, one => Assert.Equal("extended", new Su2Model(2, one).Named("hamiltonian")));
    }

    [Fact]
    public void WhatBelongsToNoModelOrToAnotherIsRefused()
    {
        static string Refusal(Action call) => Assert.Throws<InputException>(call).Message;
        Assert.Equal(
            [
                "model must be one of toy, su2; got su3",
                "g must be given for su2",
                "hamiltonian must be one of minimal, extended; got full",
                "potential applies only to the toy model",
                "hamiltonian applies only to the su2 model",
                "gamma1 applies only to the su2 model",
            ],
            new Action[]
            {
                () => ModelKind.Named("su3"),
                () => ModelKind.Named("su2").Read(_ => null, _ => null),
                () => ModelKind.Named("su2").Read(_ => 1, _ => "full"),
                () => ModelKind.Named("su2").RefuseOthers(name => name is "g" or "hamiltonian" or "potential"),
                () => ModelKind.Named("toy").RefuseOthers(name => name is "hamiltonian" or "potential"),
                () => ModelKind.Named("toy").RefuseOthers(name => name == "gamma1"),
            }.Select(Refusal)
        );
        Assert.Equal(["potential", "hamiltonian"], ModelKind.AllWords);
        Assert.Equal(["g"], ModelKind.AllCouplings.Select(coupling => coupling.Name));
        Assert.Equal(1 + Su2Coefficient.All.Count, ModelKind.AllParameters.Count);
    }
}
