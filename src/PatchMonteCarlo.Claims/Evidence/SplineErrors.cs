using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The absolute error of a spline table in W, at the centre of every cell. That is where a cubic spline is worst.
/// </summary>
/// <param name="Errors">For each pair of radial cells, the largest error over the angle.</param>
/// <param name="LevelShift">
/// About the most by which they can move a low level: the largest integral of |ΔK| over one end of a link, over ε.
/// </param>
internal sealed record SplineErrors(double[,] Errors, double LevelShift)
{
    public double Largest => Errors.Cast<double>().Max();

    /// <summary>Those of the table that the samplers use.</summary>
    public static SplineErrors Measure(ImprovedKinetic term, bool crossing) =>
        Measure(term, term.Tabulate(), SplineGrid.For(term.Step), crossing);

    public static SplineErrors Measure(ImprovedKinetic term, KineticTerm table, SplineGrid grid, bool crossing)
    {
        double[] radii = Centres(grid.Radius);
        double[] cosines = Centres(grid.Cos);
        int[] waves = [.. Enumerable.Range(0, term.Waves)];
        double[][][] modes =
        [
            .. radii.Select(r => Array.ConvertAll(waves, l => term.Sample(l, mode => mode.Value(r)))),
        ];
        double[][] legendre = [.. cosines.Select(c => Array.ConvertAll(waves, l => Legendre.P(l, c)))];
        double Shell(int i) => 2 * Math.PI * radii[i] * radii[i] * Width(grid.Radius, i);

        var errors = new double[radii.Length, radii.Length];
        var integrals = new double[radii.Length];
        for (int i = 0; i < radii.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double[] series = Array.ConvertAll(
                    waves,
                    l => term.LegendreCoefficient(l, modes[i][l], modes[j][l], crossing)
                );
                double overAngle = 0;
                for (int k = 0; k < cosines.Length; k++)
                {
                    double tabulated = table.Weight(radii[i], radii[j], cosines[k], crossing);
                    double error = Math.Abs(tabulated - Blas.Dot(series, legendre[k]));
                    errors[i, j] = errors[j, i] = Math.Max(errors[i, j], error);
                    overAngle += error * Width(grid.Cos, k);
                }

                integrals[i] += overAngle * Shell(j);
                integrals[j] += j < i ? overAngle * Shell(i) : 0;
            }
        }

        return new(errors, integrals.Max() / (term.Normalisation * term.Step));
    }

    private static double Width(SplineAxis axis, int cell) => axis.Knots[cell + 1] - axis.Knots[cell];

    private static double[] Centres(SplineAxis axis) => [.. axis.Knots.Zip(axis.Knots.Skip(1), (a, b) => (a + b) / 2)];
}
