using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// A particle of unit mass in two patches. Its states are <c>A1</c> and <c>A2</c>, the first two symmetric l = 0
/// levels above the ground state; <c>e</c>, the lowest antisymmetric level; and <c>p</c>, the lowest with l = 1.
/// </summary>
public sealed class ToyModel : Model
{
    private const int Size = 6;
    private const int Core = 5;

    private readonly Func<double, double>? potential;

    /// <summary>The paper's free particle.</summary>
    public ToyModel()
        : base(
            1,
            1,
            [
                new(["A1", "A2"], Size, Core, [0], HasVacuum: true),
                new(["e"], Size, Core, [1]),
                new(["p"], Size, Core, [0, 0, 0]),
            ]
        )
    { }

    /// <summary>A particle in a central potential.</summary>
    /// <param name="potential">V(r) for r from 0 to π. It is called from several threads.</param>
    public ToyModel(Func<double, double> potential)
        : this() => this.potential = potential ?? throw new ArgumentNullException(nameof(potential));

    internal override bool HasPotential => potential is not null;

    internal override T Potential<T>(ReadOnlySpan<Point<T>> slice)
    {
        if (potential is null)
        {
            return 0;
        }

        T r = T.Sqrt(slice[0].Dot(slice[0]));
        Span<double> values = stackalloc double[T.Lanes];
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            // A proposal beyond the wall is refused whatever its potential.
            values[lane] = Require.Finite(potential(Math.Min(r[lane], Ball.Radius)), nameof(potential));
        }

        return T.FromLanes(values);
    }

    internal override void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values)
    {
        var shapes = WallShapes<T>.Of(slice[0]);
        T flat = 2.0 * shapes.Flat - 1.0;
        Chebyshev(1.0, flat, values);
        Chebyshev(shapes.Node, 2.0 * shapes.Node - 1.0, values[Size..]);
        Chebyshev(shapes.Vector.X, flat, values[(2 * Size)..]);
        Chebyshev(shapes.Vector.Y, flat, values[(3 * Size)..]);
        Chebyshev(shapes.Vector.Z, flat, values[(4 * Size)..]);
    }

    private protected override Model WithGradientTerm(double weight) =>
        potential is null ? this : new ToyModel(r => potential(r) + weight * Math.Pow(Slope(potential, r), 2));

    // A central difference. V is known only inside the ball, so at either end it is one-sided.
    private static double Slope(Func<double, double> potential, double r)
    {
        const double Nudge = 1e-5;
        double below = Math.Max(r - Nudge, 0);
        double above = Math.Min(r + Nudge, Ball.Radius);
        return (potential(above) - potential(below)) / (above - below);
    }

    // factor × T_k(x): the same span as powers of x, and far better conditioned.
    private static void Chebyshev<T>(T factor, T x, Span<T> values)
        where T : struct, IReal<T>
    {
        values[0] = factor;
        values[1] = factor * x;
        for (int k = 2; k < Size; k++)
        {
            values[k] = 2.0 * x * values[k - 1] - values[k - 2];
        }
    }
}
