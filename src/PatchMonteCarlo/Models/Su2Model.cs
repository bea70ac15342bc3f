using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// SU(2) gauge theory in a small volume: three colour vectors, each in its own two patches, so eight in all. The
/// potential and the states are in docs/derivations/su2-hamiltonian.md.
/// </summary>
public sealed class Su2Model : Model
{
    /// <summary>Makes the model at a coupling from 0.5 to 5, by default with the published coefficients.</summary>
    public Su2Model(double g, Su2Coefficients? coefficients = null)
        : base(3, MassOf(g, coefficients ??= new()), Su2Operators.Channels)
    {
        G = g;
        Coefficients = coefficients;
        Magnetic = (1 / (g * g) + Require.InRange(coefficients.Alpha2, -1 / (g * g), 1, "alpha2")) / 2;

        // Each bound keeps its term below about 100 at the wall.
        Require.InRange(coefficients.Gamma1, -10, 10, "gamma1");
        Require.InRange(coefficients.Gamma2, -1, 1, "gamma2");
        Require.InRange(coefficients.Gamma3, -1, 1, "gamma3");
        Require.InRange(coefficients.Gamma4, -0.1, 0.1, "gamma4");
        Require.InRange(coefficients.Gamma5, -0.1, 0.1, "gamma5");
        Require.InRange(coefficients.Gamma6, -0.1, 0.1, "gamma6");
    }

    /// <summary>The coupling.</summary>
    public double G { get; }

    /// <summary>The one-loop coefficients.</summary>
    public Su2Coefficients Coefficients { get; }

    /// <summary>The factor of Σ |c_i × c_j|².</summary>
    internal double Magnetic { get; }

    internal override double Stiffness => Mass * Magnetic;

    // V falls along its valleys, and only the zero-point motion across them holds a path at the centre. A long slice
    // cuts that motion off, or an attractive wall outweighs it, and the valleys' far ends come down to the low levels.
    // Below about g = 1 the barrier on the way there stays high.
    internal override bool HasTwoPhases(double step, double b) => Stiffness > 0.55 && (step * Mass > 0.4 || b > 0.5);

    internal static double CheckedCoupling(double g) => Require.InRange(g, 0.5, 5, nameof(g));

    /// <summary>The one-loop part of V, a function of the squared radii x_i = r_i².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T OneLoop<T>(T x1, T x2, T x3)
        where T : struct, IReal<T>
    {
        Su2Coefficients c = Coefficients;
        T q1 = x1 * x1;
        T q2 = x2 * x2;
        T q3 = x3 * x3;
        return c.Gamma1 * (x1 + x2 + x3)
            + c.Gamma2 * (q1 + q2 + q3)
            + c.Gamma3 * (x1 * x2 + x2 * x3 + x3 * x1)
            + c.Gamma4 * (q1 * x1 + q2 * x2 + q3 * x3)
            + c.Gamma5 * (q1 * (x2 + x3) + q2 * (x3 + x1) + q3 * (x1 + x2))
            + c.Gamma6 * (x1 * x2 * x3);
    }

    internal override T Potential<T>(ReadOnlySpan<Point<T>> slice)
    {
        T x1 = slice[0].Dot(slice[0]);
        T x2 = slice[1].Dot(slice[1]);
        T x3 = slice[2].Dot(slice[2]);
        T d12 = slice[0].Dot(slice[1]);
        T d23 = slice[1].Dot(slice[2]);
        T d31 = slice[2].Dot(slice[0]);
        T crossSquares = x1 * x2 + x2 * x3 + x3 * x1 - (d12 * d12 + d23 * d23 + d31 * d31);
        return Magnetic * crossSquares + OneLoop(x1, x2, x3);
    }

    internal override void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values) =>
        Su2Operators.Evaluate(slice, values);

    private static double MassOf(double g, Su2Coefficients coefficients) =>
        Math.Pow(CheckedCoupling(g), -2) + Require.InRange(coefficients.Alpha1, -0.02, 1, "alpha1");
}
