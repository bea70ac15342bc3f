using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The toy model in a potential that a user has typed.</summary>
public class PotentialTests
{
    private const string Quartic = "(r/pi)^4";
    private const string Rough = "potential is too steep or too rough near r = ";

    [Theory]
    [InlineData("0.5*x^2", "knows only r and pi, not 'x', at position 5: 0.5*→x^2")]
    [InlineData("1 + exp", "lacks the brackets of exp(…) at position 5: 1 + →exp")]
    [InlineData("r(1)", "lacks a * before a bracket at position 1: →r(1)")]
    [InlineData("pi(1)", "lacks a * before a bracket at position 1: →pi(1)")]
    [InlineData("sqr(r)", "has no function 'sqr' (the nearest is sqrt) at position 1: →sqr(r)")]
    [InlineData("exp(0,5)", "has a comma in a function (the decimal mark is a point) at position 1: →exp(0,5)")]
    [InlineData("System.Exit(1)", "has an unexpected '.' at position 7: System→.Exit(1)")]
    [InlineData("1/r", "must be finite from r = 0 to π; at r = 0 it is Infinity")]
    [InlineData("sqrt(3.1415 - r)", "must be finite from r = 0 to π; at r = 3.14159 it is NaN")]
    public void ATypoOrAnInfinityIsRefusedWithItsPlace(string text, string message) =>
        Expect.Refusal($"potential {message}", () => ToyModel.Parse(text));

    [Theory]
    [InlineData("abs(r - 1)", "1")]
    [InlineData("1e-9/(r - 1.2345)", "1.23")]
    [InlineData("exp(-1e12*(3.14 - r)^2)", "3.14")]
    [InlineData("exp(-1e12*(r - 0.002)^2)", "0.002")]
    [InlineData("1e31*(4 - r)", "0")]
    [InlineData("1e-3*exp(-1e6*(r^2 - 4*r + 4))", "2")]
    public void WhatTheTableWouldSmoothIsRefused(string text, string radius) =>
        Expect.Refusal(
            $"{Rough}{radius}: it must be smooth, with no pole, kink or jump, and no feature much narrower than 0.05",
            () => ToyModel.Parse(text)
        );

    [Fact]
    public void AFormulaIsSuspectOnlyWhereAPartChangesItsSign() =>
        Expect.AllClose([2], new PotentialFormula("r*abs(r - 2)").Suspects(), Tolerance.Rounding);

    [Theory]
    [InlineData("sqrt(r)")]
    [InlineData("1e9 + 100*r^8 + sin(40*r)")]
    [InlineData("exp(-400*(r - 2)^2) - 5")]
    public void TheSamplersSeeTheFormulaLessAConstant(string text)
    {
        var model = ToyModel.Parse(text);
        double Sampled(double r) => model.Potential<Real>([new(0, r, 0)]).Value;
        foreach (double r in Quadrature.EvenlySpaced(1, Math.PI, 777))
        {
            double height = model.Central!.At(r) - model.Central.Lowest;
            Expect.Close(height, Sampled(r), 1e-6 * (1 + height));
        }

        Assert.Equal(Sampled(Math.PI), Sampled(4));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(Math.PI)]
    public void TheSlopeIsThatOfTheFormulaUpToTheEnds(double r)
    {
        // Not finite outside the ball. The differences round at 1e-16/1e-5 of the value.
        CentralPotential potential = new(x => x is < 0 or > Math.PI ? double.NaN : Math.Exp(2 * x));
        Expect.Relative(2 * Math.Exp(2 * r), potential.Slope(r), Tolerance.Amplified);
    }

    // For V = ω²r²/2 the limit is aω = 1. A wave cos kr is rough from ak² = 4π on, if its a² term exceeds 1e-4.
    [Theory]
    [InlineData("50*r^2 - 1000", 0.099, false)]
    [InlineData("50*r^2 - 1000", 0.101, true)]
    [InlineData("50*r^2 + 1e5", 0.099, false)]
    [InlineData("1e12*r^2", 1, true)]
    [InlineData("0.1*cos(10*r)", 0.122, false)]
    [InlineData("0.1*cos(10*r)", 0.132, true)]
    [InlineData("0.0067*cos(20*r)", 0.5, false)]
    [InlineData("0.0072*cos(20*r)", 0.5, true)]
    [InlineData("3", 2, false)]
    public void APotentialIsTooSteepForAStepThatDoesNotResolveIt(string text, double step, bool isTooSteep)
    {
        RecordLayout layout = new SimulationPlan(ToyModel.Parse(text), step, new()).Layout;
        Assert.Equal(isTooSteep, Caveats.OfRun(layout).Any(problem => problem.Kind == RunProblemKind.SteepPotential));
        Assert.False(new ToyModel().IsTooSteepFor(step) || new Su2Model(1).IsTooSteepFor(step));
    }

