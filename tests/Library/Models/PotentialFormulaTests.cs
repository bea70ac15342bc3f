using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What becomes of a potential that a user has typed, and what is refused.</summary>
public class PotentialFormulaTests
{
    private const string Rough = "potential is too steep or too rough near r = ";
    private const string Soften = ". A softened pole, such as -1/(r+0.01), is taken";

    [Theory]
    [InlineData("0.5*x^2", "knows only r and pi, not 'x', at position 5: 0.5*→x^2")]
    [InlineData("1 + exp", "lacks the brackets of exp(…) at position 5: 1 + →exp")]
    [InlineData("r(1)", "lacks a * before a bracket at position 1: →r(1)")]
    [InlineData("pi(1)", "lacks a * before a bracket at position 1: →pi(1)")]
    [InlineData("exp(0,5)", "has a comma in a function (the decimal mark is a point) at position 1: →exp(0,5)")]
    [InlineData("System.Exit(1)", "has an unexpected '.' at position 7: System→.Exit(1)")]
    [InlineData("1/r", "must be finite from r = 0 to π; at r = 0 it is Infinity" + Soften)]
    [InlineData("-1/r", "must be finite from r = 0 to π; at r = 0 it is -Infinity" + Soften)]
    [InlineData("sin(r)/r^2", "must be finite from r = 0 to π; at r = 0 it is NaN")]
    [InlineData("r²3", "lacks an operator, such as *, at position 5: r^2 →3")]
    [InlineData("r²⁺¹", "has an unexpected '²' at position 2: r→²⁺¹")]
    [InlineData("sqrt(3.1415 - r)", "must be finite from r = 0 to π; at r = 3.14159 it is NaN")]
    public void ATypoOrAnInfinityIsRefusedWithItsPlace(string text, string message) =>
        Expect.Refusal($"potential {message}", () => ToyModel.Parse(text));

    [Fact]
    public void AnUnknownFunctionIsRefusedWithTheKnownOnes() =>
        Assert.Matches(
            @"^potential has no function 'sqr' \(there are .*\bsqrt\b.*\) at position 1: →sqr\(r\)$",
            Assert.Throws<InputException>(() => ToyModel.Parse("sqr(r)")).Message
        );

    [Theory]
    [InlineData("abs(r - 1)", "1")]
    [InlineData("1e-9/(r - 1.2345)", "1.23")]
    [InlineData("exp(-1e12*(3.14 - r)^2)", "3.14")]
    [InlineData("exp(-1e12*(r - 0.002)^2)", "0.002")]
    [InlineData("1e31*(4 - r)", "0")]
    [InlineData("1e-3*exp(-1e8*(r^2 - 4*r + 4))", "2")]
    public void WhatTheTableWouldSmoothIsRefused(string text, string radius) =>
        Expect.Refusal(
            $"{Rough}{radius}: it must be smooth, with no pole, kink, jump or spike",
            () => ToyModel.Parse(text)
        );

    [Theory]
    [InlineData("(1e20 + r^2) - 1e20")]
    [InlineData("-1e6*exp(-1e12*(r^2 - 2*r + 1))")]
    [InlineData("1e6*exp(-1e12*(1 - sin(1.1*r)))")]
    [InlineData("1e16*sin(pi)*r")]
    [InlineData("1e-400*1e300*1e100*r")]
    [InlineData("1e300/1e400*1e100*r")]
    public void WhatDoublesCannotEvaluateIsNeitherSolvedNorSimulated(string text)
    {
        Problem problem = new(ToyModel.Parse(text), TermSpec.Naive, Step: 1);
        Action[] uses =
        [
            () => Spectrum.Check(problem),
            () => ToySpectrum.Solve(problem, 0, default, 1),
            () => ToySpectrum.Solve(problem.Continuum, 0, default, 1),
            () => Simulation.Start(problem),
        ];
        Assert.All(uses, use => Assert.Contains("evaluated in doubles", Assert.Throws<InputException>(use).Message));

        // A stored run of it must still open.
        Assert.Equal(problem, new SimulationPlan(problem).Problem);
    }

