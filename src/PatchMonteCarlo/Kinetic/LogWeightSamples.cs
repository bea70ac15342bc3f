using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// What a clamped spline of log W needs: its values on the grid, and its slopes on the faces, edges and corners.
/// Along each axis the knots are followed by two more entries, the slopes at the first and at the last knot.
/// </summary>
internal sealed class LogWeightSamples
{
    // Added to W. It lies above the rounding noise of the mode sum, which a logarithm would blow up.
    private const double Floor = 1e-14;

    private readonly ImprovedKinetic term;
    private readonly int radii;
    private readonly int cosines;
    private readonly double[][][] modes;
    private readonly double[][] legendre;

    public LogWeightSamples(ImprovedKinetic term, SplineGrid grid)
    {
        this.term = term;
        radii = grid.Radius.Knots.Length;
        cosines = grid.Cos.Knots.Length;
        int[] waves = [.. Enumerable.Range(0, term.Waves)];
        double[][] Modes(Func<BallMode, double> sample) => Array.ConvertAll(waves, l => term.Sample(l, sample));
        modes =
        [
            .. grid.Radius.Knots.Select(r => Modes(mode => mode.Value(r))),
            Modes(mode => mode.Slope(0)),
            Modes(mode => mode.Slope(Ball.Radius)),
        ];
        legendre =
        [
            .. grid.Cos.Knots.Select(c => Array.ConvertAll(waves, l => Legendre.P(l, c))),
            Array.ConvertAll(waves, l => Legendre.EndSlope(l, -1)),
            Array.ConvertAll(waves, l => Legendre.EndSlope(l, 1)),
        ];
    }

    public double[,,] Compute(bool crossing)
    {
        double[,,] weights = Weights(crossing);
        double[,,] logs = new double[radii + 2, radii + 2, cosines + 2];
        for (int i = 0; i < radii + 2; i++)
        {
            for (int j = 0; j < radii + 2; j++)
            {
                for (int k = 0; k < cosines + 2; k++)
                {
                    logs[i, j, k] = Logarithm(weights, i, j, k);
                }
            }
        }

        return logs;
    }

    private double[,,] Weights(bool crossing)
    {
        var weights = new double[radii + 2, radii + 2, cosines + 2];
        var coefficients = new double[term.Waves];
        for (int i = 0; i < radii + 2; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int l = 0; l < term.Waves; l++)
                {
                    coefficients[l] = term.LegendreCoefficient(l, modes[i][l], modes[j][l], crossing);
                }

                for (int k = 0; k < cosines + 2; k++)
                {
                    weights[i, j, k] = weights[j, i, k] = Blas.Dot(coefficients, legendre[k]);
                }
            }
        }

        return weights;
    }

    // The chain rule, from the mixed derivatives of W to those of log W.
    private double Logarithm(double[,,] weights, int i, int j, int k)
    {
        int i0 = KnotOf(i, radii);
        int j0 = KnotOf(j, radii);
        int k0 = KnotOf(k, cosines);
        double w = Math.Max(weights[i0, j0, k0], 0) + Floor;
        double x = weights[i, j0, k0] / w;
        double y = weights[i0, j, k0] / w;
        double z = weights[i0, j0, k] / w;
        double xy = weights[i, j, k0] / w;
        double xz = weights[i, j0, k] / w;
        double yz = weights[i0, j, k] / w;
        return (i != i0, j != j0, k != k0) switch
        {
            (false, false, false) => Math.Log(w),
            (true, false, false) => x,
            (false, true, false) => y,
            (false, false, true) => z,
            (true, true, false) => xy - x * y,
            (true, false, true) => xz - x * z,
            (false, true, true) => yz - y * z,
            (true, true, true) => weights[i, j, k] / w - xy * z - xz * y - yz * x + 2 * x * y * z,
        };
    }

    // The two entries beyond the knots are the slopes at the first and at the last.
    private static int KnotOf(int entry, int knots) => entry == knots ? 0 : Math.Min(entry, knots - 1);
}
