using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// A kinetic term with its patch labels summed out, in the form that the fast sampler needs. The free Gaussian G is
/// left to the bridge move, so the tables hold only what the wall adds, which is small and smooth.
/// </summary>
internal sealed class LinkTable
{
    // Added to W and to G. Where both are smaller no path goes, and W is rounding noise; their ratio tends to 1 there.
    private const double Floor = 1e-9;

    private static readonly ConditionalWeakTable<KineticTerm, LinkTable> Built = [];

    private readonly UniformSpline logExcess;

    // 1 less the flux factor. Far from the wall it is zero, which the spline keeps. A constant 1 would come out 1e-7
    // too large, and at weak coupling the flux masses are no larger than that.
    private readonly UniformSpline fluxLoss;

    // The coordinates are x/(x + scale), stretched over the cells, for the depth x = π - r and for x = 1 - cos.
    // That crowds the knots at the wall and at small angles, and takes one division to evaluate.
    private readonly double depthScale;
    private readonly double depthStretch;
    private readonly double angleScale;
    private readonly double angleStretch;

    private LinkTable(KineticTerm term)
    {
        Step = term.Step;
        depthScale = 2 * Math.Sqrt(Step);
        depthStretch = UniformSpline.Cells * (Ball.Radius + depthScale) / Ball.Radius;
        angleScale = Step / 2;
        angleStretch = UniformSpline.DepthCells * (2 + angleScale) / 2;

        double Radius(double u) => Math.Max(0, Ball.Radius - depthScale * u / (depthStretch - u));
        double Cosine(double v) => Math.Max(-1, 1 - angleScale * v / (angleStretch - v));
        double[] radii = Array.ConvertAll(UniformSpline.Nodes(UniformSpline.Cells), Radius);
        double[] cosines = Array.ConvertAll(UniformSpline.Nodes(UniformSpline.DepthCells), Cosine);
        var (logs, losses) = Sample(term, radii, cosines);
        logExcess = new(logs);
        fluxLoss = new(losses);
    }

    public double Step { get; }

    public static LinkTable Of(KineticTerm term) => Built.GetValue(term, t => new(t.ForSampling()));

    /// <summary>log((W₀ + W₁)/G). Finite but meaningless for a point beyond the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogExcess<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T> => LookUp(logExcess, a, b);

    /// <summary>(W₀ - W₁)/(W₀ + W₁), the mean of σ(t)σ(t + 1) at fixed positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FluxFactor<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T> => 1.0 - LookUp(fluxLoss, a, b);

    private static (double[,,] LogExcess, double[,,] FluxLoss) Sample(KineticTerm term, double[] r, double[] cos)
    {
        var logs = new double[r.Length, r.Length, cos.Length];
        var losses = new double[r.Length, r.Length, cos.Length];
        for (int i = 0; i < r.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int k = 0; k < cos.Length; k++)
                {
                    double inside = term.Weight(r[i], r[j], cos[k], crossing: false) + Floor;
                    double across = term.Weight(r[i], r[j], cos[k], crossing: true);
                    double gaussian = term.FreeWeight(r[i], r[j], cos[k]) + Floor;
                    logs[i, j, k] = logs[j, i, k] = Math.Log((inside + across) / gaussian);
                    losses[i, j, k] = losses[j, i, k] = 2 * across / (inside + across);
                }
            }
        }

        return (logs, losses);
    }

    private T LookUp<T>(UniformSpline spline, in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T>
    {
        T r1 = T.Sqrt(a.Dot(a));
        T r2 = T.Sqrt(b.Dot(b));
        T x1 = T.Max(Ball.Radius - r1, 0);
        T x2 = T.Max(Ball.Radius - r2, 0);

        // r₁r₂(1 - cos) over r₁r₂; the tiny term keeps 0/0 away from the centre.
        T product = r1 * r2;
        T turn = T.Max(product - a.Dot(b), 0);
        return T.Interpolate(
            spline,
            depthStretch * x1 / (x1 + depthScale),
            depthStretch * x2 / (x2 + depthScale),
            angleStretch * turn / (turn + angleScale * product + 1e-30)
        );
    }
}