    // The first of each pair loses digits, or hides a spike from any grid.
    [Theory]
    [InlineData("(1e6 + r^2) - 1e6", "r^2")]
    [InlineData("(1e7 + 0.1) - 1e7", "0.1")]
    [InlineData("(1 - cos(r))/r^2", "2*(sin(r/2)/r)^2")]
    [InlineData("(-r)^2/(1 + exp(1000*(r - 4)))", "r^2")]
    [InlineData("9e-7*exp(-1e10*(r^2 - 2*r + 1))", "9e-7*exp(-1e10*(r - 1)^2)")]
    public void TheErrorCoversWhatAFormulaLoses(string lossy, string sound)
    {
        foreach (double step in new[] { 0, 0.5 })
        {
            Estimate Level(string text) =>
                ToySpectrum.Solve(new(ToyModel.Parse(text), TermSpec.Naive, step), 0, default, 1).Energies[0];
            var (level, expected) = (Level(lossy), Level(sound));
            Expect.Close(expected.Value, level.Value, level.Error + expected.Error);
            Assert.InRange(level.Error, 0, Inputs.Tolerance.Default!.Value);
        }
    }

    [Theory]
    [InlineData("−r²", "-r^2")]
    [InlineData("2·(1 + r)⁻¹² × 3", "2*(1+r)^-12*3")]
    public void APastedFormulaIsTheTypedOne(string pasted, string typed) =>
        Assert.Equal(typed, ToyModel.Parse(pasted).Formula);

    [Theory]
    [InlineData("sin(r)/r", 1)]
    [InlineData("r*log(r)", 0)]
    [InlineData("r^2/(1 - cos(r))", 2)]
    public void AtTheCentreAFormulaHasItsLimit(string text, double limit) =>
        Expect.Close(limit, ToyModel.Parse(text).Central!.At(0), 1e-3);

    [Theory]
    [InlineData("sqrt(r)")]
    [InlineData("cos(60*r)")]
    public void TheCorrectedActionIsBlamedForItsGradient(string text)
    {
        Problem problem = new(ToyModel.Parse(text), TermSpec.Improved, 1);
        Simulation.Start(problem);
        Expect.Refusal(
            "action must be primitive for this potential: the corrected action adds the square of its gradient, "
                + "which is too steep or too rough",
            () => Simulation.Start(problem with { Action = ActionKind.Corrected })
        );
    }

    [Fact]
    public void AFormulaIsSuspectOnlyWhereAPartChangesItsSign() =>
        Expect.AllClose([2], new PotentialFormula("r*abs(r - 2)").Suspects(), Tolerance.Rounding);

    [Theory]
    [InlineData("sqrt(r)")]
    [InlineData("1e9 + 100*r^8 + sin(40*r)")]
    [InlineData("exp(-400*(r - 2)^2) - 5")]
    [InlineData("-1000*exp(-((r - 1.3)/0.1)^2)")]
    [InlineData("1e-3*exp(-1e6*(r^2 - 4*r + 4))")]
    [InlineData("-1/(r+0.01)")]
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
        var warnings = MassAnalysis.Of(new(new(ToyModel.Parse(text), TermSpec.Naive, step)), []).Warnings;
        Assert.Equal(isTooSteep, warnings.Any(warning => warning.Kind == RunProblemKind.SteepPotential));
        Assert.False(new ToyModel().IsTooSteepFor(step) || new Su2Model(1).IsTooSteepFor(step));
    }

    [Fact]
    public void WhatCannotBeSolvedIsRefusedAtOnce()
    {
        var model = ToyModel.Parse("r");
        NaiveKinetic term = new(1);
        static string Demand(Action call) => Assert.Throws<InputException>(call).Message.Split(';')[0];
        static Problem At(double b, double step) => new(ToyModel.Parse("r"), TermSpec.ImprovedWith(b), step);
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
                () => Spectrum.Check(At(11, 0)),
                () => Spectrum.Check(At(3, 1)),
            }.Select(Demand)
        );
        Spectrum.Check(At(11, 1) with { Model = new ToyModel() });
    }
}
