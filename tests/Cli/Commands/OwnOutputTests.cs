using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>Every table of masses or energies that the tool writes is a claims file.</summary>
[Trait(Tier.Name, Tier.Long)]
public sealed class OwnOutputTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // In each, a claim that fell back on a default would fail. The 51 simulated ones at 3σ fail by chance with 13%.
    [ThoroughTheory]
    [InlineData("simulate toy --step 0.6 --b -1 --sweeps 400", 4, "toy/improved/step=0.6/b=-1/p")]
    [InlineData("simulate toy --kinetic naive --step 0.2:0.4:0.2 --sweeps 400", 12, "toy/naive/step=0/p")]
    [InlineData("simulate toy --b 1 --step 0.4,0.6 --sweeps 400 --exact --ratio A1/e", 15, "step=0/b=1/A1/e")]
    [InlineData("spectrum su2 --g 4 --tolerance 1e-3 --ratio E+/A1+", 10, "g=4/improved/step=0/E+/A1+")]
    [InlineData("spectrum toy --b 0.5 --l 2 --count 40", 40, "toy/improved/step=0/b=0.5/l=2/symmetric/level=39")]
    [InlineData("spectrum toy --kinetic naive --step 1 --sector antisymmetric", 3, "l=0/antisymmetric/level=2")]
    [InlineData("spectrum toy --kinetic naive --step 0", 3, "toy/naive/step=0/l=0/symmetric/level=2")]
    [InlineData("spectrum su2 --g 4 --gamma1 0 --count 2 --tolerance 1e-3", 18, "=0/improved/step=0/A1-e3/level=1")]
    [InlineData("spectrum su2 --g 4:5:1 --kinetic naive --step 1 --tolerance 1e-2", 18, "g=5/naive/step=1/A1-e3")]
    [InlineData("simulate toy --step 0.4:0.6:0.2 --action corrected --sweeps 400", 12, "improved/corrected/step=0/p")]
    [InlineData("spectrum toy --action corrected", 3, "toy/improved/corrected/step=0/l=0/symmetric/level=2")]
    [InlineData("spectrum su2 --g 3 --step 1 --b 1 --action corrected --count 2 --tolerance 1e-3", 18, "e3/level=1")]
    [InlineData(
        "spectrum su2 --g 2 --hamiltonian extended --alpha4 0 --tolerance 1e-3",
        9,
        "extended/alpha4=0/improved/step=0/A1-e3"
    )]
    [InlineData(
        "spectrum toy --potential -2*exp(-r)+r**2/4",
        3,
        "=-2*exp(-r)+r**2/4/improved/step=0/l=0/symmetric/level=2"
    )]
    [InlineData("simulate toy --potential (r/pi)^4 --step 0.6 --sweeps 400", 4, "=(r/pi)^4/improved/step=0.6/p")]
    [InlineData("spectrum toy --detour 4*(pi-r1)*(pi-r2)+eps^2 --step 0", 3, "+eps^2/step=0/l=0/symmetric/level=2")]
    [InlineData("simulate toy --detour 3*(pi-r1)*(pi-r2) --step 0.6 --sweeps 400", 4, "3*(pi-r1)*(pi-r2)/step=0.6/p")]
    [InlineData("spectrum toy --kinetic mirror --step 0.5", 3, "toy/mirror/step=0.5/l=0/symmetric/level=2")]
    public void ItIsJudgedInEveryFormat(string line, int masses, string last)
    {
        foreach (string format in new[] { "csv", "json", "text" })
        {
            string file = scratch.Write("mine", Tool.Succeed($"{line} --format {format}").Output);
            string[] ids = [.. Claims(file).Select(claim => (string)claim!["id"]!)];
            Assert.Equal(masses, ids.Count(id => !id.EndsWith("/vacuum", StringComparison.Ordinal)));
            Assert.EndsWith(last, ids[^1]);
        }
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("text")]
    public void ARowWithoutASignalIsSkippedWithANote(string format)
    {
        // In so short a run the plain sampler loses the heaviest state.
        const string Line = "simulate toy --kinetic naive --step 1 --sampler plain --sweeps 3000 --format";
        Tool call = Tool.Succeed("verify --claims", scratch.Write("mine", Tool.Succeed(Line, format).Output));
        Assert.Matches("note: passing over .*the row on line", call.Output);
        Assert.DoesNotContain("/A2", call.Output);
    }

    [Fact]
    public void AnErrorUnderAnotherNameDecidesTheVerdictAndJUnitTellsWhy()
    {
        // The exact mass is 0.439069.
        string file = scratch.Write("t.csv", "model,kinetic,step,state,value,stderr\ntoy,naive,0.1,e,0.441,0.0001");
        Tool call = Tool.Run("verify --claims", file, "--out", scratch["report"]);
        Assert.Equal(1, call.Status);
        Assert.Contains("+19.3 σ", XDocument.Load(scratch["report/junit.xml"]).Descendants("failure").Single().Value);
    }

    private static JsonArray Claims(string file) =>
        Tool.Succeed("verify --format json --claims", file).Json["claims"]!.AsArray();
}
