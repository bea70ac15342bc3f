using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// <see cref="CentralPotential.Height"/> as one cubic in each of some equal cells, so that a look-up costs the same for
/// any formula.
/// </summary>
internal sealed class PotentialTable
{
    /// <summary>The cells of most tables. A deep and narrow well doubles them, up to the most.</summary>
    public const int Cells = 1024;

    public const int MostCells = 16 * Cells;

    private const int ChecksPerCell = 8;

    // The error that a level may feel. It is a fiftieth of what the table of the kinetic term leaves in a mass of 1.
    private const double Accuracy = 1e-6;

    // Sums of many such values must stay finite in single precision.
    private const double LargestHeight = 1e30;

    private readonly Cubic[] cubics;
    private readonly double cellsPerLength;

    /// <summary>Refuses a potential that a table of up to so many cells would not reproduce.</summary>
    public PotentialTable(CentralPotential potential, int mostCells)
    {
        double Height(double r) => potential.Height(Math.Min(r, Ball.Radius));
        for (int cells = Cells; ; cells *= 2)
        {
            double width = Ball.Radius / cells;
            cellsPerLength = 1 / width;
            cubics = new Cubic[cells];
            for (int cell = 0; cell < cells; cell++)
            {
                double AtThird(int third) => Height((cell + third / 3.0) * width);
                cubics[cell] = Cubic.Through(AtThird(0), AtThird(1), AtThird(2), AtThird(3));
            }

            if (FirstMiss(potential) is not double r)
            {
                return;
            }

            if (cells >= mostCells)
            {
                throw new InputException(
                    CentralPotential.Parameter,
                    FormattableString.Invariant($"is too steep or too rough near r = {r:G3}: it must be smooth, ")
                        + "with no pole, kink, jump or spike"
                );
            }
        }
    }

    /// <summary>V(r) less its least value, for r from 0 to π.</summary>
    public double HeightAt(double r)
    {
        double place = r * cellsPerLength;
        int cell = Math.Min((int)place, cubics.Length - 1);
        return cubics[cell].At(3 * (place - cell));
    }

    // A radius at which the table is not good enough; null if there is none.
    private double? FirstMiss(CentralPotential potential)
    {
        double[] even = Quadrature.EvenlySpaced(0, Ball.Radius, ChecksPerCell * cubics.Length);
        foreach (double r in potential.Suspects.Concat(even))
        {
            // Near the centre u² vanishes like r², and high above the well it is small too.
            double height = potential.Height(r);
            double felt = Math.Abs(HeightAt(r) - height) * Math.Min(1, r * r) / (1 + Math.Abs(height));
            if (felt > Accuracy || height > LargestHeight)
            {
                return r;
            }
        }

        return null;
    }

    /// <summary>Newton's form of the cubic through four values at t = 0, 1, 2 and 3.</summary>
    private readonly record struct Cubic(double Value, double First, double Second, double Third)
    {
        public static Cubic Through(double v0, double v1, double v2, double v3) =>
            new(v0, v1 - v0, (v2 - 2 * v1 + v0) / 2, (v3 - 3 * v2 + 3 * v1 - v0) / 6);

        public double At(double t) => Value + t * (First + (t - 1) * (Second + (t - 2) * Third));
    }
}
