using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Tests.Display.Naming;

/// <summary>From the settings that a user gives to a problem, and back.</summary>
public class ProblemTextTests
{
    [Theory]
    [InlineData("model=su2 g=2", "su2/g=2/improved/step=0", "su2, g = 2, improved term")]
    [InlineData("kinetic=improved action=primitive b=0 step=1", "toy/improved/step=1", "toy, improved term")]
    [InlineData("b=0.5", "toy/improved/step=0/b=0.5", "toy, improved term, b = 0.5")]
    [InlineData("detour=r1*r2 step=0.5", "toy/typed/detour=r1*r2/step=0.5", "toy, typed term, detour = r1*r2")]
    [InlineData("potential=2*r kinetic=naive", "toy/potential=2*r/naive/step=0", "toy, potential = 2*r, naive term")]
    [InlineData(
        "model=su2 g=2 hamiltonian=minimal alpha4=0.001 action=corrected step=0.6",
        "su2/g=2/alpha4=0.001/improved/corrected/step=0.6",
        "su2, g = 2, alpha4 = 0.001, improved term, corrected action"
    )]
    [InlineData(
        "model=su2 g=2 hamiltonian=extended alpha4=0",
        "su2/g=2/hamiltonian=extended/alpha4=0/improved/step=0",
        "su2, g = 2, hamiltonian = extended, alpha4 = 0, improved term"
    )]
    public void AProblemIsNamedByAllThatIsNoDefaultAndReadBackFromThat(string settings, string id, string caption)
    {
        Problem problem = Read(settings);
        Assert.Equal((id, caption), (problem.Id(), problem.Caption()));
        Assert.Equal(problem, ProblemText.Read(problem.Stated()));
    }

    [Fact]
    public void TheHamiltonianGivesDefaultsThatACoefficientOverrides()
    {
        Su2Model expected = new(2, Su2Coefficients.Extended with { Alpha4 = 0 });
        Assert.Equal(expected, Read("model=su2 g=2 hamiltonian=extended alpha4=0").Model);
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
        static object? Word(Su2Coefficients c) =>
            new Problem(new Su2Model(2, c), TermSpec.Improved, 0).Setting("hamiltonian");
        Assert.All(single, one => Assert.Equal("extended", Word(one)));
    }

    [Fact]
    public void TermsAreMadeByName() =>
        Assert.Equal(
            [typeof(NaiveKinetic), typeof(GeodesicKinetic), typeof(ImprovedKinetic), typeof(DetourKinetic)],
            TermNames.All.Select(name => Read($"kinetic={name} step=2").CreateTerm().GetType())
        );

    [Theory]
    [InlineData("model=su3", "model must be one of toy, su2; got su3")]
    [InlineData("model=su2", "g must be given for su2")]
    [InlineData("model=su2 g=1 hamiltonian=full", "hamiltonian must be one of minimal, extended; got full")]
    [InlineData("model=su2 g=1 potential=r", "potential applies only to the toy model")]
    [InlineData("hamiltonian=minimal", "hamiltonian applies only to the su2 model")]
    [InlineData("gamma1=1", "gamma1 applies only to the su2 model")]
    [InlineData("kinetic=best", "kinetic must be one of naive, geodesic, improved, mirror; got best")]
    [InlineData("kinetic=naive b=1", "b must be 0 or left out with the naive term, which selects its own wall")]
    [InlineData("detour=r1*r2 b=1", "b must be 0 or left out with the typed term, which selects its own wall")]
    [InlineData("kinetic=naive detour=r1*r2", "detour defines a kinetic term by itself, so naive must be left out")]
    [InlineData("kinetic=typed", "detour must be given for a typed term")]
    [InlineData("action=1", "action must be one of primitive, corrected; got 1")]
    public void WhatIsUnknownOrDoesNotGoTogetherIsRefused(string settings, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Read(settings)).Message);

    private static Problem Read(string settings)
    {
        var pairs = settings.Split(' ').Select(setting => setting.Split('='));
        return ProblemText.Read(Settings.Typed(pairs.ToDictionary(pair => pair[0], pair => pair[1])));
    }
}
