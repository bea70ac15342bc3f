using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What the layer integral says of a typed term, without any solver.</summary>
public class WallLayerTests
{
    [Theory]
    [InlineData("0", 0)]
    [InlineData("-2/pi*(pi-r1)*(pi-r2)*(2*pi-r1-r2)", 1 / (2 * Math.PI))]
    [InlineData("0.3*(2*pi-r1-r2)*(1-c)", -0.3 / (2 * Math.PI * Math.PI))]
    [InlineData("2*r1*r2*(1-c) - 2*eps*log(2)", 0)]
    [InlineData("4*pi^2-4*pi*r1-4*pi*r2+4*r1*r2 - 4*(pi-r1)*(pi-r2)", 0)]
    public void AFiniteWallLiesWithinItsError(string added, double b)
    {
        StepLimit limit = Detours.MirrorPlus(added).Layer!.Limit;
        Assert.Equal(Trend.Settles, limit.Trend);
        Expect.Close(b, limit.Value.Value, limit.Value.Error);
        Assert.InRange(limit.Value.Error, 0, 1e-4);
    }

    [Theory]
    [InlineData("0.01*(pi-r1)*(pi-r2)", "too little")]
    [InlineData("-0.01*(pi-r1)*(pi-r2)", "too much")]
    [InlineData("0.001*eps", "too little")]
    [InlineData("0.2*(1-c)", "too little")]
    [InlineData("-4*(pi-r1)*(pi-r2)*exp(-9*(r1-1)^2-9*(r2-1)^2)", "too much")]
    [InlineData("-4*(pi-r1)*(pi-r2)*exp(-1e9*((r1+r2)^2-4*(r1+r2)+4))", "too much")]
    [InlineData("-4*(pi-r1)*(pi-r2)*exp(-1e9*(r1+r2-6.2)^2)", "too much")]
    [InlineData("-4*(pi-r1)*(pi-r2)*exp(-(r1*r2)^2)", "too much")]
    [InlineData("-3.9999*(pi-r1)*(pi-r2)*exp(-1e9*(r1+r2-2)^2)", "does not settle")]
    [InlineData("((pi-r1)^2+(pi-r2)^2-4*(pi-r1)*(pi-r2))*eps^0.25", "does not settle")]
    public void WithoutOneItSaysWhichWayTheTermGoes(string added, string way) =>
        Assert.Contains(way, new WallLimit(Detours.MirrorPlus(added).Layer!.Limit, [], []).Reason);

    // A well at the centre that shrinks like √ε may bind nothing, so only the levels can judge it.
    [Fact]
    public void ADetourMayVanishLikeTheSquareOfTheRadius() =>
        Assert.Null(new WallLimit(TermSpec.Typed("4*(pi-r1)*(pi-r2)*r1*r2/pi^2").Layer!.Limit, [], []).Reason);

    [Fact]
    public void ADetourThatFailsAtSmallStepsHasNoLayer() => Assert.Null(Detours.MirrorPlus("sqrt(eps-0.1)").Layer);

    [Fact]
    public void ANamedTermNeedsNoLayer() => Assert.Null(TermSpec.Mirror.Layer);

    [Fact]
    public void ADetourIsEvaluatedOnlyWithinTheBall()
    {
        // Beyond the wall, the centre or c = 1, one of these roots is not real. Fourth orders leave b = 0.
        TermSpec term = Detours.MirrorPlus("sqrt(r1*r2)*((pi-r1)^4.5+(pi-r2)^4.5+(1-c)^2.5)/100");
        Estimate b = term.Layer!.Limit.Value;
        Expect.Close(0, b.Value, b.Error);
        Assert.True(double.IsFinite(WallLayer.At(new(term.Detour!), step: 2).B));
    }

    [Fact]
    public void TheStrengthIsTheRootMeanSquareOfTheExcess()
    {
        // The term H ε s has f = -H s/2 to first order, and s²/ε has the mean 2. The next order is √ε smaller.
        const double H = 0.3;
        var (b, strength) = WallLayer.At(new(Detours.MirrorPlus("0.3*eps*(2*pi-r1-r2)").Detour!), step: 1e-6);
        Expect.Relative(-H / 2, b, 1e-3);
        Expect.Relative(H / Math.Sqrt(2), strength, 1e-3);
    }

    [Fact]
    public void ATermIsAsSevereAsItsDepartureFromTheMirror()
    {
        double Of(string added) => Detours.MirrorPlus(added).Layer!.Severity;
        Assert.InRange(TermSpec.Typed(Detours.Naive).Layer!.Severity, 1, 1.2);
        Expect.Relative(2 * Of("10*eps*(2*pi-r1-r2)"), Of("20*eps*(2*pi-r1-r2)"), 0.01);
        Assert.Equal(1, Of("0"));
        Assert.InRange(Of("0.1*(2*pi-r1-r2)^4"), 2, 3);
    }

    [Fact]
    public void OnlyAClearlyAttractiveTermBinds() =>
        Assert.Equal(
            [0, 0, 1],
            new[] { TermSpec.Typed(Detours.Naive), TermSpec.Typed("1e9"), Detours.MirrorPlus("-2*eps*(2*pi-r1-r2)") }
                .Select(term => term.BindingAt(0.01))
        );
}
