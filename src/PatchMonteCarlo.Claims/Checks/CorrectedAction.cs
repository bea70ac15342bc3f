using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.Math;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Beyond the paper: the continuum from a single run, and the step error that is left.</summary>
internal static class CorrectedAction
{
    private const double Step = 0.3;

    // Riemann's ζ(5/2).
    private const double Zeta = 1.341487257250917;

    public static void AddTo(Checklist list)
    {
        list.Statement(ClaimId.Text("corrected/wall-term"), WallTerm);
        foreach (var row in list.Data.Rows("table4.csv"))
        {
            if (Su2Table.StateOf(list, row) is string state)
            {
                Problem problem = Problem.Su2(ReferenceData.Number(row["g"]), 0);
                Problem corrected = problem with { Step = Step, Action = ActionKind.Corrected };
                list.Rival(ClaimId.Text($"corrected/g={row["g"]}/{state}"), row["0"], corrected, problem, state);
            }
        }
    }

    /// <summary>The step error of the ground energy in V = (r/π)⁴, over the a^(5/2) term, must tend to 1.</summary>
    public static Comparison WallTerm()
    {
        ToyModel model = new(r => Pow(r / PI, 4));
        double Continuum(double b) => ToySpectrum.Hamiltonian(model, b, l: 0, Sector.Symmetric, 1)[0].Value;

        // By Hellmann and Feynman, the energy falls with b at the rate u(π)²/2.
        const double Nudge = 1e-3;
        double squaredAtWall = (Continuum(-Nudge) - Continuum(Nudge)) / Nudge;
        double slopeAtWall = 4 / PI;
        double coefficient = Zeta / (8 * Sqrt(2) * Pow(PI, 2.5)) * slopeAtWall * slopeAtWall * squaredAtWall;

        double limit = Continuum(0);
        double Ratio(double step)
        {
            ImprovedKinetic term = new(step);
            double energy = ToySpectrum
                .TransferMatrix(model, term, ActionKind.Corrected, 0, Sector.Symmetric, 1)[0]
                .Value;
            return (energy - limit) / (coefficient * Pow(step, 2.5));
        }

        double[] steps = [0.05, 0.1, 0.2, 0.4];
        return Compare.Limit(
            Richardson.AtZero(Array.ConvertAll(steps, Sqrt), Array.ConvertAll(steps, Ratio)),
            new(1, 0)
        );
    }
}
