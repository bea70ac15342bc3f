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
    // Whether V treats the three pairs alike at fixed radii, and has no determinant. Most of its work then drops out.
    private readonly bool hasOnlyEveryPair;

    /// <summary>Makes the model at a coupling from 0.5 to 5, by default with the published coefficients.</summary>
    public Su2Model(double g, Su2Coefficients? coefficients = null)
        : base(3, CheckedMass(g, coefficients ??= new()), Su2Operators.Channels)
    {
        G = g;
        Coefficients = coefficients;
        Magnetic = (1 / (g * g) + coefficients.Alpha2) / 2;

        // A polynomial that vanishes at such unrelated numbers vanishes everywhere.
        Su2Form<Real> anywhere = PotentialAt<Real>(Math.E, Math.PI, Math.Sqrt(2));
        hasOnlyEveryPair = anywhere with { Radial = 0, EveryPair = 0 } == default;
    }

    /// <summary>The coupling.</summary>
    public double G { get; }

    /// <summary>The one-loop coefficients.</summary>
    public Su2Coefficients Coefficients { get; }

    /// <summary>The factor of Σ |c_i × c_j|² at the centre.</summary>
    internal double Magnetic { get; }

    // The factor of Σ |∇V|² in the potential: a²M/24 under the corrected action, and otherwise 0.
    private double GradientWeight { get; init; }

    // Under that action, the quick way to all but the OtherTerms.
    private Su2CorrectedPotential? Corrected { get; init; }

    internal override double Stiffness => Mass * Magnetic;

    // The gradient term leaves out α₃ to α₅, so each keeps an a² error in proportion to itself.
    internal override double UncorrectedSquareTerm
    {
        get
        {
            // Round numbers. The exact masses from g = 1.1 to 4 have up to 2.4 times the size that they give.
            const double PerAlpha3 = 100;
            const double PerAlpha4 = 50;
            const double PerAlpha5 = 5;
            Su2Coefficients c = Coefficients;
            return PerAlpha3 * Math.Abs(c.Alpha3) + PerAlpha4 * Math.Abs(c.Alpha4) + PerAlpha5 * Math.Abs(c.Alpha5);
        }
    }

    // V falls along its valleys, and only the zero-point motion across them holds a path at the centre. A long slice
    // cuts that motion off, or an attractive wall outweighs it, and the valleys' far ends come down to the low levels.
    // Below about g = 1 the barrier on the way there stays high.
    internal override bool HasTwoPhases(double step, double b)
    {
        const double StiffnessJustBelowG1 = 0.55;
        const double LongSlice = 0.4;
        const double AttractiveWall = 0.5;
        return Stiffness > StiffnessJustBelowG1 && (step * Mass > LongSlice || b > AttractiveWall);
    }

    /// <summary>The potential, with the gradient term if there is one, at the squared radii x_i = r_i².</summary>
    internal Su2Form<T> PotentialAt<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> => OfHamiltonian(x1, x2, x3) + GradientTerm(x1, x2, x3);

    internal override T Potential<T>(ReadOnlySpan<Point<T>> slice)
    {
        T v = Corrected is null ? MainTerms(slice) : Corrected.At(slice);
        return hasOnlyEveryPair ? v : v + OtherTerms(slice);
    }

    internal override void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values) =>
        Su2Operators.Evaluate(slice, values);

    private protected override Model WithGradientTerm(double weight) =>
        new Su2Model(G, Coefficients) { GradientWeight = weight, Corrected = new(Coefficients, Magnetic, weight) };

    private static double CheckedMass(double g, Su2Coefficients coefficients)
    {
        Inputs.Coupling.Check(g);
        Su2Coefficient.Check(coefficients, g);
        return Math.Pow(g, -2) + coefficients.Alpha1;
    }

    private Su2Form<T> OfHamiltonian<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> =>
        new(
            Radial(x1, x2, x3),
            EveryPair(x1, x2, x3),
            Pair23: Coefficients.Alpha4 * (x2 + x3),
            Pair31: Coefficients.Alpha4 * (x3 + x1),
            Pair12: Coefficients.Alpha4 * (x1 + x2),
            Determinant: Coefficients.Alpha5
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Radial<T>(T x1, T x2, T x3)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T EveryPair<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> => Magnetic + 2 * Coefficients.Alpha3 * (x1 + x2 + x3);

    private T MainTerms<T>(ReadOnlySpan<Point<T>> slice)
        where T : struct, IReal<T>
    {
        T x1 = slice[0].Dot(slice[0]);
        T x2 = slice[1].Dot(slice[1]);
        T x3 = slice[2].Dot(slice[2]);
        T d12 = slice[0].Dot(slice[1]);
        T d23 = slice[1].Dot(slice[2]);
        T d31 = slice[2].Dot(slice[0]);

        // S_ij = x_i x_j - d_ij².
        T allPairs = x1 * x2 + x2 * x3 + x3 * x1 - (d12 * d12 + d23 * d23 + d31 * d31);
        return EveryPair(x1, x2, x3) * allPairs + Radial(x1, x2, x3);
    }

    private T OtherTerms<T>(ReadOnlySpan<Point<T>> c)
        where T : struct, IReal<T>
    {
        Su2Form<T> form = OfHamiltonian(c[0].Dot(c[0]), c[1].Dot(c[1]), c[2].Dot(c[2]));
        return (form with { Radial = 0, EveryPair = 0 }).At(c);
    }

    // For V = m Σ S_ij + U(x₁, x₂, x₃), with U_i = ∂U/∂x_i,
    // ¼ Σ |∇_i V|² = Σ x_i U_i² + Σ S_ij [m² (x₁ + x₂ + x₃) + 2m (U_i + U_j)] + 3m² det².
    // The terms with α₃ to α₅ are left out of the gradient: at their one-loop values they are about 1% of it.
    private Su2Form<T> GradientTerm<T>(T x1, T x2, T x3)
        where T : struct, IReal<T>
    {
        double m = Magnetic;
        double weight = 4 * GradientWeight;
        T u1 = RadialSlope(x1, x2, x3);
        T u2 = RadialSlope(x2, x3, x1);
        T u3 = RadialSlope(x3, x1, x2);
        return new(
            Radial: weight * (x1 * u1 * u1 + x2 * u2 * u2 + x3 * u3 * u3),
            EveryPair: weight * m * m * (x1 + x2 + x3),
            Pair23: weight * 2 * m * (u2 + u3),
            Pair31: weight * 2 * m * (u3 + u1),
            Pair12: weight * 2 * m * (u1 + u2),
            Determinant: weight * 3 * m * m
        );
    }

    // ∂U/∂x, where y and z are the other two squared radii.
    private T RadialSlope<T>(T x, T y, T z)
        where T : struct, IReal<T>
    {
        Su2Coefficients c = Coefficients;
        return c.Gamma1
            + 2 * c.Gamma2 * x
            + c.Gamma3 * (y + z)
            + 3 * c.Gamma4 * x * x
            + c.Gamma5 * ((x + x) * (y + z) + y * y + z * z)
            + c.Gamma6 * y * z;
    }
}
