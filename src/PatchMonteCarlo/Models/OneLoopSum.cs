using PatchMonteCarlo.Models.OneLoop;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The coefficients of the SU(2) Hamiltonian, computed from one loop of the gauge field's non-constant modes. The
/// coupling that goes with them is that of minimal subtraction at the scale 1/L. See docs/derivations/one-loop.md.
/// </summary>
public static class OneLoopSum
{
    /// <summary>The paper's Hamiltonian: α₁, α₂ and the six γ's are computed, and α₃ … α₅ are 0.</summary>
    public static Su2Coefficients Derive() =>
        new()
        {
            Alpha1 = DivergentCoefficients.Alpha1().FinitePart,
            Alpha2 = DivergentCoefficients.Alpha2().FinitePart,
            Gamma1 = ValleyPotential.Coefficient(1, 0, 0),
            Gamma2 = ValleyPotential.Coefficient(2, 0, 0),
            Gamma3 = ValleyPotential.Coefficient(1, 1, 0),
            Gamma4 = ValleyPotential.Coefficient(3, 0, 0),
            Gamma5 = ValleyPotential.Coefficient(2, 1, 0),
            Gamma6 = ValleyPotential.Coefficient(1, 1, 1),
        };

    /// <summary>
    /// The coefficients of <see cref="Derive"/>, with α₃ … α₅ computed too. They complete the one-loop potential to
    /// sixth order.
    /// </summary>
    public static Su2Coefficients DeriveExtended()
    {
        SixthOrderFit fit = SixthOrderFit.To(new SixthOrderPotential().At);
        return Derive() with { Alpha3 = fit.Alpha3, Alpha4 = fit.Alpha4, Alpha5 = fit.Alpha5 };
    }
}
