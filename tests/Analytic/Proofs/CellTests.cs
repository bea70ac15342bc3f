using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Proofs;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>What must hold on the whole of a cell, before a count may use it.</summary>
public class CellTests
{
    private static readonly RealBall Error = RealBall.Parse("1e-3");

    [Fact]
    public void AKinkAllowsOnlyAConstantAndOnlyOnATinyCell()
    {
        PotentialCells cells = Cells("1 + abs(r - 2)", degree: 1);
        Proved.Meets(-BallMath.Pi / 2, cells.PolynomialOn(new(Depth: 1, Index: 0))![1], 1e-40);
        Assert.Null(cells.PolynomialOn(new(Depth: 1, Index: 1)));

        // The kink is at 2607.6 of 4096 cells.
        RealBall constant = Assert.Single(cells.PolynomialOn(new(Depth: 12, Index: 2607))!);
        Assert.True((constant - 1).Magnitude.IsBelow(Error));
    }

    // V = E at the centre, so only the slope of V shows that one cell would hold many zeros. They are those of
    // J_⅓(√800 r^(3/2)/3). Its argument at the wall, 52.5, lies between the zeros 50.0 and 53.1, the 16th and the 17th.
    [Fact]
    public void ACellIsHalvedUntilItHoldsOneZeroAtMost() =>
        Assert.Equal(16, new PotentialCount(Cells("-100*r", degree: 1), l: 0, b: null).LevelsBelow(0));

    [Theory]
    [InlineData("1/r*sin(r)", 1, "near r = 0 .* only a plain 0/0")]
    [InlineData("abs(r - 1)/(r - 1)", 1, "near r = 1 .* not provably smooth")]
    [InlineData("1000*r", 0, "needs more than 6000 cells")]
    [InlineData("log(exp(-20*r^2))", 1, "at r = 3.14 .* working precision .* a logarithm")]
    [InlineData("1e70*(1/3 - 1/3)", 1, "working precision .* too few digits")]
    public void WhereTheCellsRunOutNothingIsCountedAndTheCauseIsNamed(string formula, int degree, string reason) =>
        Assert.Matches(reason, Assert.Throws<UndecidedException>(() => Count(formula, degree)).Message);

    // Each is negative somewhere, by far less than a double or even a ball can tell.
    [Theory]
    [InlineData("sqrt(-1e-400)")]
    [InlineData("sqrt(r - 1e-40)")]
    [InlineData("sqrt(r - 1e-400)")]
    [InlineData("(0 - 1e-400)^1.5")]
    [InlineData("(-1e-400*r)^1.5")]
    [InlineData("sqrt(1e-400/(-1))")]
    [InlineData("sqrt(r + (-1e-400))")]
    [InlineData("sqrt((-1e-400)^3)")]
    [InlineData("sqrt(sin(-1e-400))")]
    [InlineData("sqrt(r^2 - 1e-400*r)")]
    [InlineData("sqrt((r - 1)^2 - 1e-90)")]
    [InlineData("(pi - 1e-400 - r)^2.5")]
    [InlineData("(pi - (r + 1e-400))^2.5")]
    [InlineData("(3.14159265358979323846264338327950288419716939937510582097494459230781640628 - r)^2.5")]
    [InlineData("asin(1 + 1e-400)")]
    public void AFormulaThatIsNotRealEverywhereIsNotCounted(string formula) =>
        Proved.Nothing("a root may be that of", () => Count(formula, degree: 1));

    // None is negative, so no level is.
    [Theory]
    [InlineData("sqrt(r)")]
    [InlineData("sqrt(1e-400)")]
    [InlineData("(pi - r)^1.5")]
    [InlineData("(2*r/pi + r^3)^0.75")]
    [InlineData("(1 - cos(r))^1.5")]
    [InlineData("sqrt(abs(r - 1))")]
    [InlineData("((r - 1)^2)^0.75")]
    [InlineData("sqrt(sqrt(r)*exp(-300))")]
    [InlineData("sqrt(sin(1)*(pi - r)^3)")]
    public void AZeroUnderARootIsTakenWhereTheFormShowsItsSign(string formula) =>
        Assert.Equal(0, Count(formula, degree: 1));

    private static int Count(string formula, int degree) =>
        new PotentialCount(Cells(formula, degree), l: 0, b: null).LevelsBelow(0);

    private static PotentialCells Cells(string formula, int degree) =>
        new(ExpressionParser.Parse(formula, "potential"), l: 0, degree, Error);
}
