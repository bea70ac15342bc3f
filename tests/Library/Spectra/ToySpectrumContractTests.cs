using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

public class ToySpectrumContractTests
{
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

    [Fact]
    public void LimitingWallDoublesItsStepAndRefusesATermThatNoWallMatches()
    {
        List<double> steps = [];
        LimitingBoundary.Measure(
            step =>
            {
                steps.Add(step);
                return new Mirror(step);
            },
            0.125
        );
        Assert.Equal([0.125, 0.25, 0.5, 1, 2], steps);
        Assert.Contains(
            "no finite b",
            Assert
                .Throws<ComputationException>(() => LimitingBoundary.Measure(step => new Mirror(step, 0.5), 0.125))
                .Message
        );
    }
}
