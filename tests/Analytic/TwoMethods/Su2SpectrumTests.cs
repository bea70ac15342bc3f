using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Spectra.Su2;
using static PatchMonteCarlo.Tests.Shared.GaugeModels;

namespace PatchMonteCarlo.Tests.Analytic;

public class Su2SpectrumTests
{
    [Theory]
    [InlineData(1.4)]
    [InlineData(1.8)]
    [InlineData(2.0)]
    [Trait(Tier.Name, Tier.Long)]
    public void MassesMatchTheIndependentProgram(double g) =>
        Assert.All([0, 0.15, 0.3, 0.6], step =>
            Compare(
                Spectrum.Solve(Problem.Su2(g, step)),
                g,
                step,
                (_, accuracy) => accuracy
            )
        );

    [Theory]
    [InlineData(1.4)]
    [InlineData(2.0)]
    [Trait(Tier.Name, Tier.Long)]
    public void MassesWithTheSixthOrderTermsMatchTheIndependentProgram(double g)
    {
        Compare(
            Spectrum.Solve(new(new Su2Model(g, Su2Coefficients.Extended), TermSpec.Improved, 0)),
            g,
            0,
            (_, accuracy) => accuracy,
            "su2-sixth-order.csv"
        );
    }

    [Theory]
    [InlineData(1.4, 0.3)]
    [InlineData(2.0, 0.6)]
    [Trait(Tier.Name, Tier.Long)]
    public void MassesWithTheCorrectedActionMatchTheIndependentProgram(double g, double step)
    {
        Problem corrected = Problem.Su2(g, step) with { Action = ActionKind.Corrected };
        Compare(Spectrum.Solve(corrected), g, step, (_, accuracy) => accuracy, "su2-corrected.csv");
    }

    [Theory]
    [InlineData(0, "e1", "e2", "e3", "A1+", "E+")]
    [InlineData(0, "T2+", "B2+", "A1-", "A1-e3")]
    [InlineData(0.6, "e2")]
    public void RoughMassesLieWithinTheirErrors(double step, params string[] states)
    {
        var spectrum = Spectrum.Solve(Problem.Su2(2, step), new() { Tolerance = 1e-2, States = states });
        Assert.Equal(states, spectrum.Masses.Keys);
        Compare(spectrum, 2, step, (error, accuracy) => Math.Min(error, 2e-3) + accuracy);
    }

    [Theory]
    [InlineData(1.2, 0, 0, 1)]
    [InlineData(1.6, 0, 0.5, 1)]
    [InlineData(2.2, 0, -3, 3)]
    [InlineData(3, 0, 2, 2)]
    [InlineData(1.8, 0.6, 0, 1)]
    [InlineData(2.4, 1, -0.3, 1)]
    [InlineData(2.6, 0.05, 0, 1)]
    [InlineData(5, 2, 0, 1)]
    [Trait(Tier.Name, Tier.Long)]
    public void ErrorEstimatesCoverTheTrueErrors(double g, double step, double b, int count)
    {
        Problem problem = Problem.Su2(g, step, TermSpec.ImprovedWith(b));
        Spectrum Solve(double tolerance) => Spectrum.Solve(problem, new() { Tolerance = tolerance, Count = count });
        Spectrum truth = Solve(3e-7);
        foreach (double tolerance in new[] { 1e-2, 1e-3, 1e-4, 1e-5 })
        {
            Spectrum rough = Solve(tolerance);
            Assert.All(
                rough
                    .Masses.SelectMany(state => state.Value.Zip(truth.Masses[state.Key]))
                    .Append((First: rough.GroundEnergy, Second: truth.GroundEnergy)),
                pair =>
                {
                    Expect.Close(pair.Second.Value, pair.First.Value, pair.First.Error);
                    Assert.InRange(pair.First.Error, 0, tolerance);
                }
            );
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.6, 0.4)]
    [Trait(Tier.Name, Tier.Long)]
    public void WithoutAPotentialLevelsAreSumsOfToyLevels(double b, double step)
    {
        var spectrum = Spectrum.Solve(new(Free, TermSpec.ImprovedWith(b), step), new() { Count = 2, Tolerance = 1e-6 });
        foreach (QuantumNumbers sector in QuantumNumbers.All)
        {
            // Each singlet is a set of three one-body states; the symmetry says how often a set counts.
            var ones = Enumerable
                .Range(0, 3)
                .Select(i =>
                    new[] { 0, 2, 4 }
                        .Select(l => l + sector.Parity[i])
                        .SelectMany(l =>
                            ToySpectrum
                                .Hamiltonian(b, l, sector.SectorOf(i), 3)
                                .Select(level => (L: l, Energy: level.Value))
                        )
                        .Index()
                        .ToArray()
                )
                .ToArray();
            double[] sums =
            [
                .. (
                    from x in ones[0]
                    from y in ones[1]
                    from z in ones[2]
                    where
                        x.Index <= y.Index
                        && (sector.Exchange == Exchange.Pair || y.Index <= z.Index)
                        && Numerics.Wigner.IsTriangle(x.Item.L, y.Item.L, z.Item.L)
                    from _ in Enumerable.Range(
                        0,
                        sector.Exchange == Exchange.Doublet
                            ? new[] { x.Index, y.Index, z.Index }.Distinct().Count() - 1
                            : 1
                    )
                    select x.Item.Energy + y.Item.Energy + z.Item.Energy
                )
                    .Order()
                    .Skip(sector == QuantumNumbers.Vacuum ? 1 : 0)
                    .Take(2),
            ];
            Expect.AllClose(
                sums,
                spectrum.Masses[sector.State].Select(mass => mass.Value + spectrum.GroundEnergy.Value),
                1e-6
            );
        }
    }

