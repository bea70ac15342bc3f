using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>
/// The SU(2) solver against numbers from outside the paper: without the one-loop terms and the wall, each level is a
/// published number times g^(2/3).
/// </summary>
internal static class WeakCoupling
{
    private const string Vacuum = "vacuum";

    // The weakest coupling that the model can be given: both α's raise 1/g² from 4 to 5.
    private static readonly Su2Model Magnetic = new(
        0.5,
        new()
        {
            Alpha1 = 1,
            Alpha2 = 1,
            Gamma1 = 0,
            Gamma2 = 0,
            Gamma3 = 0,
            Gamma4 = 0,
            Gamma5 = 0,
            Gamma6 = 0,
        }
    );

    // The wall still lowers a level if it reflects, and raises it if it absorbs, like the two levels of a double well.
    // Their mean is off by M V'/2κ³ of that shift, with κ the decay rate under the barrier: a twentieth here.
    private const double WallShareLeft = 0.1;
    private const double AbsorbingWall = -1e6;

    public static void AddTo(Checklist list)
    {
        Job job = new("solve at weak coupling");
        foreach (var row in list.Data.Rows("weak-coupling.csv"))
        {
            string state = row["state"];
            SolverGoal goal = new()
            {
                Tolerance = PrintedNumber.Parse(row["printed"]).LastDigit,
                States = state == Vacuum ? [] : [state],
            };
            var id = ClaimId.Text($"weak-coupling/{state}");
            list.Number(id, "weak-coupling", job, row["printed"], () => Level(state, goal, list.Compute));
        }
    }

    /// <summary>The energy of a state without a wall, in units of g^(2/3).</summary>
    private static Estimate Level(string state, SolverGoal goal, ComputeOptions compute)
    {
        Estimate reflecting = Energy(state, b: 0, goal, compute);
        Estimate absorbing = Energy(state, AbsorbingWall, goal, compute);
        double mean = (absorbing.Value + reflecting.Value) / 2;
        double wallShift = Math.Abs(absorbing.Value - reflecting.Value) / 2;
        double error = (absorbing.Error + reflecting.Error) / 2 + WallShareLeft * wallShift;

        double unit = Math.Pow(Magnetic.Mass, -1.0 / 3);
        return new(mean / unit, error / unit);
    }

    private static Estimate Energy(string state, double b, SolverGoal goal, ComputeOptions compute)
    {
        var spectrum = Spectrum.Solve(new Problem(Magnetic, TermSpec.ImprovedWith(b), Step: 0), goal, compute);
        if (state == Vacuum)
        {
            return spectrum.GroundEnergy;
        }

        Estimate mass = spectrum[state];
        return mass with { Value = spectrum.GroundEnergy.Value + mass.Value };
    }
}
