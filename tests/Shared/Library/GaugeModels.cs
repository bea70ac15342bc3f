using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Shared;

internal static class GaugeModels
{
    // With α₂ = -1/g² and no γ there is no potential; α₁ makes M = 1.
    public static readonly Su2Model Free = new(
        2,
        new()
        {
            Alpha1 = 0.75,
            Alpha2 = -0.25,
            Gamma1 = 0,
            Gamma2 = 0,
            Gamma3 = 0,
            Gamma4 = 0,
            Gamma5 = 0,
            Gamma6 = 0,
        }
    );
}
