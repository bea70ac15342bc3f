using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Tests.Library;

public class KineticContractTests
{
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
