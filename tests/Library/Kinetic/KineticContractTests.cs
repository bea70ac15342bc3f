using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

public class KineticContractTests
{
    [Fact]
    public void ATermOwnsUpToCreasesJustIfItsKernelHasOne()
    {
        ImprovedKinetic improved = new(1);
        KineticTerm[] terms = [new NaiveKinetic(1), new GeodesicKinetic(1), improved, improved.Tabulate()];
        foreach (KineticTerm term in terms)
        {
            // Across a crease the second difference falls like h, and elsewhere like h².
            double Across(double r) => term.Weight(r, 2.9, cos: 0.5, crossing: true);
            double Bend(double h) => Across(2.9 + h) - 2 * Across(2.9) + Across(2.9 - h);
            Expect.Relative(term.HasCreases ? 10 : 100, Bend(1e-3) / Bend(1e-4), 0.1, term.GetType().Name);
        }
    }

    [Theory]
    [InlineData(0.01, 3.1)]
    [InlineData(1, 2)]
    public void TheNaiveKernelAcrossTheWallIsTheIntegralOfItsWeight(double step, double r)
    {
        NaiveKinetic term = new(step);
        double integral = Quadrature.Uniform(0, Math.PI, 20).Integrate(angle =>
            2 * Math.PI * r * r * Math.Sin(angle) * term.Weight(r, r, Math.Cos(angle), crossing: true)
        );
        double kernel = term.RadialKernel(l: 0, crossing: true, panels: 2)(r, r);
        Expect.Relative(integral / Math.Pow(2 * Math.PI * step, 1.5), kernel, Tolerance.LongSum);
    }

    [Fact]
    public void NoNamedTermIntegratesAWeightlessCrossing()
    {
        foreach (TermSpec spec in new[] { TermSpec.Naive, TermSpec.Geodesic })
        {
            KineticTerm term = spec.Create(0.01);
            Assert.InRange(term.Weight(2.5, 2.5, cos: 1, crossing: true), double.Epsilon, 1e-20);
            Assert.Equal(0, term.RadialKernel(l: 0, crossing: true, panels: 2)(2.5, 2.5));
        }
    }

    [Fact]
    public void AWaveThatWasKeptIsTheOneThatWouldBeComputed()
    {
        static double Wave(KineticTerm term, int l) => term.RadialKernel(l, crossing: true, panels: 2)(3, 2.9);
        GeodesicKinetic used = new(0.5);
        Assert.All(Enumerable.Range(0, 12), l => Assert.Equal(Wave(new GeodesicKinetic(0.5), l), Wave(used, l)));
    }

    [Fact]
    public void ATermOfYourOwnIsMadeAtItsStepAndIsNoNamedOne()
    {
        var own = TermSpec.Own("mine", step => new NaiveKinetic(step));
        Assert.Equal(0.3, own.Create(0.3).Step);
        Assert.True(own != TermSpec.Naive);
    }

    [Fact]
    public void AWeightLostInRoundingIsTabulatedAsTheFloor()
    {
        // From centre to centre across the wall, the true weight is below 1e-16.
        TabulatedKinetic table = new(new(0.4), new(new([0, Math.PI]), new([-1, 1]), 0));
        Assert.InRange(table.Weight(0, 0, 1, true), 0.99e-14, 2e-14);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        NaiveKinetic term = new(1);
        Expect.Refusal("step must be from 1E-05 to 2; got -1", () => new NaiveKinetic(-1));
        Expect.Refusal("step must be from 0.05 to 2 for the improved term; got 0.01", () => new ImprovedKinetic(0.01));
        Expect.Refusal(
            "b must be from -5 to 2 for the improved term; got NaN",
            () => new ImprovedKinetic(1, double.NaN)
        );
        Expect.Refusal("r1 must be from 0 to 3.141592653589793; got 3.2", () => term.Weight(3.2, 1, 1, false));
        Expect.Refusal("r2 must be from 0 to 3.141592653589793; got -1", () => term.Weight(1, -1, 1, false));
        Expect.Refusal("cos must be from -1 to 1; got 2", () => term.Weight(1, 1, 2, false));
    }
}
