using MathNet.Numerics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The meshes of a potential and of its weight, against integrals that are known.</summary>
public class SliceWeightTests
{
    [Theory]
    [InlineData(1.2345, 1)]
    [InlineData(Math.PI - 0.001, 1)]
    [InlineData(0, 0.5)]
    [InlineData(Math.PI, 0.5)]
    public void ASpikeAtTheBottomOfAWellIsFoundAndIntegrated(double bottom, double share)
    {
        // The weight is a Gaussian of the width 1e-4, or half of one.
        SliceWeight weight = new(new(r => 7 + 1e8 * Math.Pow(r - bottom, 2)), step: 0.5);
        double whole = share * Math.Sqrt(2 * Math.PI) * 1e-4;
        Expect.Close(7, weight.Least, 1e-9);

        // What a rule misses is counted once for the weight, and at most once more for its moment.
        var blind = Quadrature.Uniform(0, Math.PI, 2);
        Assert.InRange(weight.MissedBy(blind) / whole, 0.999, 2.001);

        Quadrature refined = new(weight.Refine(blind.Edges));
        Expect.Relative(whole, refined.Integrate(weight.At), 1e-9);
        Assert.InRange(weight.MissedBy(refined), 0, 1e-10 * whole);
        Assert.InRange(refined.Edges.Count, 10, 40);
    }

    [Fact]
    public void AStepInTheMiddleOfAPanelIsNotTakenForSmooth()
    {
        // By symmetry the rule has the integral of this weight right.
        SliceWeight weight = new(new(r => r < 1 ? 0 : 1000) { Suspects = [1] }, step: 1);
        Assert.InRange(weight.MissedBy(new([0, 2])), 1e-5, 1e-2);
        Assert.InRange(weight.MissedBy(new([0, 1, 2])), 0, 1e-9);
    }

    [Fact]
    public void WhatPanelsMissAddsUpAndDoesNotDependOnWhereTheyLie()
    {
        // Each of two panels has a step in its middle. The third is smooth.
        SliceWeight weight = new(new(r => r is > 0.5 and < 2 ? 1000 : 0) { Suspects = [0.5, 2] }, step: 1);
        Expect.Relative(2 * weight.MissedBy(new([0, 1])), weight.MissedBy(new([0, 1, 1.5, 2.5])), 1e-6);
        Assert.Equal(weight.MissedBy(new([1, 1.5])), weight.MissedBy(new([2.5, 3])));
    }

    [Fact]
    public void ASmallJumpIsFollowedBesideALargeConstant()
    {
        var mesh = RadialMesh.Resolving(r => r < 1 ? 1e9 : 1e9 + 1e-4, least: 1e9, []);
        Assert.InRange(mesh.Edges.Min(edge => Math.Abs(edge - 1)), 0, 1e-8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void ASmoothFunctionNeedsNoFinerMeshWhateverItsConstant(double constant)
    {
        var even = RadialMesh.Resolving(_ => 0, least: 0, []);
        var mesh = RadialMesh.Resolving(r => constant + 1e3 * Math.Cos(r), constant - 1e3, []);
        Assert.Equal(even.Edges, mesh.Edges);
        Assert.Equal((0, Math.PI), (mesh.Unresolved, mesh.Edges[^1]));
        Assert.All(even.Edges.Zip(even.Edges.Skip(1)), cell => Assert.InRange(cell.Second / cell.First, 1, 1.2));
    }

    [Fact]
    public void AMeshClosesInOnAJumpAndOwnsUpToWhatItCannotFollow()
    {
        var jump = RadialMesh.Resolving(r => r < 1 ? 0 : 1, least: 0, []);
        Assert.InRange(jump.Edges.Min(edge => Math.Abs(edge - 1)), 0, 1e-12);
        Assert.InRange(jump.Edges.Count(edge => Math.Abs(edge - 1) < 0.01), 20, 60);

        // No mesh follows this. Its sixth differences are at most 64, over a length of 1.
        var noise = RadialMesh.Resolving(r => r is > 1 and < 2 ? Math.Sin(1e9 * r * r) : 0, least: -1, []);
        Assert.InRange(noise.Unresolved, 1, 64);
    }

    [Fact]
    public void ARippleThatNoRuleFollowsCountsInEachLevelsErrorAsItsEigenvalueFalls()
    {
        // On average the ripple multiplies the weight by I₀(aA). The free levels are (n + ½)²/2.
        const double Step = 0.5;
        const double Amplitude = 0.01;
        CentralPotential ripple = new(r => Amplitude * Math.Sin(3e3 * r));
        Estimate[] levels = PotentialTransfer.Lowest(ripple, new ImprovedKinetic(Step), 0, Sector.Symmetric, count: 3);

        double shift = -Math.Log(SpecialFunctions.BesselI0(Step * Amplitude)) / Step;
        foreach (var (n, level) in levels.Index())
        {
            Expect.Close(Math.Pow(n + 0.5, 2) / 2 + shift, level.Value, level.Error);
            Assert.InRange(level.Error * Math.Exp(-Step * level.Value) / levels[0].Error, 0.7, 1.1);
        }

        Assert.InRange(levels[0].Error, 0, Amplitude);
    }
}