    [Theory]
    [InlineData("2*sin(r)^2", 0, 4)]
    [InlineData("2*sin(r)^2 + 7", -1, 4)]
    [InlineData("r^2", 0, 0)]
    [InlineData("-r^2", 0, 0)]
    [InlineData("r", 10, 5.2499)]
    [InlineData("r", 2, 8.0 / 3)]
    public void TheBarrierIsTheTunnellingExponentBetweenTwoWells(string text, double b, double exponent)
    {
        // ∫ 2 sin r dr = 4, and ∫ √(2(r - r₀)) dr = (2(π - r₀))^(3/2)/3 from the level r₀ of the higher well on.
        var model = ToyModel.Parse(text);
        Expect.Close(exponent, model.Central!.Barrier(b), 0.01);
        Assert.Equal(exponent > 0, model.HasTwoPhases(1, b));
    }

    [Fact]
    public void TheScaleOfTheStepErrorIsTheSteepestSlopeWithinReach()
    {
        // 4r² exp(-r²/3) is largest at r² = 3.
        var model = ToyModel.Parse("r^2 + 5");
        Expect.Relative(12 / Math.E / 24, model.SquareTermBound, 1e-5);
        Assert.Equal((0, 0), (new ToyModel().SquareTermBound, new Su2Model(1).SquareTermBound));

        // Masses without a slope still get the a^(5/2) term that such a potential may have.
        StepSeries series = new StepLaw(model, HasExactWall: true, ActionKind.Primitive).SeriesOf(1, 0, 0);
        Expect.Relative(model.SquareTermBound / 8, series.Terms[1].Size!.Value, Tolerance.Rounding);
    }

    [Theory]
    [InlineData(0, Sector.Symmetric, 6)]
    [InlineData(1, Sector.Antisymmetric, 10)]
    public void TheOscillatorHasItsLevels(int l, Sector sector, double lowest)
    {
        // The wall moves the third level by 1e-7 at most.
        var levels = ToySpectrum.Hamiltonian(ToyModel.Parse("8*r^2"), 0, l, sector, 3);
        Expect.AllClose([lowest, lowest + 8, lowest + 16], levels.Select(level => level.Value), 1e-7);
        Assert.All(levels, level => Assert.InRange(level.Error, 1e-12, 1e-10));
    }

    [Fact]
    public void TheBasisGrowsUntilANarrowWellIsResolved()
    {
        Estimate level = ToySpectrum.Hamiltonian(ToyModel.Parse("2e4*r^2"), 0, 0, Sector.Symmetric, 1)[0];
        Expect.Close(300, level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-8);
    }

