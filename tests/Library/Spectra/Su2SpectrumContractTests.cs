using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Library;

public class Su2SpectrumContractTests
{
    [Fact]
    public void AMassIsRefinedWhenItsErrorIsJustOverTheTolerance()
    {
        static double ErrorAt(double tolerance) =>
            Spectrum.Solve(Problem.Su2(2, 0), new() { Tolerance = tolerance, States = ["E+"] })["E+"].Error;

        // At a loose tolerance most of the error is a share of the tolerance itself. The later rounds get past that.
        double error = ErrorAt(1e-2);
        for (int round = 0; round < 4; round++)
        {
            double tolerance = 0.95 * error;
            error = ErrorAt(tolerance);
            Assert.InRange(error, 0, tolerance);
        }
    }

    [Fact]
    public void TheVacuumGetsTheSmallerPartOfTheToleranceAndEveryOtherLevelTheRest()
    {
        // Without a potential the bases have settled at once, and an error is what the search was allowed to leave.
        Problem free = new(GaugeModels.Free, TermSpec.Improved, 0);
        var spectrum = Spectrum.Solve(free, new() { Tolerance = 1e-2, States = ["e1", "e3"] });
        double ofVacuum = spectrum.GroundEnergy.Error;
        Assert.All(spectrum.Masses.Values, masses => Assert.InRange(masses[0].Error - ofVacuum, 2 * ofVacuum, 1e-2));
    }

    [Fact]
    public void ATypedTermAddsTheErrorOfItsGridForEachVectorOfEachLevel()
    {
        // The named mirror is the same term, whose grid has been checked once and for all.
        const double Step = 0.5;
        SolverGoal goal = new() { Tolerance = 1e-2, States = ["e1"] };
        TermSpec typed = TermSpec.Typed("4*(pi-r1)*(pi-r2)");
        Spectrum Solved(TermSpec term) => Spectrum.Solve(Problem.Su2(3, Step, term), goal);
        var (named, own) = (Solved(TermSpec.Mirror), Solved(typed));

        // A level of the toy model is one of a vector of unit mass.
        double OfToy(Sector sector) => ToySpectrum.Solve(Problem.Toy(typed, Step), 0, sector, 1).Energies[0].Error;
        double ofOne = Enum.GetValues<Sector>().Max(OfToy) / own.Problem.Model.Mass;
        double added = own.GroundEnergy.Error - named.GroundEnergy.Error;
        Assert.InRange(added, 3 * ofOne, 30 * ofOne);
        Expect.Relative(2 * added, own["e1"].Error - named["e1"].Error, 1e-3);
    }

    [Fact]
    public void TheErrorOfATypedWallMovesEachVectorWithoutFlux()
    {
        // At b = 0 a free level falls with b at the rate u(π)²/2 = 1/π. The slope is taken cautiously.
        TermSpec typed = Detours.MirrorPlus("0.1*eps^1.75");
        Estimate b = LimitingBoundary.OfContinuum(typed);
        SolverGoal goal = new() { Tolerance = 1e-7, States = ["e1"] };
        var spectrum = Spectrum.Solve(new(GaugeModels.Free, typed, 0), goal);

        double ofOne = b.Error / Math.PI;
        Assert.InRange(spectrum.GroundEnergy.Error / ofOne, 3, 3.5);
        Assert.InRange((spectrum["e1"].Error - spectrum.GroundEnergy.Error) / ofOne, 1, 1.2);
    }

    [Fact]
    public void AStarredNameIsOneLevelOfItsLadder()
    {
        // Without a potential, a mass is a sum of the toy model's: 0.375 for flux, and 1 for an excited vector.
        Problem free = new(GaugeModels.Free, TermSpec.Improved, 0);
        var masses = Spectrum.Solve(free, new() { Tolerance = 1e-4, States = ["A1+*", "e1", "A1+"], Count = 2 }).Masses;
        Assert.Equal(["e1", "A1+", "A1+*"], masses.Keys);
        Expect.AllClose([0.375, 1.375, 1], masses["e1"].Append(masses["A1+"][0]).Select(mass => mass.Value), 1e-4);
        Assert.Equal(masses["A1+"][1], Assert.Single(masses["A1+*"]));

        string tooHigh = "e1" + new string('*', 12);
        Expect.Refusal($"state must have fewer than 12 stars; got {tooHigh}", () =>
            Spectrum.Solve(free, new() { States = [tooHigh] })
        );
        Expect.Refusal("state must be one of A1, A2, e, p; got e*", () =>
            Spectrum.Solve(Problem.Toy(TermSpec.Naive, 0), new() { States = ["e*"] })
        );
    }

