using System.Text.RegularExpressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Which typed terms are taken, which are the same, and what a refusal shows.</summary>
public class DetourTests
{
    [Theory]
    [InlineData(3, 2.8, 0.98)]
    [InlineData(0.5, Math.PI, -1)]
    public void TheWeightIsThatOfTheSquaredDistancePlusTheDetour(double r1, double r2, double cos)
    {
        const double Step = 0.7;
        KineticTerm term = TermSpec.Typed("(r1 + r2)*eps + r1*r2*(1 − c)²").Create(Step);
        double squared = r1 * r1 + r2 * r2 - 2 * r1 * r2 * cos;
        double detour = (r1 + r2) * Step + r1 * r2 * (1 - cos) * (1 - cos);
        Expect.Relative(Math.Exp(-squared / (2 * Step)), term.Weight(r1, r2, cos, false), Tolerance.Rounding);
        Expect.Relative(Math.Exp(-(squared + detour) / (2 * Step)), term.Weight(r1, r2, cos, true), Tolerance.Rounding);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.1*r1*r2*(1-c)")]
    public void TheRadialKernelIsTheIntegralOverTheAngle(string added)
    {
        const double Step = 0.01;
        KineticTerm term = TermSpec.Typed($"0.1*(pi-r1)*(pi-r2) + {added}").Create(Step);
        foreach (var (r1, r2) in new[] { (3.1, 3.0), (2.0, 2.1) })
        {
            foreach (bool crossing in new[] { false, true })
            {
                double Integrand(double c) => term.Weight(r1, r2, c, crossing) * (3 * c * c - 1) / 2;
                double integral = Quadrature.Uniform(0.9, 1, 20).Integrate(Integrand);
                double expected = 2 * Math.PI * r1 * r2 * integral / Math.Pow(2 * Math.PI * Step, 1.5);
                Expect.Relative(expected, term.RadialKernel(2, crossing, panels: 2)(r1, r2), Tolerance.LongSum);
            }
        }
    }

    // Near the wall, the weight of the first is nothing at both ends of the range of angles, but not between them.
    [Theory]
    [InlineData("4e3*r1*r2*(c-0.99)^2", 3.1)]
    [InlineData("4e3*r1*r2*(1-c)^2", 2.0)]
    public void NoAngleThatCarriesWeightIsLeftOut(string detour, double r)
    {
        const double Step = 0.01;
        KineticTerm term = TermSpec.Typed(detour).Create(Step);
        double integral = Quadrature.Uniform(0.98, 1, 200).Integrate(c => term.Weight(r, r, c, crossing: true));
        double expected = 2 * Math.PI * r * r * integral / Math.Pow(2 * Math.PI * Step, 1.5);
        Expect.Relative(expected, term.RadialKernel(0, crossing: true, panels: 200)(r, r), Tolerance.LongSum);
    }

    [Fact]
    public void FarBelowTheWallAWeightlessCrossingIsNotIntegrated()
    {
        // The weight is at most exp(-260) here, which a double can still tell from nothing.
        KineticTerm term = Detours.MirrorPlus("0.1*r1*r2*(1-c)").Create(0.01);
        Assert.True(term.Weight(2, 2, 1, crossing: true) > 0);
        Assert.Equal(0, term.RadialKernel(0, crossing: true, panels: 2)(2, 2));
    }

    [Theory]
    [InlineData(3, 2.5, 0.7)]
    [InlineData(0.4, 1.5, 1.8)]
    public void TheCosineOfAChordGivesThatChord(double r1, double r2, double chord) =>
        Expect.Relative(chord * chord, Ball.ChordSquared(r1, r2, Ball.CosineOfChord(r1, r2, chord)), Tolerance.LongSum);

    [Fact]
    public void TermsOfYourOwnAreToldApartByName()
    {
        TermSpec first = TermSpec.Own("first", TermSpec.Naive.Create);
        Assert.NotEqual(first, TermSpec.Own("second", TermSpec.Naive.Create));
        var refusal = Assert.Throws<InputException>(() => first.RequireLimitingB());
        Assert.StartsWith("step must be above 0 for a term of your own", refusal.Message);
    }

    [Fact]
    public void AMissingPartOfATermIsNamed()
    {
        Assert.Throws<ArgumentNullException>("detour", () => TermSpec.Typed(null!));
        Assert.Throws<ArgumentNullException>("name", () => TermSpec.Own(null!, TermSpec.Naive.Create));
        Assert.Throws<ArgumentNullException>("termAt", () => TermSpec.Own("mine", null!));
    }

    [Fact]
    public void OnlyTheSameFormulaIsTheSameTerm()
    {
        TermSpec term = TermSpec.Typed("4 * r1*r2");
        Assert.Equal(term, TermSpec.Typed("4×r1·r2"));
        Assert.Equal(term, term.Create(1).Spec);
        Assert.NotEqual(term, TermSpec.Typed("5*r1*r2"));
        Assert.NotEqual(term, TermSpec.Own(term.Name, term.Create));
        Assert.Equal("typed term, detour = 4*r1*r2", term.ToString());
        Assert.Equal(("mirror term", null), (TermSpec.Mirror.ToString(), TermSpec.Mirror.Detour));
    }

    [Fact]
    public void AnUnknownVariableIsRefusedWithTheKnownOnes() =>
        Expect.Refusal(
            "detour knows only r1, r2, c, eps and pi, not 'r', at position 7: 4*(pi-→r)",
            () => TermSpec.Typed("4*(pi-r)")
        );

    [Theory]
    [InlineData("1e-9*r1", "must be symmetric in r1 and r2")]
    [InlineData("(r1-r2)*(1-c)*exp(-r1-r2)", "must be symmetric in r1 and r2")]
    [InlineData("log(r1*r2)^2", "must be finite")]
    [InlineData("sqrt(c)", "must be finite")]
    [InlineData("1e-3/(r1+r2-5.01)^2", "must be finite")]
    [InlineData("1e-3*tan(2*c)^2", "must be finite")]
    [InlineData("(r1-r2)*exp(-400*(c+1)^2)", "must be symmetric in r1 and r2")]
    [InlineData("-exp(-1e6*(r1-r2)^2)", "must not give a crossing a weight above 10")]
    [InlineData("-1", "must not give a crossing a weight above 10")]
    [InlineData("-0.8*(r1-r2)^2", "must not let the weight reach farther")]
    [InlineData("-1.8*r1*r2*(1-c)", "must not let the weight reach farther")]
    [InlineData("(1-c)-4*(pi-r1)*(pi-r2)", "must not depend on c at the centre")]
    public void AFaultyDetourIsRefusedWithAPoint(string added, string demand)
    {
        var refusal = Assert.Throws<InputException>(() => Detours.MirrorPlus(added).Create(0.04));
        Assert.Matches($"^detour {demand}.*; at r1 = .*, r2 = .*, c = .*, eps = 0.04 \\w", refusal.Message);
    }

    // At a small step the layer is far thinner than any fixed grid, and so are the angles that count.
    [Theory]
    [InlineData("(r1-r2)*exp(-4*(2*pi-r1-r2)^2/eps)")]
    [InlineData("(r1-r2)*(1-c)/eps*exp(-(pi^2*(1-c)/eps)^2)*exp(-(2*pi-r1-r2)^2/eps)")]
    public void AFaultWithinTheLayerIsFoundAtTheSmallestStep(string added) =>
        Assert.Contains(
            "must be symmetric",
            Assert.Throws<InputException>(() => Detours.MirrorPlus(added).Create(1e-5)).Message
        );

    [Theory]
    [InlineData("(1e20 + 4*(pi-r1)*(pi-r2)) - 1e20")]
    [InlineData("(1e11 + 4*(pi-r1)*(pi-r2)) - 1e11")]
    [InlineData("4*(pi-r1)*(pi-r2) + 1e16*sin(pi)")]
    public void ADetourThatDoublesCannotEvaluateIsRefused(string detour) =>
        Assert.Matches(
            "^detour cannot be evaluated in doubles.*; at r1 = .* its rounding may reach \\d",
            Assert.Throws<InputException>(TermSpec.Typed(detour).Create(0.1).RequirePrecision).Message
        );

    // Rounding to a grid moves a level at random, but by no more than a constant detour of the grid's size would.
    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.1)]
    public void TheRoundingOfALevelIsThatOfAConstantAddedToTheDetour(double step)
    {
        // Near 1e4 doubles are 2^-39 apart, and the formula rounds three numbers of that size.
        double rounding = 3 * Math.ScaleB(1, -39);
        KineticTerm term = TermSpec.Typed("(1e4 + 4*(pi-r1)*(pi-r2)) - 1e4").Create(step);
        term.RequirePrecision();

        // With f = δ/2ε the layer integral is b = δ/(√(2π) ε^(3/2)), and the ground energy falls by b/π.
        double shift = rounding / (Math.Sqrt(2 * Math.PI) * Math.Pow(step, 1.5)) / Math.PI;
        Assert.InRange(term.RoundingOfLevel, shift, 2 * shift);
    }

    [Fact]
    public void TooHeavyACrossingShowsItsSquaredDistance() =>
        Assert.EndsWith(
            "it makes the squared distance -1",
            Assert.Throws<InputException>(() => TermSpec.Typed("-1").Create(0.04)).Message
        );

    [Fact]
    public void ThePointOfARefusalShowsTheFault()
    {
        const double Step = 0.01;
        string message = Assert.Throws<InputException>(() => TermSpec.Typed("-0.8*(r1-r2)^2").Create(Step)).Message;
        double Shown(string label) => Repository.Number(Regex.Match(message, $"{label} ([-+.0-9E]+)").Groups[1].Value);
        double apart = Shown("r1 =") - Shown("r2 =");
        Expect.Relative(apart, Shown("ends are"), 0.01);
        Expect.Relative(apart, Shown("look,"), 0.01);
        Expect.Relative(Math.Exp(-0.2 * apart * apart / (2 * Step)), Shown("still"), 0.05);
    }

    // These are negative in places, or depend on the angle at the centre, but only slightly.
    [Theory]
    [InlineData("-0.5*eps*(2*pi-r1-r2)")]
    [InlineData("-0.1*((pi-r1)^3+(pi-r2)^3)")]
    [InlineData("3*(2*pi-r1-r2)*(1-c)")]
    [InlineData("abs(r1-r2)^3")]
    [InlineData("0.1*((pi-r1)^3.5+(pi-r2)^3.5)")]
    public void ACubicTermIsTakenAtEveryStep(string added) =>
        Assert.All([1e-5, 0.06, 2], step => Assert.Null(Detours.MirrorPlus(added).SurveyAt(step)!.Abruptness()));

    [Theory]
    [InlineData("1e4*(pi-r1)*(pi-r2)")]
    [InlineData("1e6*r1*r2*(1-c)")]
    public void AWeightThatFallsWithinTheFinestGridIsNoticed(string added) =>
        Assert.NotNull(Detours.MirrorPlus(added).SurveyAt(0.2)!.Abruptness());

    [Theory]
    [InlineData("(r1*r2)^2/pi^2 + sqrt(eps)*eps^1.5", false)]
    [InlineData("abs(r1-r2)", true)]
    [InlineData("(r1*r2)^1.5", true)]
    [InlineData("r1*r2/(2-c)", true)]
    public void OnlyAPolynomialIsTrustedToHaveNoCrease(string added, bool hasCreases) =>
        Assert.Equal(hasCreases, Detours.MirrorPlus(added).Create(1).HasCreases);

    [Theory]
    [InlineData("abs(r1)", false)]
    [InlineData("abs(r2)", false)]
    [InlineData("abs(c)", true)]
    public void EachVariableCounts(string text, bool dependsOnAngle) =>
        Assert.Equal((false, dependsOnAngle), (new Detour(text).IsPolynomial, new Detour(text).DependsOnAngle));
}
