using System.Runtime.CompilerServices;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The SU(2) potential as su2-hamiltonian.md and corrected-action.md in docs/derivations state it. The solver takes it
/// from here, and the samplers from its fast twin, <see cref="Su2SlicePotential"/>.
/// </summary>
/// <param name="Magnetic">m, the factor of Σ S_ij at the centre.</param>
/// <param name="GradientWeight">The factor of Σ |∇V|²: a²M/24 under the corrected action, and otherwise 0.</param>
internal sealed record Su2Potential(Su2Coefficients Coefficients, double Magnetic, double GradientWeight)
{
    /// <summary>The potential, with the gradient term if there is one, at the squared radii x_i = r_i².</summary>
    public Su2Form<T> At<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> => OfHamiltonian(x1, x2, x3) + GradientTerm(x1, x2, x3);

    /// <summary>V without the gradient term.</summary>
    public Su2Form<T> OfHamiltonian<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> =>
        new(
            Radial(x1, x2, x3),
            EveryPair(x1, x2, x3),
            Pair23: Coefficients.Alpha4 * (x2 + x3),
            Pair31: Coefficients.Alpha4 * (x3 + x1),
            Pair12: Coefficients.Alpha4 * (x1 + x2),
            Determinant: Coefficients.Alpha5
        );

    /// <summary>U, the part of the Hamiltonian that does not depend on the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Radial<T>(T x1, T x2, T x3)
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

    /// <summary>The Hamiltonian's factor of Σ S_ij.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T EveryPair<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> => Magnetic + 2 * Coefficients.Alpha3 * (x1 + x2 + x3);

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
