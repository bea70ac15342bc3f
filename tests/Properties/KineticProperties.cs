using FsCheck.Xunit;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Properties;

public class KineticProperties
{
    [Property(MaxTest = 6)]
    public void WeightsAreSymmetricAndRotationInvariant(int seed, Unit parameter, bool crossing)
    {
        RandomStream random = new(seed, 0);
        var (a, b, rotate) = (random.Point(), random.Point(), random.Rotation());
        foreach (
            KineticTerm term in new KineticTerm[]
            {
                new NaiveKinetic(1.5),
                new GeodesicKinetic(1.5),
                new ImprovedKinetic(2, parameter.In(-5, 1)),
            }
        )
        {
            double weight = term.Between(a, b, crossing);
            Assert.True(weight > 0);
            Expect.Close(weight, term.Between(b, a, crossing), Tolerance.Rounding);
            Expect.Close(weight, term.Between(rotate(a), rotate(b), crossing), Tolerance.LongSum);
        }
    }

    [Property(MaxTest = 60)]
    [Trait(Tier.Name, Tier.Long)]
    public void ImprovedWeightIsPositiveForAnyWall(Unit parameter, Unit step, Unit r1, Unit r2, Unit cos, bool crossing)
    {
        // From step 1 on, the smallest true weight stands far above the rounding that Weight clips.
        Assert.True(
            new ImprovedKinetic(step.In(1, 2), parameter.In(-5, 2)).Weight(r1.Radius, r2.Radius, cos.Cos, crossing)
                > 1e-12
        );
    }

    [Property(MaxTest = 4)]
    [Trait(Tier.Name, Tier.Long)]
    public void TableIsSymmetricPositiveAndCloseForAnyStepAndWall(int seed, Unit parameter, Unit step)
    {
        ImprovedKinetic exact = new(0.05 * Math.Pow(40, step.Value), parameter.In(-5, 2));
        RandomStream random = new(seed, 0);
        for (int i = 0; i < 40; i++)
        {
            double r1 = Math.PI * Math.Sqrt(random.Uniform());
            double r2 = Math.Clamp(r1 + random.Signed() * Math.Sqrt(exact.Step), 0, Math.PI);
            double cos = Math.Max(-1, 1 - exact.Step * random.Uniform());
            double weight = exact.Tabulate().Weight(r1, r2, cos, i % 2 == 0);
            Assert.True(weight > 0);
            Assert.Equal(weight, exact.Tabulate().Weight(r2, r1, cos, i % 2 == 0));

            // The bound that docs/derivations/spline-table.md gives for the whole range.
            Expect.Close(exact.Weight(r1, r2, cos, i % 2 == 0), weight, 1e-5 * Math.Max(1, weight));
        }
    }

    [Property(MaxTest = 3)]
    [Trait(Tier.Name, Tier.Long)]
    public void ImprovedKernelIsASemigroup(Unit parameter, Unit split, Unit radius, bool crossing)
    {
        // From the centre to a point on the axis, so the middle point needs only a radius and a polar angle.
        double b = parameter.In(-5, 1);
        double first = split.In(0.8, 1.2);
        double r = radius.Radius;
        ImprovedKinetic early = new(first, b);
        ImprovedKinetic late = new(2 - first, b);
        ImprovedKinetic whole = new(2, b);
        static double K(KineticTerm term, double r1, double r2, double cos, bool across) =>
            term.Weight(r1, r2, cos, across) / Math.Pow(2 * Math.PI * term.Step, 1.5);
        double Through(bool acrossFirst) =>
            Quadrature
                .Uniform(0, Math.PI, 1)
                .Integrate(s =>
                    2
                    * Math.PI
                    * s
                    * s
                    * K(early, 0, s, 1, acrossFirst)
                    * Quadrature.Uniform(-1, 1, 1).Integrate(cos => K(late, s, r, cos, acrossFirst ^ crossing))
                );
        Expect.Close(K(whole, 0, r, 1, crossing), Through(false) + Through(true), Tolerance.LongSum);
    }

    [Property(MaxTest = 6)]
    public void RadialKernelsAreProjectionsOfTheWeight(Unit order, Unit first, Unit second)
    {
        int l = order.Below(4);
        double r1 = first.In(2, Math.PI);
        double r2 = second.In(2, Math.PI);
        foreach (
            KineticTerm term in new KineticTerm[]
            {
                new NaiveKinetic(0.1),
                new GeodesicKinetic(0.1),
                new ImprovedKinetic(2, 0.5),
            }
        )
        {
            foreach (bool crossing in new[] { false, true })
            {
                // The improved term is smooth, and slow.
                double integral = Quadrature
                    .Uniform(0, Math.PI, term is ImprovedKinetic ? 1 : 8)
                    .Integrate(angle =>
                        Math.Sin(angle)
                        * Legendre.P(l, Math.Cos(angle))
                        * term.Weight(r1, r2, Math.Cos(angle), crossing)
                    );
                double expected = 2 * Math.PI * r1 * r2 * integral / Math.Pow(2 * Math.PI * term.Step, 1.5);
                Expect.Close(
                    expected,
                    term.RadialKernel(l, crossing, 3)(r1, r2),
                    Tolerance.Amplified,
                    term.GetType().Name
                );
            }
        }
    }
}
