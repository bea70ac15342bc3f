using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>The paper's method for the naive term: its transfer matrix between modes of the ball.</summary>
internal static class RayleighRitz
{
    /// <summary>The paper's basis. At a finite step the true wave functions nearly obey this wall.</summary>
    public static Wall BasisFor(Sector sector) =>
        sector == Sector.Symmetric ? Wall.Robin(-1 / (2 * Math.PI)) : Wall.Dirichlet;

    /// <summary>Equations (9) and (10): the lower triangle of T⁰ ± T¹ between modes of one wall and one l.</summary>
    /// <remarks>
    /// Over all of space the free kernel multiplies j_l(αr) by exp(-α²ε/2). So T⁰ is that, less the part that comes
    /// from beyond the wall, and only a layer on each side of the wall needs a quadrature.
    /// </remarks>
    public static double[][] Elements(NaiveKinetic term, Sector sector, BallMode[] modes)
    {
        int l = modes[0].L;
        int size = modes.Length;

        // A panel may hold a few widths of the Gaussian, and about three periods of the fastest mode.
        const int PanelsOfGaussian = 3;
        const double PhasePerPanel = 18;
        double phase = Math.Sqrt(Math.Abs(modes[^1].AlphaSquared)) * term.Reach;
        int panels = PanelsOfGaussian + (int)(phase / PhasePerPanel);
        var inner = Quadrature.Uniform(Math.Max(0, Ball.Radius - term.Reach), Ball.Radius, panels);
        var outer = Quadrature.Uniform(Ball.Radius, Ball.Radius + term.Reach, panels);

        var crossing = term.RadialKernel(l, crossing: true, panels: 0);
        double[][] across = Sampled(crossing, inner, inner);
        double[][] beyond = Sampled((r1, r2) => term.FreeRadialKernel(l, r1, r2), inner, outer);

        int sign = sector == Sector.Symmetric ? 1 : -1;
        double[][] inside = Array.ConvertAll(modes, mode => Weighted(mode, inner));
        double[][] rows = new double[size][];
        for (int j = 0; j < size; j++)
        {
            double[] outside = Weighted(modes[j], outer);
            double[] image = new double[inner.Nodes.Length];
            for (int n = 0; n < image.Length; n++)
            {
                image[n] = sign * Blas.Dot(across[n], inside[j]) - Blas.Dot(beyond[n], outside);
            }

            rows[j] = [.. inside.Take(j + 1).Select(u => Blas.Dot(u, image))];
            rows[j][j] += Math.Exp(-term.Step * modes[j].Energy);
        }

        return rows;
    }

    private static double[][] Sampled(Func<double, double, double> kernel, Quadrature rows, Quadrature columns) =>
        Array.ConvertAll(rows.Nodes, r1 => Array.ConvertAll(columns.Nodes, r2 => kernel(r1, r2)));

    private static double[] Weighted(BallMode mode, Quadrature rule) =>
        [.. rule.Nodes.Zip(rule.Weights, (r, w) => w * r * mode.Continued(r))];
}
