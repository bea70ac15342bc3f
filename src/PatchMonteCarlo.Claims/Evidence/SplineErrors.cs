using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>
/// The absolute error of the spline table in W, at the centre of every cell. That is where a cubic spline is worst.
/// </summary>
/// <param name="Radii">The centres of the radial cells.</param>
/// <param name="Errors">For each pair of them, the largest error over the angle.</param>
internal sealed record SplineErrors(double[] Radii, double[,] Errors)
{
    public double Largest => Errors.Cast<double>().Max();

    public static SplineErrors Measure(ImprovedKinetic term, bool crossing)
    {
        var grid = SplineGrid.For(term.Step);
        double[] radii = Centres(grid.Radius);
        double[] cosines = Centres(grid.Cos);
        int[] waves = [.. Enumerable.Range(0, term.Waves)];
        double[][][] modes =
        [
            .. radii.Select(r => Array.ConvertAll(waves, l => term.Sample(l, mode => mode.Value(r)))),
        ];
        double[][] legendre = [.. cosines.Select(c => Array.ConvertAll(waves, l => Legendre.P(l, c)))];
        var errors = new double[radii.Length, radii.Length];
        for (int i = 0; i < radii.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double[] series = Array.ConvertAll(
                    waves,
                    l => term.LegendreCoefficient(l, modes[i][l], modes[j][l], crossing)
                );
                double largest = 0;
                for (int k = 0; k < cosines.Length; k++)
                {
                    double tabulated = term.Tabulate().Weight(radii[i], radii[j], cosines[k], crossing);
                    largest = Math.Max(largest, Math.Abs(tabulated - Blas.Dot(series, legendre[k])));
                }

                errors[i, j] = errors[j, i] = largest;
            }
        }

        return new(radii, errors);
    }

    private static double[] Centres(SplineAxis axis) => [.. axis.Knots.Zip(axis.Knots.Skip(1), (a, b) => (a + b) / 2)];
}
