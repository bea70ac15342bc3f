using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Tests.Library;

public class ToySpectrumContractTests
{
    [Fact]
    public void TheDefaultBasisGivesNineDecimals()
    {
        NaiveKinetic term = new(0.02);
        Estimate ritz = ToySpectrum.Ritz(term, 0, Sector.Symmetric, 1)[0];
        Expect.Close(ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 1)[0].Value, ritz.Value, 1e-9);
    }

    [Fact]
    public void PanelsResolveASmallStepAHighAngularMomentumAndTheCreaseAtTheWall()
    {
        const double Step = 0.001;
        static double Gaussian(double r) => Math.Exp(-(r - 1) * (r - 1) / Step);
        double gaussian = Nystrom.Rule(new NaiveKinetic(Step), 0, 1).Integrate(Gaussian);
        Expect.Relative(Math.Sqrt(Math.PI * Step), gaussian, Tolerance.Amplified);

        // A high l leaves only a thin layer at the wall.
        BallMode mode = BallMode.Of(200, Wall.Dirichlet).First();
        double norm = Nystrom.Rule(new NaiveKinetic(1), 200, 1).Integrate(r => Math.Pow(r * mode.Value(r), 2));
        Expect.Close(1, norm, Tolerance.Amplified);

        // The geodesic kernel has detail at depths far below its step.
        const double Depth = 0.01;
        double layer = Nystrom.Rule(new GeodesicKinetic(1), 0, 1).Integrate(r => Math.Exp((r - Math.PI) / Depth));
        Expect.Relative(Depth, layer, Tolerance.Amplified);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.01)]
    [InlineData(3)]
    public void ALevelsErrorCoversTheRoundingOfItsEigenvalue(double eigenvalue)
    {
        // An eigenvalue is found as its distance from a shift of order 1, so a small one keeps fewer digits.
        const double Step = 0.5;
        Estimate level = TransferLevels.Lowest(new([[eigenvalue]]), Step, 1)[0];
        Expect.Close(-Math.Log(eigenvalue) / Step, level.Value, level.Error);
        Assert.InRange(level.Error, 0, Tolerance.Rounding / (eigenvalue * Step));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.05)]
    public void RitzElementsOfFastModesAreThoseOfTheKernelOnAFineRule(double step)
    {
        NaiveKinetic term = new(step);
        BallMode[] modes = [.. BallMode.Of(1, Wall.Dirichlet).Take(100).Where((_, n) => n is 0 or 99)];
        var kernel = Nystrom.Kernel(term, l: 1, Sector.Antisymmetric, refinement: 1);
        var rule = Quadrature.Uniform(0, Math.PI, panels: 30);
        double Image(double r) => rule.Integrate(s => kernel(r, s) * s * modes[0].Value(s));

        double element = RayleighRitz.Elements(term, Sector.Antisymmetric, modes)[1][0];
        Expect.Close(rule.Integrate(r => r * modes[1].Value(r) * Image(r)), element, Tolerance.LongSum);
    }

    [Fact]
    public void AskedForOneLadderTheImprovedTermIsSolvedByItsTransferMatrix() =>
        Expect.Refusal(
            "count must be from 1 to 20 for a transfer matrix; got 21",
            () => ToySpectrum.Solve(Problem.Toy(TermSpec.Improved, 0.5), l: 0, Sector.Symmetric, count: 21)
        );

    [Fact]
    public void OnlyWhatWasTypedIsWarnedOfForAHighLevelsLargeError()
    {
        // The highest of these levels barely stands above rounding.
        static int Warnings(ToyModel model, TermSpec term)
        {
            var (energies, warnings) = ToySpectrum.Solve(new(model, term, 1), l: 0, Sector.Symmetric, count: 9);
            Assert.InRange(energies[^1].Error, 1e-6, 1e-2);
            return warnings.Count;
        }

        Assert.Equal(0, Warnings(new(), TermSpec.Mirror));
        Assert.Equal(1, Warnings(new(), Detours.MirrorPlus("0")));
        Assert.Equal(1, Warnings(ToyModel.Parse("0*r"), TermSpec.Mirror));
    }

    [Fact]
    public void ALevelIsBracketedBesideAnyConstant()
    {
        Estimate lowest = ToySpectrum.Hamiltonian(new(_ => 1e200), 0, 0, default, 1)[0];
        Expect.Close(1e200, lowest.Value, lowest.Error);
    }

    [Fact]
    public void AConstantCostsALevelOnlyItsOwnRoundingAndNoFinerMesh()
    {
        static (Estimate Level, int Calls) Solve(double constant)
        {
            int calls = 0;
            double Counted(double r)
            {
                calls++;
                return constant + Math.Cos(r);
            }

            return (PotentialLevels.OfHamiltonian(new(Counted), l: 0, Wall.Dirichlet, count: 1)[0], calls);
        }

        var (plain, shifted) = (Solve(0), Solve(1e9));
        Expect.Close(1e9 + plain.Level.Value, shifted.Level.Value, shifted.Level.Error);
        Assert.InRange(shifted.Level.Error, 0, 1e-14 * 1e9);

        // The finest mesh would take over half a million.
        Assert.All([plain.Calls, shifted.Calls], calls => Assert.InRange(calls, 1, 200_000));
    }

    [Fact]
    public void APotentialThatNoMeshFollowsEndsWithAnErrorForWhatIsUnresolved()
    {
        // On average it vanishes. What is unresolved can move a level by its area times u², which reaches 2/π.
        static double Noise(double r) => r is > 1 and < 2 ? 1e-3 * Math.Sin(1e9 * r * r) : 0;
        Estimate level = PotentialLevels.OfHamiltonian(new(Noise), l: 0, Wall.Dirichlet, count: 1)[0];
        Expect.Close(0.5, level.Value, level.Error);
        Assert.InRange(level.Error, 2 / Math.PI * RadialMesh.Resolving(Noise, -1e-3, []).Unresolved, 1);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(5000)]
    public void LevelsAreCountedEvenWhereACellHoldsManyNodes(int count)
    {
        // The free levels are n²/2.
        SturmCount sturm = new(_ => 0, l: 0, Wall.Dirichlet, RadialMesh.Resolving(_ => 0, least: 0, []).Edges);
        Assert.Equal(count, sturm.LevelsBelow(Math.Pow(count + 0.5, 2) / 2));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void TheCorrectedActionIsRefusedForATermThatItDoesNotCorrect(double step)
    {
        Problem problem = Problem.Toy(TermSpec.Naive, step) with { Action = ActionKind.Corrected };
        var fault = Assert.Throws<InputException>(() => ToySpectrum.Solve(problem, l: 0, Sector.Symmetric, count: 1));
        Assert.Equal("action", fault.ParamName);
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
        Expect.Refusal(
            "l must be from 0 to 1000; got -1",
            () => ToySpectrum.Hamiltonian(ToyModel.Parse("r^2"), 0, -1, Sector.Symmetric, 1)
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
                return step < 0.125 ? throw new ArgumentException("small") : new Mirror(step);
            },
            0.125
        );
        Assert.Equal(2, steps.Max());
        Assert.Subset(steps.ToHashSet(), new HashSet<double> { 0.125, 0.25, 0.5, 1, 2 });
        Assert.Contains(
            "does not settle",
            Assert
                .Throws<ComputationException>(() => LimitingBoundary.Measure(step => new Mirror(step, 0.5), 0.125))
                .Message
        );
    }
}
