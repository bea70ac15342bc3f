using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// The levels of the toy model's Hamiltonian in a central potential. Each is the energy at which the count of levels
/// rises, so none can be passed over. See docs/derivations/toy-spectra.md.
/// </summary>
internal static class PotentialLevels
{
    // All cells are halved until the levels move by less than the goal, or there would be more than so many.
    private const double Goal = 1e-9;
    private const int MostCells = 1 << 18;

    // Halving the cells of a method of fourth order leaves a fifteenth of the change.
    private const double ShareLeft = 1.0 / 15;

    // W - E rounds like the larger of the two. The steps' rounding adds up in proportion to the kinetic energy, and to
    // no less than that of this one.
    private const double RoundingOfPotential = 2e-15;
    private const double RoundingOfSteps = 2e-14;
    private const double LeastKineticEnergy = 50;

    // A bracket widens by this factor, often enough to reach any energy whose square is finite.
    private const double Widening = 16;
    private const int MostWidenings = 130;

    /// <summary>
    /// The lowest levels, extrapolated to cells of no width. The error is the change from cells twice as wide, plus
    /// rounding and what the mesh has not resolved.
    /// </summary>
    public static Estimate[] OfHamiltonian(CentralPotential potential, int l, Wall wall, int count)
    {
        potential.RequirePrecision();
        double lowest = potential.Lowest;
        var mesh = RadialMesh.Resolving(potential.At, lowest, potential.Landmarks);
        double[] LevelsNear(double[] guesses, int parts)
        {
            SturmCount sturm = new(potential.At, l, wall, Quadrature.Divide(mesh.Edges, parts));
            return [.. guesses.Select((guess, index) => Level(sturm, index, guess))];
        }

        double[] coarse = LevelsNear([.. Enumerable.Repeat(lowest, count)], parts: 1);
        double[] fine = LevelsNear(coarse, parts: 2);
        for (int parts = 4; ; parts *= 2)
        {
            double[] before = Extrapolated(coarse, fine);
            (coarse, fine) = (fine, LevelsNear(fine, parts));
            double[] now = Extrapolated(coarse, fine);

            var levels = new Estimate[count];
            bool isSettled = true;
            for (int k = 0; k < count; k++)
            {
                double change = Math.Abs(now[k] - before[k]);
                double rounding = Rounding(now[k], lowest);
                isSettled &= change < Goal + rounding;

                // δE = ∫ u² δV dr, and u² ≤ 2‖u′‖, which is about twice the largest wave number.
                double unresolved = mesh.Unresolved * 2 * Math.Sqrt(2 * KineticEnergy(now[k], lowest));
                double ofFormula = potential.RoundingOfLevel(KineticEnergy(now[k], lowest));
                levels[k] = new(now[k], change + rounding + unresolved + ofFormula);
            }

            if (isSettled || 2 * parts * mesh.Edges.Length > MostCells)
            {
                return levels;
            }
        }
    }

    /// <summary>The lowest state u, on a mesh whose cells are divided into so many parts.</summary>
    public static Func<double, double> LowestState(CentralPotential potential, int l, Wall wall, int parts)
    {
        var mesh = RadialMesh.Resolving(potential.At, potential.Lowest, potential.Landmarks);
        SturmCount sturm = new(potential.At, l, wall, Quadrature.Divide(mesh.Edges, parts));
        return sturm.LowestState(Level(sturm, index: 0, guess: potential.Lowest));
    }

    /// <summary>About the most that a level can have, even at the most attractive wall.</summary>
    public static double KineticEnergy(double level, double lowest) => Math.Abs(level - lowest) + LeastKineticEnergy;

    private static double[] Extrapolated(double[] coarse, double[] fine) =>
        [.. fine.Zip(coarse, (level, before) => level + ShareLeft * (level - before))];

    private static double Rounding(double level, double lowest) =>
        RoundingOfPotential * (Math.Abs(level) + Math.Abs(lowest)) + RoundingOfSteps * KineticEnergy(level, lowest);

    // The level with so many below it.
    private static double Level(SturmCount sturm, int index, double guess)
    {
        // Bisecting the distance from a point below the bracket ends at the last bit of that, even for a level at 0.
        double scale = 1 + Math.Abs(guess);
        bool IsBelow(double energy) => sturm.LevelsBelow(energy) <= index;
        double reach = Goal * scale;
        for (int i = 0; i < MostWidenings; i++, reach *= Widening)
        {
            if (IsBelow(guess - reach) && !IsBelow(guess + reach))
            {
                double origin = guess - scale;
                return origin + Bisection.Boundary(x => IsBelow(origin + x), scale - reach, scale + reach);
            }
        }

        throw new ComputationException("The search for a level hit its cap: the potential is too large.");
    }
}