    [Fact]
    public void TheBasisGrowsUntilTheHighestLevelIsResolved()
    {
        // The oscillator of ω = 72. The first basis holds its lowest level, but not its tenth.
        Estimate tenth = ToySpectrum.Hamiltonian(ToyModel.Parse("2592*r^2"), 0, 0, Sector.Symmetric, 10)[^1];
        Expect.Close(19.5 * 72, tenth.Value, tenth.Error);
        Assert.InRange(tenth.Error, 0, 1e-8);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AtTheCapOfTheBasisTheErrorSaysWhatIsLeft()
    {
        Estimate level = ToySpectrum.Hamiltonian(ToyModel.Parse("5e7*r^2"), 0, 0, Sector.Symmetric, 1)[0];
        Assert.InRange(Math.Abs(level.Value - 15_000), 1e-8, level.Error);
    }

    [Theory]
    [InlineData(ActionKind.Primitive, 20, 0.1)]
    [InlineData(ActionKind.Corrected, 6, 0.5)]
    [InlineData(ActionKind.Primitive, 300, 0.1)]
    public void AtAFiniteStepTheOscillatorHasAnotherFrequency(ActionKind action, double omega, double step)
    {
        // The corrected potential is that of the squared frequency ω²(1 + a²ω²/12).
        double squared = Math.Pow(step * omega, 2);
        squared *= action == ActionKind.Corrected ? 1 + squared / 12 : 1;
        double frequency = Math.Acosh(1 + squared / 2) / step;

        ToyModel model = new(r => omega * omega * r * r / 2 - 100);
        KineticTerm term = action == ActionKind.Corrected ? new ImprovedKinetic(step) : new NaiveKinetic(step);
        Estimate level = ToySpectrum.TransferMatrix(model, term, action, 0, Sector.Symmetric, 1)[0];
        Expect.Close(1.5 * frequency - 100, level.Value, Tolerance.Amplified);
        Assert.InRange(level.Error, 2e-13, 1e-7);
    }

    [Fact]
    public void WithoutAPotentialTheLevelsAreTheFreeOnes()
    {
        NaiveKinetic term = new(1);
        Assert.Equal(
            ToySpectrum.Hamiltonian(50, 1, Sector.Symmetric, 30),
            ToySpectrum.Hamiltonian(new(), 50, 1, Sector.Symmetric, 30)
        );
        Assert.Equal(
            ToySpectrum.TransferMatrix(term, 1, Sector.Antisymmetric, 2),
            ToySpectrum.TransferMatrix(new(), term, ActionKind.Primitive, 1, Sector.Antisymmetric, 2)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void LevelsMatchTheIndependentProgram(int index)
    {
        string[] row = Repository.Independent("toy-potential.csv").ElementAt(index);
        Problem problem = new(new ToySpec(Quartic), TermSpec.Improved, new(Repository.Number(row[0])));
        var exact = (problem with { Action = Actions.Named(row[1]) }).Solve(new(1e-8));
        string[] names = ["E0", "A1", "A2", "e", "p"];
        Expect.AllClose(row[2..].Select(Repository.Number), names.Select(name => exact(name).Value), 1e-8);
    }

    [Fact]
    public void AConstantShiftsTheLevelsOfAnyWallAndTerm()
    {
        var model = ToyModel.Parse("3");
        Expect.Close(
            ToySpectrum.Hamiltonian(10, 2, Sector.Symmetric, 1)[0].Value + 3,
            ToySpectrum.Hamiltonian(model, 10, 2, Sector.Symmetric, 1)[0].Value,
            Tolerance.Amplified
        );
        NaiveKinetic term = new(0.01);
        Expect.Close(
            ToySpectrum.TransferMatrix(term, 2, Sector.Antisymmetric, 1)[0].Value + 3,
            ToySpectrum.TransferMatrix(model, term, ActionKind.Primitive, 2, Sector.Antisymmetric, 1)[0].Value,
            Tolerance.LongSum
        );
    }

    [Fact]
    public void TheErrorCoversTheDigitsThatALargeConstantTakes()
    {
        NaiveKinetic term = new(1);
        Estimate free = ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 1)[0];
        Estimate lifted = ToySpectrum.TransferMatrix(ToyModel.Parse("1e9"), term, default, 0, Sector.Symmetric, 1)[0];
        Expect.Close(free.Value, lifted.Value - 1e9, lifted.Error);
    }

    [Fact]
    public void WhatCannotBeSolvedIsRefusedAtOnce()
    {
        var model = ToyModel.Parse("r");
        NaiveKinetic term = new(1);
        static string Demand(Action call) => Assert.Throws<InputException>(call).Message.Split(';')[0];
        static Problem At(double b, double step) => new(new ToySpec("r"), new ImprovedSpec(b), new(step));
        Assert.Equal(
            [
                "count must be from 1 to 20 with a potential",
                "count must be from 1 to 20 for a transfer matrix",
                "b must be from -1000000 to 10 for the exact spectrum",
                "action must be primitive unless the kinetic term is the improved one",
                "b must be from -1000000 to 10 for the exact spectrum",
                "b must be from -5 to 2 for the improved term",
            ],
            new Action[]
            {
                () => ToySpectrum.Hamiltonian(model, 0, 0, default, 21),
                () => ToySpectrum.TransferMatrix(model, term, default, 0, default, 21),
                () => ToySpectrum.Hamiltonian(model, 11, 0, default, 1),
                () => ToySpectrum.TransferMatrix(model, term, ActionKind.Corrected, 0, default, 1),
                At(11, 0).CheckSolvable,
                At(3, 1).CheckSolvable,
            }.Select(Demand)
        );
        (At(11, 1) with { Model = new ToySpec() }).CheckSolvable();

        // Its gradient term oscillates twice as fast, and is far larger.
        Problem rippled = new(new ToySpec("cos(60*r)"), TermSpec.Improved, new(1));
        rippled.Plan(new());
        Assert.StartsWith(Rough, Demand(() => (rippled with { Action = ActionKind.Corrected }).Plan(new())));
    }

    [Fact]
    public void BlanksMakeNoOtherProblem()
    {
        ModelSpec Read(string? text) => ToySpec.Description.Read(_ => null, name => name == "potential" ? text : null);
        Assert.Equal(Read("2*r"), Read(" 2 *\tr"));
        Assert.Equal(["potential=2*r"], Read("2 * r").Overrides("="));
        Assert.Equal((null, null), (Read(null).WordOf("potential"), Read("r").WordOf("hamiltonian")));
        Assert.Throws<InputException>(() => Read("1 2"));
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheWallsTermHasItsCoefficient()
    {
        // The extrapolation must be sharp enough to tell a wrong factor of a few per cent.
        var comparison = CorrectedAction.WallTerm();
        Assert.True(comparison is { Holds: true, Computed.Error: < 0.01 }, comparison.Stated);
    }

    [SlowTheory]
    [InlineData(SamplerKind.Fast, ActionKind.Primitive, 2000)]
    [InlineData(SamplerKind.Fast, ActionKind.Corrected, 2000)]
    [InlineData(SamplerKind.Plain, ActionKind.Corrected, 20_000)]
    [Trait(Tier.Name, Tier.Long)]
    public void BothSamplersFindTheLevelsOfTheirStep(SamplerKind sampler, ActionKind action, int sweeps)
    {
        Problem problem = new(new ToySpec("0.3*r^2-2*exp(-r)"), new ImprovedSpec(0.5), new(0.6)) { Action = action };
        Simulation simulation = problem.Start(new() { Sampler = sampler, Seed = 14 });
        simulation.RunTo(sweeps);
        MassAnalysis analysis = new(simulation.Measurements());
        var exact = problem.Solve(new(1e-6));
        Assert.All(["A1", "e", "p"], state => Expect.Statistically(exact(state).Value, analysis[state].Mass, state));
    }

    // The sizes of the law were chosen on other potentials. Here its systematic error alone must cover the limit.
    [Theory]
    [InlineData(Quartic)]
    [InlineData("0.5*r^2-exp(-r)")]
    [InlineData("-0.4*r^2+cos(2*r)")]
    [InlineData("2*r")]
    [Trait(Tier.Name, Tier.Long)]
    public void TheLawOfEitherActionLeadsToTheContinuum(string potential)
    {
        Problem continuum = new(new ToySpec(potential), TermSpec.Improved, TimeStep.Continuum);
        Model model = continuum.Model.Create();
        var limits = continuum.Solve(new(1e-8));
        foreach (ActionKind action in Enum.GetValues<ActionKind>())
        {
            Memo<double, Func<string, Estimate>> solved = new(step =>
                (continuum with { Step = new(step), Action = action }).Solve(new(1e-8))
            );
            (double, IReadOnlyList<StateMass>) Run(double step)
            {
                var exact = solved[step];
                return (
                    step,
                    [.. model.States.Select(s => new StateMass(s) { Mass = exact(s) with { Error = 1e-5 } })]
                );
            }

            foreach (double[] steps in new[] { new[] { 0.6, 0.3 }, [0.3, 0.15], [0.6, 0.3, 0.15] })
            {
                var fits = Extrapolation.ToZeroStep(new(model, HasExactWall: true, action), [.. steps.Select(Run)]);
                Assert.All(fits, fit =>
                    Expect.Close(
                        limits(fit.Key).Value,
                        fit.Value.Mass.Value,
                        3 * fit.Value.Mass.Error,
                        $"{action} {steps[0]} {steps.Length} {fit.Key}"
                    )
                );
            }
        }
    }
}
