using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Transfer;

/// <summary>Nyström's method: the radial transfer kernel of any kinetic term, sampled on a quadrature rule.</summary>
internal static class Nystrom
{
    // Twenty nodes integrate a Gaussian to rounding over a panel of up to about six of its widths.
    private const double WidthsPerPanel = 5;
    private const double LayersPerPanel = 16;
    private const double WidestPanel = 1.6;

    private const double StepsPerMergingDepth = 25;
    private const double PanelRatio = 5;

    /// <summary>The symmetric matrix √w_i k(r_i, r_j) √w_j. Doubling the refinement halves every panel.</summary>
    public static SkylineMatrix Matrix(
        KineticTerm term,
        int l,
        Sector sector,
        int refinement,
        Quadrature? rule = null,
        CancellationToken stop = default
    )
    {
        var kernel = Kernel(term, l, sector, refinement);
        rule ??= Rule(term, l, refinement);
        double[] r = rule.Nodes;
        double[] w = rule.Weights;
        var rows = new double[r.Length][];
        int first = 0;
        for (int i = 0; i < r.Length; i++)
        {
            stop.ThrowIfCancellationRequested();
            while (r[i] - r[first] > term.Reach)
            {
                first++;
            }

            rows[i] = new double[i + 1 - first];
            for (int j = first; j <= i; j++)
            {
                rows[i][j - first] = Math.Sqrt(w[i] * w[j]) * kernel(r[i], r[j]);
            }

            rows[i][^1] += term.HasCreases ? CreaseCorrection(kernel, rule, r[i]) : 0;
        }

        return new(rows);
    }

    /// <summary>The radial kernel k⁰ ± k¹ of a sector, as in (9).</summary>
    public static Func<double, double, double> Kernel(KineticTerm term, int l, Sector sector, int refinement)
    {
        var inside = term.RadialKernel(l, crossing: false, panels: 2 * refinement);
        var across = term.RadialKernel(l, crossing: true, panels: 2 * refinement);
        int sign = sector == Sector.Symmetric ? 1 : -1;
        return (r1, r2) => inside(r1, r2) + sign * across(r1, r2);
    }

    /// <summary>The nodes and weights of <see cref="Matrix"/>.</summary>
    public static Quadrature Rule(KineticTerm term, int l, int refinement, double widestPanel = WidestPanel)
    {
        // A high l confines the low levels to a layer of depth l^(-2/3) at the wall.
        double ofGaussian = WidthsPerPanel * Math.Sqrt(term.Step);
        double ofLayer = LayersPerPanel / Math.Pow(l + 1, 2.0 / 3);
        double widest = Math.Min(widestPanel, Math.Min(ofGaussian, ofLayer));
        List<double> edges = [.. Quadrature.EvenlySpaced(0, Ball.Radius, (int)Math.Ceiling(Ball.Radius / widest))];

        // The geodesic kernel changes on every scale down to the depth where its two minima merge.
        while (term.HasCreases && Ball.Radius - edges[^2] > term.Step / StepsPerMergingDepth)
        {
            edges.Insert(edges.Count - 1, Ball.Radius - (Ball.Radius - edges[^2]) / PanelRatio);
        }

        return new(Quadrature.Divide(edges, refinement));
    }

    /// <summary>
    /// A crease along r₁ = r₂ spoils the rule in the panel that holds r. Adding what it misses of ∫ k(r, s) ds to the
    /// diagonal makes it exact for a constant wave function, which raises its order from two to four.
    /// </summary>
    public static double CreaseCorrection(Func<double, double, double> kernel, Quadrature rule, double r)
    {
        double left = rule.Edges.Last(edge => edge < r);
        double right = rule.Edges.First(edge => edge >= r);
        return new Quadrature([left, r, right]).Integrate(s => kernel(r, s))
            - new Quadrature([left, right]).Integrate(s => kernel(r, s));
    }
}