    [Fact]
    public void WithoutAPotentialAnyTermGivesItsOwnToyLevels()
    {
        NaiveKinetic term = new(0.8);
        double ground = ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 1)[0].Value;
        double flux = ToySpectrum.TransferMatrix(term, 0, Sector.Antisymmetric, 1)[0].Value;
        var spectrum = Spectrum.Solve(new(Free, TermSpec.Naive, 0.8), new() { Tolerance = 1e-2, States = ["e3"] });
        Assert.Equal(["e3"], spectrum.Masses.Keys);
        Expect.Close(3 * ground, spectrum.GroundEnergy.Value, spectrum.GroundEnergy.Error);
        Expect.Close(3 * (flux - ground), spectrum.Masses["e3"][0].Value, spectrum.Masses["e3"][0].Error);
    }

    // The published value of reference-data/weak-coupling.csv. The wall lowers the vacuum by less than 1e-6.
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AtWeakCouplingTheVacuumHasThePublishedEnergy()
    {
        Su2Model magnetic = new(0.5, Free.Coefficients with { Alpha1 = 0, Alpha2 = 0 });
        Estimate vacuum = Spectrum.Solve(new(magnetic, TermSpec.Improved, 0), new() { States = [] }).GroundEnergy;
        Expect.Close(4.116719735 * Math.Pow(0.5, 2.0 / 3), vacuum.Value, 1e-6);
    }

    [Fact]
    public void InTheContinuumTheNaiveTermLeavesOnlyItsWall()
    {
        // Equation (17) selects 2πb = 1. The free vacuum is three times the toy's.
        double toy = ToySpectrum.Hamiltonian(1 / (2 * Math.PI), 0, Sector.Symmetric, 1)[0].Value;
        var spectrum = Spectrum.Solve(new(Free, TermSpec.Naive, 0), new() { States = [] });
        Expect.Close(3 * toy, spectrum.GroundEnergy.Value, spectrum.GroundEnergy.Error);
    }

    private static void Compare(
        Spectrum spectrum,
        double g,
        double step,
        Func<double, double, double> allowed,
        string file = "su2.csv"
    )
    {
        string[][] rows =
        [
            .. Repository
                .Independent(file)
                .Where(row => Repository.Number(row[0]) == g && Repository.Number(row[1]) == step),
        ];
        Assert.Equal(10, rows.Length);
        Assert.True(spectrum.IsConverged, string.Join(' ', spectrum.Warnings));
        foreach (string[] row in rows)
        {
            if (
                (row[2] == "vacuum" ? spectrum.GroundEnergy : spectrum.Masses.GetValueOrDefault(row[2])?[0]) is
                { } level
            )
            {
                Expect.Close(
                    Repository.Number(row[3]),
                    level.Value,
                    allowed(level.Error, Repository.Number(row[4])),
                    row[2]
                );
            }
        }
    }
}
