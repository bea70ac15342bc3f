using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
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
            KineticTerm term = TermSpec.Named(kinetic, 0).Create(Repository.Number(row[1]));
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
    public void TheDefaultBasisHas199FunctionsAtAStepOfAFiftieth()
    {
        // 150 + 7/√ε, rounded down.
        NaiveKinetic term = new(0.02);
        Assert.Equal(
            ToySpectrum.Ritz(term, 0, Sector.Symmetric, 1, basis: 199),
            ToySpectrum.Ritz(term, 0, Sector.Symmetric, 1)
        );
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

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void RemaindersOfTheSeriesFallAtTheNextOrder()
    {
        // Over a factor of 10 in ε; the order after the next shifts the measured one by less than 0.02.
        static double Order(KineticTerm coarse, KineticTerm fine, Sector sector, Func<double, double> series) =>
            Math.Log10(
                (ToySpectrum.TransferMatrix(coarse, 0, sector, 1)[0].Value - series(coarse.Step))
                    / (ToySpectrum.TransferMatrix(fine, 0, sector, 1)[0].Value - series(fine.Step))
            );
        NaiveKinetic coarse = new(5e-3);
        NaiveKinetic fine = new(5e-4);
        Expect.Close(1, Order(coarse, fine, Sector.Symmetric, e => 0.06882408 - 0.0085092 * Math.Sqrt(e)), 0.02);
        Expect.Close(1.5, Order(coarse, fine, Sector.Antisymmetric, e => 0.5 + e / (2 * Math.PI * Math.PI)), 0.02);
        Expect.Close(
            1.5,
            Order(
                new GeodesicKinetic(3e-3),
                new GeodesicKinetic(3e-4),
                Sector.Antisymmetric,
                e => 0.5 - e / (5 * Math.PI * Math.PI)
            ),
            0.02
        );
    }

    [Fact]
    public void SeriesConstantsAreThoseOfTheIndependentProgram()
    {
        Expect.AllClose(
            [0.2585739441, 0.2741124348, 0.0688240795, 0.0085092361],
            [
                SmallStepSeries.Integral,
                SmallStepSeries.Coefficient,
                SmallStepSeries.Symmetric(0).Limit,
                SmallStepSeries.Symmetric(0).Slope,
            ],
            Independent
        );
        Expect.Close(0.5 + 0.3 * 0.0506605918212, SmallStepSeries.Antisymmetric(0.3), Tolerance.Rounding);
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

    [Fact]
    public void HamiltonianLevelsOfTable3()
    {
        Expect.AllClose(
            [0.5, 2],
            ToySpectrum.Hamiltonian(1, 0, Sector.Antisymmetric, 2).Select(e => e.Value),
            Tolerance.Rounding
        );
        Expect.Close(0.125 + 0.2563693679, ToySpectrum.Hamiltonian(0, 1, Sector.Symmetric, 1)[0].Value, Independent);
        Assert.All(
            ToySpectrum.Hamiltonian(0, 0, Sector.Symmetric, 9).Index(),
            level =>
            {
                Expect.Close(Math.Pow(level.Index + 0.5, 2) / 2, level.Item.Value, level.Item.Error);
                Assert.InRange(level.Item.Error / level.Item.Value, 1e-15, 1e-14);
            }
        );
    }

    // At zero energy u = r^(l+1), so b = (l + 1)/π, and dE/db = -u(π)²/2 = -(2l + 3)/2π. The next order is 1e-18.
    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(100)]
    public void ALevelNearZeroLiesWithinItsError(int l)
    {
        const double Shift = 1e-9;
        Estimate level = ToySpectrum.Hamiltonian((l + 1) / Math.PI + Shift, l, Sector.Symmetric, 1)[0];
        Expect.Close(-Shift * (2 * l + 3) / (2 * Math.PI), level.Value, level.Error);
    }

    [Fact]
    public void PanelsFollowTheStepTheAngularMomentumAndTheCreaseAtTheWall()
    {
        // At most 5√ε, 1.6 and 16/(l + 1)^(2/3) wide.
        static int Panels(double step, int l) => Nystrom.Rule(new NaiveKinetic(step), l, 1).Edges.Count - 1;
        Assert.Equal((7, 2, 20), (Panels(0.01, 0), Panels(1, 0), Panels(1, 999)));

        // With creases, fifths of the last panel down to a depth of ε/25.
        Expect.AllClose(
            [1, 0.5, 0.1, 0.02, 0.004, 0],
            Nystrom.Rule(new GeodesicKinetic(1), 0, 1).Edges.Select(r => 1 - r / Math.PI),
            Tolerance.Rounding
        );
    }

    [Theory]
    [InlineData(0.01, 2e-15)]
    [InlineData(3, 18e-15)]
    public void ALevelsErrorIsTheRoundingOfItsEigenvalue(double eigenvalue, double rounding) =>
        Expect.Relative(
            rounding / eigenvalue / 0.5,
            TransferLevels
                .Lowest(
                    new(
                        [
                            [eigenvalue],
                        ]
                    ),
                    0.5,
                    1
                )[0]
                .Error,
            Tolerance.LongSum
        );

    [Fact]
    public void CreaseCorrectionIntegratesAKinkedKernel()
    {
        // exp(-|r - s|) - exp(-r - s) is twice the Green's function of 1 - d²/dr², with u(0) = 0 and u'(π) = -u(π).
        double alpha2 = BallMode.Of(0, Wall.Robin(-1)).First().AlphaSquared;
        Estimate level = ToySpectrum.TransferMatrix(new Kinked(), 0, Sector.Symmetric, 1)[0];
        Expect.Close(-Math.Log(2 / (1 + alpha2)), level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-5);
    }

    [Fact]
    public void RequestsBeyondTheMethodAreRefused()
    {
        NaiveKinetic term = new(1);
        Assert.Matches(
            @"^Only \d levels stand above rounding noise at step 1: ask for fewer, a lower l or a smaller step\.$",
            Assert.Throws<ComputationException>(() => ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 20)).Message
        );
        Assert.Contains(
            "below -32",
            Assert
                .Throws<ComputationException>(() =>
                    TransferLevels.Lowest(
                        new(
                            [
                                [double.NaN],
                            ]
                        ),
                        1,
                        1
                    )
                )
                .Message
        );
        Expect.Close(
            -20,
            TransferLevels
                .Lowest(
                    new(
                        [
                            [Math.Exp(2)],
                        ]
                    ),
                    0.1,
                    1
                )[0]
                .Value,
            Tolerance.LongSum
        );
        Expect.Refusal(
            "count must be from 1 to 20 for a transfer matrix; got 0",
            () => ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 0)
        );
        Expect.Refusal(
            "count must be from 1 to 10000; got 0",
            () => ToySpectrum.Hamiltonian(0, 0, Sector.Symmetric, 0)
        );
        Expect.Refusal(
            "l must be from 0 to 1000; got -1",
            () => ToySpectrum.TransferMatrix(term, -1, Sector.Symmetric, 1)
        );
        Expect.Refusal(
            "count must be from 1 to 20 for a transfer matrix; got 21",
            () => ToySpectrum.Ritz(term, 0, Sector.Symmetric, 21, 2)
        );
        Expect.Refusal("basis must be from 6 to 3000; got 5", () => ToySpectrum.Ritz(term, 0, Sector.Symmetric, 3, 5));
        Expect.Refusal("smallestStep must be from 1E-05 to 0.125; got 1", () => LimitingBoundary.Measure(_ => term, 1));
    }

    private sealed class Kinked() : KineticTerm(1)
    {
        internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
            (r, s) => crossing ? -Math.Exp(-r - s) : Math.Exp(-Math.Abs(r - s));

        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            throw new NotSupportedException();
    }
}
