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

    private const uint EveryLane = 0xFF;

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

        double[] radii = Array.ConvertAll(UniformSpline.Nodes(UniformSpline.Cells), Radius);
        double[] cosines = Array.ConvertAll(UniformSpline.Nodes(UniformSpline.DepthCells), Cosine);
        var (logs, losses) = Sample(term, radii, cosines);
        logExcess = new(logs);
        fluxLoss = new(losses);
    }

    public double Step { get; }

    public static LinkTable Of(KineticTerm term) => Built.GetValue(term, t => new(t.ForSampling()));

    /// <summary>The radius at a coordinate of the tables.</summary>
    public double Radius(double u) => Math.Max(0, Ball.Radius - depthScale * u / (depthStretch - u));

    /// <summary>The cosine at one.</summary>
    public double Cosine(double v) => Math.Max(-1, 1 - angleScale * v / (angleStretch - v));

    /// <summary>log((W₀ + W₁)/G). Finite but meaningless for a point beyond the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogExcess<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T> => LookUp(logExcess, a, b);

    /// <summary>The same at the <see cref="Coordinates"/> of several links, in the lanes whose bits are set.</summary>
    public void LogExcessesAt<T>(ReadOnlySpan<Point<T>> coordinates, Span<T> work, Span<T> values, uint lanes)
        where T : struct, IReal<T>, ILanes<T> => T.Interpolate(logExcess, coordinates, work, values, lanes);

    /// <summary>(W₀ - W₁)/(W₀ + W₁), the mean of σ(t)σ(t + 1) at fixed positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FluxFactor<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T> => 1.0 - LookUp(fluxLoss, a, b);

    /// <summary>1 less that, at the <see cref="Coordinates"/> of several links.</summary>
    public void FluxLossesAt<T>(ReadOnlySpan<Point<T>> coordinates, Span<T> work, Span<T> values)
        where T : struct, IReal<T>, ILanes<T> => T.Interpolate(fluxLoss, coordinates, work, values, EveryLane);

    /// <summary>Where in the tables the link between two points lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point<T> Coordinates<T>(in End<T> a, in End<T> b)
        where T : struct, IReal<T>, ILanes<T>
    {
        // r₁r₂(1 - cos) over r₁r₂; the tiny term keeps 0/0 away from the centre.
        T product = a.Radius * b.Radius;
        T turn = T.Max(product - a.Position.Dot(b.Position), 0);
        return new(a.Depth, b.Depth, angleStretch * turn / (turn + angleScale * product + 1e-30));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public End<T> EndAt<T>(in Point<T> position)
        where T : struct, IReal<T>, ILanes<T>
    {
        T r = T.Sqrt(position.Dot(position));
        T x = T.Max(Ball.Radius - r, 0);
        return new(position, r, depthStretch * x / (x + depthScale));
    }

    private T LookUp<T>(UniformSpline spline, in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>, ILanes<T>
    {
        Work<T> work = default;
        T value = default;
        T.Interpolate(spline, [Coordinates(EndAt(a), EndAt(b))], work, new(ref value), EveryLane);
        return value;
    }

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

    /// <summary>A point with its radius and its coordinate in the tables, which its two links share.</summary>
    public readonly record struct End<T>(Point<T> Position, T Radius, T Depth)
        where T : struct, IReal<T>;

    [InlineArray(SplineLanes.WorkPerPoint)]
    private struct Work<T>
    {
        private T first;
    }
}