    [Fact]
    public void RequestsBeyondTheSolverAreRefused()
    {
        SolverGoal rough = new() { Tolerance = 1e-2, States = [] };
        Expect.Refusal(
            "step must be from 0.05 to 0.336 for the exact spectrum at g = 0.7, or 0 for the continuum; got 0.4",
            () => Spectrum.Solve(Problem.Su2(0.7, 0.4), rough)
        );
        Expect.Refusal("step must be from 0.05 to 2 for the exact spectrum, or 0 for the continuum; got 0.02", () =>
            Spectrum.Solve(Problem.Su2(2, 0.02), rough)
        );
        Expect.Refusal("step must be from 0.01 to 2 for the exact spectrum, or 0 for the continuum; got 0.005", () =>
            Spectrum.Solve(Problem.Su2(2, 0.005, TermSpec.Naive), rough)
        );
        Expect.Refusal("b must be from -1000000 to 10 for the exact spectrum; got 11", () =>
            Spectrum.Solve(Problem.Su2(2, 0, TermSpec.ImprovedWith(11)), rough)
        );
        Expect.Refusal("count must be from 1 to 12 for SU(2); got 0", () =>
            Spectrum.Solve(Problem.Su2(2, 0), rough with { Count = 0 })
        );
        Expect.Refusal("tolerance must be from 1E-09 to 0.01; got 0.1", () =>
            Spectrum.Solve(Problem.Su2(2, 0), rough with { Tolerance = 0.1 })
        );
        Expect.Refusal("state must be one of e1, e2, e3, A1+, E+, T2+, B2+, A1-, A1-e3; got p", () =>
            Spectrum.Solve(Problem.Su2(2, 0), rough with { States = ["p"] })
        );
        Expect.Refusal("g must be from 0.5 to 5; got 0", () => new Su2Model(0));
        Expect.Refusal("alpha1 must be from -0.02 to 1; got -1", () => new Su2Model(2, new() { Alpha1 = -1 }));
        Expect.Refusal("alpha2 must be from -0.25 to 1; got -1", () => new Su2Model(2, new() { Alpha2 = -1 }));
        Su2Coefficients[] wild =
        [
            new() { Gamma1 = 11 },
            new() { Gamma2 = 2 },
            new() { Gamma3 = 2 },
            new() { Gamma4 = 1 },
            new() { Gamma5 = 1 },
            new() { Gamma6 = 1 },
        ];
        Assert.Equal(
            ["gamma1", "gamma2", "gamma3", "gamma4", "gamma5", "gamma6"],
            wild.Select(c => Assert.Throws<InputException>(() => new Su2Model(2, c)).ParamName)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void TheSearchLeavesNoMoreThanItsAccuracyInALevel(double step)
    {
        SingletBasis basis = new(QuantumNumbers.All[0], FreeMotion.Exact(0), 4, 5);
        double Level(double accuracy)
        {
            var h = SingletOperator.For(new Su2Model(2), basis, step, accuracy);
            var start = new double[basis.Size];
            basis.Project([1, .. new double[basis.Size - 1]], start);
            return h.Energy(Lobpcg.Lowest(h, [start], 1)[0]);
        }

        // A rough search must also stop early, and so stay above the true level.
        double exact = Level(1e-12);
        Assert.All([1e-2, 1e-4, 1e-6], accuracy => Assert.InRange(Level(accuracy) - exact, 1e-4 * accuracy, accuracy));
    }

    [Fact]
    public void ATransferMatrixHasTheSameBitsWhereverItsArraysLie()
    {
        // At so long a step the highest free levels underflow, which a vector exponential treats apart.
        SingletBasis basis = new(QuantumNumbers.Vacuum, FreeMotion.Exact(0), edge: 7, maxMomentum: 8);
        double[] Image(int padding)
        {
            GC.KeepAlive(new double[padding]);
            var image = new double[basis.Size];
            SingletOperator.For(new(2), basis, step: 2, accuracy: 1).Apply([.. image.Select(_ => 1.0)], image);
            return image;
        }

        double[] first = Image(padding: 0);
        Assert.All(Enumerable.Range(1, 16), padding => Assert.Equal(first, Image(padding)));
    }

    [Fact]
    public void EmbeddingKeepsTheWaveFunction()
    {
        var motion = FreeMotion.Exact(0.3);
        SingletBasis small = new(QuantumNumbers.All[1], motion, 2, 3);
        SingletBasis large = new(QuantumNumbers.All[1], motion, 3, 6);
        double[] x = [.. Enumerable.Range(1, small.Size).Select(i => Math.Sin(i * i))];
        double[] y = large.Embed(small, [x])[0];
        static double[] Moments(double[] state, SingletBasis basis) =>
            [Blas.Dot(state, state), state.Zip(basis.FreeEnergies(), (c, energy) => c * c * energy).Sum()];
        Expect.AllClose(Moments(x, small), Moments(y, large), Tolerance.LongSum);
    }
}
