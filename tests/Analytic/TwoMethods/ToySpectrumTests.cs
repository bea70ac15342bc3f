using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

public class ToySpectrumTests
{
    // The accuracy that reference-data/independent/toy.csv states.
    private const double Independent = 1e-10;

    // The accuracy that the default Rayleigh-Ritz basis is chosen for.
    private const double Ritz = 1e-9;

    [Theory]
    [InlineData("naive")]
    [InlineData("geodesic")]
    [Trait(Tier.Name, Tier.Long)]
    public void EnergiesMatchTheIndependentProgram(string kinetic)
    {
        foreach (string[] row in Repository.Independent("toy.csv").Where(row => row[0] == kinetic))
        {
            KineticTerm term = TermNames.Parse(kinetic, 0).Create(Repository.Number(row[1]));
            var (sector, l, expected) = (
                Enum.Parse<Sector>(row[2], true),
                (int)Repository.Number(row[3]),
                Repository.Number(row[4])
            );
            Estimate nystrom = ToySpectrum.TransferMatrix(term, l, sector, 1)[0];
            Expect.Close(expected, nystrom.Value, Independent, string.Join(' ', row));
            Assert.InRange(nystrom.Error, 0, 2 * Independent);
            if (term is NaiveKinetic naive)
            {
                Estimate ritz = ToySpectrum.Ritz(naive, l, sector, 1)[0];
                Expect.Close(
                    nystrom.Value,
                    ritz.Value,
                    Math.Min(Ritz, ritz.Error + nystrom.Error),
                    string.Join(' ', row)
                );
            }
        }
    }

    [Theory]
    [InlineData(Sector.Symmetric, 0, 0.06655196564)]
    [InlineData(Sector.Antisymmetric, 0, 0.51272721236)]
    [InlineData(Sector.Symmetric, 1, 0.30890929920)]
    public void SmallRitzBasisBoundsTheLevelFromAboveWithinItsError(Sector sector, int l, double expected)
    {
        NaiveKinetic term = new(0.2);
        Expect.Close(expected, ToySpectrum.TransferMatrix(term, l, sector, 1)[0].Value, Independent);
        Estimate ritz = ToySpectrum.Ritz(term, l, sector, 1, basis: 12)[0];
        Assert.InRange(ritz.Value - expected, ritz.Error / 100, ritz.Error);
        Assert.InRange(ritz.Error, 0, 1e-4);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void RitzAndNystromAgreeOnExcitedLevels()
    {
        NaiveKinetic term = new(0.03);
        Assert.All(
            ToySpectrum
                .TransferMatrix(term, 4, Sector.Symmetric, 4)
                .Zip(ToySpectrum.Ritz(term, 4, Sector.Symmetric, 4)),
            pair => Assert.InRange(pair.Second.Value - pair.First.Value, 0, pair.Second.Error)
        );
    }

    [Theory]
    [InlineData(0.05, 0, 1)]
    [InlineData(0.3, -5, 7)]
    [InlineData(1, 2, 0)]
    [Trait(Tier.Name, Tier.Long)]
    public void ImprovedTermHasTheHamiltoniansSpectrumAtEveryStep(double step, double b, int l)
    {
        foreach (Sector sector in Enum.GetValues<Sector>())
        {
            Assert.All(
                ToySpectrum
                    .Hamiltonian(b, l, sector, 3)
                    .Zip(ToySpectrum.TransferMatrix(new ImprovedKinetic(step, b), l, sector, 3)),
                pair =>
                    Expect.Close(
                        pair.First.Value,
                        pair.Second.Value,
                        Math.Min(Ritz, pair.First.Error + pair.Second.Error)
                    )
            );
        }
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void SplineTableHasTheHamiltoniansSpectrum() =>
        Expect.Close(
            0.125 + 0.2563693679,
            ToySpectrum.TransferMatrix(new ImprovedKinetic(0.6).Tabulate(), 1, Sector.Symmetric, 1)[0].Value,
            Tolerance.Spline / 0.6
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void LevelsInAPotentialMatchTheIndependentProgram(int index)
    {
        string[] row = Repository.Independent("toy-potential.csv").ElementAt(index);
        Problem problem = new(ToyModel.Parse("(r/pi)^4"), TermSpec.Improved, Repository.Number(row[0]));
        var exact = Spectrum.Solve(problem with { Action = EnumNames.Parse<ActionKind>(row[1], "action") });
        Estimate[] levels = [exact.GroundEnergy, exact["A1"], exact["A2"], exact["e"], exact["p"]];
        Expect.AllClose(row[2..].Select(Repository.Number), levels.Select(level => level.Value), 1e-8);
    }
}
