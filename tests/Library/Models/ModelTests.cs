using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

public class ModelTests
{
    [Fact]
    public void AUsersPotentialIsAskedOnlyInsideTheBall()
    {
        ToyModel model = new(r => r);
        double Sampled(double r) => model.Potential<Real>([new(0, r, 0)]).Value;
        Expect.Close(Math.PI - 2, Sampled(4) - Sampled(2), Tolerance.Rounding);
    }

    [Fact]
    public void DefaultsAreThePublishedCoefficients()
    {
        Su2Coefficients published = new()
        {
            Alpha1 = 2.1810429e-2,
            Alpha2 = 7.5714590e-3,
            Alpha3 = 0,
            Alpha4 = 0,
            Alpha5 = 0,
            Gamma1 = -3.0104661e-1,
            Gamma2 = -1.4488847e-3,
            Gamma3 = 1.2790086e-2,
            Gamma4 = 4.9676959e-5,
            Gamma5 = -5.5172502e-5,
            Gamma6 = -1.2423581e-3,
        };
        Assert.Equal(published, new Su2Model(2).Coefficients);
    }

    [Fact]
    public void TheOddPolynomialsOweNothingToWhatTheirSpaceHeld()
    {
        Su2Invariants<Real> invariants = new(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        Real[] values = [.. Enumerable.Repeat<Real>(double.NaN, 18)];
        Su2Polynomials<Real>.PairOdd(invariants, direct: 2, indirect: 3, values);
        Assert.All(values, value => Assert.True(double.IsFinite(value.Value)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(Math.PI)]
    public void AUsersPotentialIsDifferencedInsideTheBall(double r)
    {
        ToyModel model = new(radius => radius is >= 0 and <= Math.PI ? radius * radius + 3 * radius : double.NaN);
        double expected = r * r + 3 * r + 0.6 * 0.6 / 24 * Math.Pow(2 * r + 3, 2);

        // At the ends the difference is one-sided, and the slope off by its width of 1e-5.
        double tolerance = r == 2 ? Tolerance.Amplified : 1e-5;
        Expect.Close(expected, ((ToyModel)model.Under(ActionKind.Corrected, 0.6)).Central!.At(r), tolerance);
    }

    [Fact]
    public void NeitherThePrimitiveActionNorTheFreeParticleHasAGradientTerm()
    {
        Su2Model gauge = new(2);
        ToyModel free = new();
        Assert.Same(gauge, gauge.Under(ActionKind.Primitive, 0.6));
        Assert.Same(free, free.Under(ActionKind.Corrected, 0.6));
    }
}
