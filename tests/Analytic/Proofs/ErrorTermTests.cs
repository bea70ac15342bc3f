using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra.Proposals;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// Most bounds are far above the true error, so a ball with too small a one would still hold the truth. Here each must
/// have the size that its theorem gives it in docs/derivations/proofs.md.
/// </summary>
public class ErrorTermTests
{
    // At this step R = 2.
    private const double Step = 0.2;
    private const double Tau = Step * 4 / (Math.PI * Math.PI);

    // With Q = 1 + s the series may stop at k = 4, the first with k(k + 1) > 4 + 8. The numbers are in 504ths.
    // For p = 0 the coefficients are 1, 0, 1/2, 1/6 and 1/24, so S = (1/2)/4.
    // For p = 3 they are 1, 0, 1/14, 1/24 and 1/504, so S = (1/24)/2.
    [Theory]
    [InlineData(0, 861, 840, 63)]
    [InlineData(3, 562, 1825, 10.5)]
    public void TheRestOfASeries(int power, double sum, double sumOfSlopes, double rest)
    {
        PotentialCells unused = new(ExpressionParser.Parse("0", "potential"), l: 0, degree: 0, error: 1);
        var (u, slope) = new PotentialCount(unused, l: 0, b: 0) { TailBits = 0 }.Across([1, 1], power, 1, 0);
        AssertBall(sum, rest, 504 * u);
        AssertBall(sumOfSlopes, (4 + power + 2) * rest, 504 * slope);
    }

    [Fact]
    public void TheErrorOfTheRule()
    {
        // At l = 2 and ρ = 5, where v = 6/5.
        double m = 12 * 12 / (2 * Math.PI * Tau) * Math.Exp(1.44 / Tau);
        double delta = 32.0 / 15 * 2 * m * Math.Pow(5, -24) / (1 - 0.04);
        var (low, high) = SquaredNorm(new(NodesPerPanel: 12));
        Expect.Close(1, (high - low) / 2 / (4 * delta), 1e-8);
    }

    [Fact]
    public void WhatTheBandLeavesOut()
    {
        // The rule's own error is below 1e-11.
        double gaussian = Math.Exp(-4.5) / Math.Sqrt(2 * Math.PI * Tau);
        var (low, high) = SquaredNorm(new(NodesPerPanel: 17, Reach: 3));
        Expect.Close(4 * gaussian, Math.Sqrt(high) - Math.Sqrt((low + high) / 2), 1e-10);
    }

    private static (double Low, double High) SquaredNorm(NaiveGroundState proof)
    {
        RealBall energy = proof.Energy(RealBall.Parse("0.2"), l: 2, isSymmetric: true, GroundStateProposal.Of);
        return (Math.Exp(-2 * Step * energy.High.Roughly()), Math.Exp(-2 * Step * energy.Low.Roughly()));
    }

    private static void AssertBall(double centre, double radius, RealBall ball)
    {
        Expect.Close(centre, ball.Roughly(), 1e-12);
        Expect.Close(radius, (ball.High - ball.Middle).Roughly(), 1e-12);
    }
}
