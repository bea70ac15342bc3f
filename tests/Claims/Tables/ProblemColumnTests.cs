using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>How a table names its potential, its Hamiltonian and its action.</summary>
public class ProblemColumnTests
{
    [Theory]
    [InlineData("potential,state,value\n0.5 * r^2,e,0.1", "toy/potential=0.5*r^2/improved/step=0")]
    [InlineData("V(r);state;value\nr²;e;0,1", "toy/potential=r^2/improved/step=0")]
    [InlineData("g,Hamiltonian,state,value\n2,Extended,e1,0.7", "su2/g=2/hamiltonian=extended/improved/step=0")]
    public void ATableNamesItsPotentialOrHamiltonianInAColumn(string text, string id) =>
        Assert.Equal(id, ClaimsFile.Parse(text).Claims[0].Claim.Problem.Id());

    [Theory]
    [InlineData("# With the extended Hamiltonian\ng,state,value\n2,e1,0.7", "no column hamiltonian")]
    [InlineData("# V(r) = r^2\nstate,value\ne,0.7", "no column potential")]
    [InlineData("g,variant,state,value\n2,extended,e1,0.7", "if it is hamiltonian")]
    public void ATableThatOnlyMentionsThemIsRefused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ClaimsFile.Parse(text)).Message);

    [Theory]
    [InlineData("g,step,action,state,value\n2,0.6,Corrected,e1,0.728")]
    [InlineData("su2, g = 2, improved term, corrected action, step 0.6:\nstate,value\ne1,0.728")]
    public void ATableNamesItsActionInAColumnOrInOurCaption(string text) =>
        Assert.Equal(
            "su2/g=2/improved/corrected/step=0.6",
            Assert.Single(ClaimsFile.Parse(text).Claims).Claim.Problem.Id()
        );
}
