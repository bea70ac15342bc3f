using MathNet.Numerics.Interpolation;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// Counts the levels below an energy by the zeros of the solution of u″ = 2(W - E)u that is regular at the centre,
/// where W = V + l(l+1)/2r². See docs/derivations/toy-spectra.md.
/// </summary>
internal sealed class SturmCount
{
    private static readonly double GaussOffset = 1 / Math.Sqrt(12);

    private readonly (double Width, double Mean, double Tilt)[] cells;
    private readonly double firstLogSlope;
    private readonly Wall wall;
    private readonly double[] edges;

    /// <summary>Samples W at the two Gauss points of each cell.</summary>
    public SturmCount(Func<double, double> potential, int l, Wall wall, double[] edges)
    {
        double W(double r) => potential(r) + l * (l + 1.0) / (2 * r * r);
        (this.wall, this.edges) = (wall, edges);
        firstLogSlope = (l + 1) / edges[0];
        cells = new (double, double, double)[edges.Length - 1];
        for (int i = 0; i < cells.Length; i++)
        {
            double h = edges[i + 1] - edges[i];
            double inner = W(edges[i] + h * (0.5 - GaussOffset));
            double outer = W(edges[i] + h * (0.5 + GaussOffset));
            cells[i] = (h, (inner + outer) / 2, GaussOffset * h * h * (inner - outer));
        }
    }

    public double LevelsBelow(double energy)
    {
        // Only the ratio of u and its slope matters, so they are kept of order 1, and u is kept positive.
        double u = 1;
        double slope = firstLogSlope;

        // A double, since an energy far too high has more zeros than an integer holds.
        double zeros = 0;
        foreach (var (h, mean, d) in cells)
        {
            // Magnus' step is exp Ω = even + odd Ω, with Ω = (d, h; hq, -d), whose square is the number δ².
            double q = 2 * (mean - energy);
            var (even, odd, halfTurns) = Exponential(deltaSquared: d * d + h * h * q);
            double nextU = even * u + odd * (d * u + h * slope);
            double nextSlope = even * slope + odd * (h * q * u - d * slope);

            // Each half turn holds one zero. What is left of the cell holds another if the sign says so.
            bool hasChangedSign = nextU < 0;
            zeros += hasChangedSign == double.IsOddInteger(halfTurns) ? halfTurns : halfTurns + 1;

            // A purely decaying solution may vanish in rounding. Its ratio stays what it was.
            double size = Math.Abs(nextU) + Math.Abs(nextSlope);
            if (size > 0)
            {
                double scale = (hasChangedSign ? -1 : 1) / size;
                (u, slope) = (scale * nextU, scale * nextSlope);
            }
        }

        // u′/u at the wall falls as the energy rises, and passes b once before each new zero comes in.
        return wall.B is double b && slope < b * u ? zeros + 1 : zeros;
    }

    /// <summary>The lowest state u, with ∫ u² dr = 1, from its energy on this mesh.</summary>
    public Func<double, double> LowestState(double energy)
    {
        // A solution is accurate only as long as it grows. Those from the two ends agree best where u is largest.
        const double AtANode = -1e150;
        var outward = Shoot(cells, firstLogSlope, energy, direction: 1).ToArray();
        var inward = Shoot(cells.Reverse(), wall.B ?? AtANode, energy, direction: -1).Reverse().ToArray();
        int peak = Enumerable.Range(0, edges.Length).MinBy(i => Math.Abs(outward[i].LogSlope - inward[i].LogSlope));
        var (u, slopes) = (new double[edges.Length], new double[edges.Length]);
        for (int i = 0; i < edges.Length; i++)
        {
            var side = i < peak ? outward : inward;
            u[i] = Math.Exp(side[i].Log - side[peak].Log);
            slopes[i] = u[i] * side[i].LogSlope;
        }

        var state = CubicSpline.InterpolateHermiteSorted(edges, u, slopes);
        double norm = Math.Sqrt(new Quadrature(edges).Integrate(r => Math.Pow(state.Interpolate(r), 2)));
        return r => r < edges[0] ? 0 : state.Interpolate(r) / norm;
    }

    // log |u| and u′/u at each edge, from one end on. The step back through a cell is exp -Ω.
    private static IEnumerable<(double Log, double LogSlope)> Shoot(
        IEnumerable<(double Width, double Mean, double Tilt)> cells,
        double logSlope,
        double energy,
        int direction
    )
    {
        double log = 0;
        yield return (log, logSlope);
        foreach (var (h, mean, d) in cells)
        {
            double q = 2 * (mean - energy);
            double deltaSquared = d * d + h * h * q;
            var (even, odd, _) = Exponential(deltaSquared);
            double ratio = even + direction * odd * (d + h * logSlope);
            logSlope = (even * logSlope + direction * odd * (h * q - d * logSlope)) / ratio;
            double delta = Math.Sqrt(Math.Max(deltaSquared, 0));
            double logCosh = delta + Math.Log((1 + Math.Exp(-2 * delta)) / 2);
            log += logCosh + Math.Log(Math.Abs(ratio));
            yield return (log, logSlope);
        }
    }

    // Where the solution grows, both parts are divided by cosh δ, which could overflow.
    private static (double Even, double Odd, double HalfTurns) Exponential(double deltaSquared)
    {
        double delta = Math.Sqrt(Math.Abs(deltaSquared));
        if (deltaSquared >= 0)
        {
            return (1, delta == 0 ? 1 : Math.Tanh(delta) / delta, 0);
        }

        var (sin, cos) = Math.SinCos(delta);
        return (cos, sin / delta, Math.Floor(delta / Math.PI));
    }
}
