using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The leading power of the step in a mass: a² or, with the corrected action, a^(5/2).</summary>
public class StepSeriesTests
{
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void FiniteStepMassesReachTheContinuumAsTheStepSquared()
    {
        Spectrum At(double step) => Spectrum.Solve(Problem.Su2(2, step), new() { Tolerance = 1e-8 });
        Spectrum limit = At(0);
        Spectrum fine = At(0.05);
        Spectrum coarse = At(0.1);

        // The wall adds a term in a^(5/2) or beyond, at most a tenth of the leading one at these steps.
        Assert.All(limit.Masses, state =>
            Expect.Close(
                2,
                Math.Log2(
                    (coarse.Masses[state.Key][0].Value - state.Value[0].Value)
                        / (fine.Masses[state.Key][0].Value - state.Value[0].Value)
                ),
                0.1,
                state.Key
            )
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheWallsTermHasItsCoefficient()
    {
        // The extrapolation must be sharp enough to tell a wrong factor of a few per cent.
        var comparison = CorrectedAction.WallTerm();
        Assert.True(comparison is { Holds: true, Computed.Error: < 0.01 }, comparison.Stated);
    }
}
