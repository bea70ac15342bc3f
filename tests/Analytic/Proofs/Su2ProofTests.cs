using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Spectra.Proposals;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The enclosures of SU(2), against the float solver and against a separate program's.</summary>
public class Su2ProofTests
{
    // The paper prints four decimals at most.
    private const double Widest = 1e-5;

    [Fact]
    public void AtAStrongCouplingEachLevelMeetsTheSolver() => MeetsTheSolver(new(5));

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void SoDoesEachOfTheExtendedHamiltonian() => MeetsTheSolver(new(4, Su2Coefficients.Extended));

    [Fact]
    public void APoorFunctionWidensItsIntervalAndLeavesTheLevelInIt()
    {
        Su2Model model = new(5);
        GaugeLevels flux = GaugeLevels.All[1];
        GaugeHamiltonian h = new(model.G, model.Coefficients.ValueOf);
        var (functions, ceiling) = new SectorProposal(model, flux, h.LeastPotential(), new()).Attempts().First();
        Interval Enclosed(IEnumerable<KeyValuePair<Term, double>> terms) =>
            flux.Enclose(h, [terms.ToDictionary()], ceiling)[0];
        Interval sharp = Enclosed(functions[0]);
        Interval blunt = Enclosed(functions[0].Where(term => term.Key[0].L + term.Key[1].L + term.Key[2].L < 8));
        Assert.InRange(blunt.Radius / sharp.Radius, 100, double.MaxValue);
        Assert.True(blunt.Low < sharp.Low && sharp.High < blunt.High, $"{blunt} misses {sharp}");
    }

    [Theory]
    [InlineData(5, 0.3, 0, "only in the continuum")]
    [InlineData(5, 0, 0.1, "exactly b = 0")]
    [InlineData(0.5, 0, 0, "too many functions")]
    public void WhatHasNoProofSaysWhy(double g, double step, double b, string reason)
    {
        var (ground, masses) = new Su2Proof(Problem.Su2(g, step, TermSpec.ImprovedWith(b))).Levels(["e1"]);
        Assert.All([ground, masses["e1"]], enclosure => Assert.Null(enclosure.Ends));
        Assert.All([ground, masses["e1"]], enclosure => Assert.Contains(reason, enclosure.Reason));
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AtOneOfThePapersCouplingsTheyMeetThePrototypes() => MeetsThePrototype("2");

    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void SoDoTheyAtTheOtherTwo() => Array.ForEach(["1.4", "1.8"], MeetsThePrototype);

    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void TwentyDrawnCouplingsAreProvedAndMeetTheSolver()
    {
        RandomSequence random = new(seed: 1, replica: 0);
        for (int draw = 0; draw < 20; draw++)
        {
            MeetsTheSolver(new(Math.Round(1.3 + 3.7 * random.Uniform(), 3)));
        }
    }

    private static void MeetsThePrototype(string g)
    {
        var (ground, masses) = new Su2Proof(Problem.Su2(Repository.Number(g), 0)).Levels();
        string[][] rows = [.. Repository.Table("reference-data/su2-enclosures.csv").Where(row => row[0] == g)];
        Assert.Equal(1 + masses.Count, rows.Length);
        foreach (string[] row in rows)
        {
            RealBall theirs = RealBall.Hull(RealBall.Parse(row[2]), RealBall.Parse(row[3]));
            Proved.Meets(theirs, masses.GetValueOrDefault(row[1], ground).Ball!.Value, Widest);
        }
    }

    private static void MeetsTheSolver(Su2Model model)
    {
        Problem problem = new(model, TermSpec.Improved, 0);
        var solved = Spectrum.Solve(problem);
        var (ground, masses) = new Su2Proof(problem).Levels();
        var pairs = model.States.Select(state => (masses[state], solved[state]));
        foreach (var (proof, level) in pairs.Append((ground, solved.GroundEnergy)))
        {
            Assert.True(proof.Ball is not null, $"{model}: {proof.Reason}");
            Proved.Meets(RealBall.Near(level.Value).Widened(RealBall.Near(level.Error)), proof.Ball.Value, Widest);
        }
    }
}
