using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The potential of the corrected action, but for the terms with α₄ and α₅, in fewer operations than its plain twin
/// <see cref="Su2Potential"/> takes. It follows "In fewer operations" in docs/derivations/corrected-action.md.
/// </summary>
internal sealed class Su2CorrectedPotential
{
    // U = u1 e₁ + u11 e₁² + u111 e₁³ + u2 e₂ + u12 e₁ e₂ + u3 e₃.
    private readonly double u1;
    private readonly double u11;
    private readonly double u111;
    private readonly double u2;
    private readonly double u12;
    private readonly double u3;

    private readonly double m;
    private readonly double twoM;
    private readonly double threeMSquared;

    // w = a²M/6, the factor of ¼ Σ |∇V|².
    private readonly double w;

    // The factor of e₁ Σ S_ij, to which both the Hamiltonian and the gradient term add.
    private readonly double ofE1TimesPairs;

    public Su2CorrectedPotential(Su2Potential potential)
    {
        Su2Coefficients c = potential.Coefficients;
        u1 = c.Gamma1;
        u11 = c.Gamma2;
        u111 = c.Gamma4;
        u2 = c.Gamma3 - 2 * c.Gamma2;
        u12 = c.Gamma5 - 3 * c.Gamma4;
        u3 = c.Gamma6 + 3 * c.Gamma4 - 3 * c.Gamma5;

        m = potential.Magnetic;
        twoM = 2 * m;
        threeMSquared = 3 * m * m;
        w = 4 * potential.GradientWeight;
        ofE1TimesPairs = 2 * c.Alpha3 + w * m * m;
    }

    public T At<T>(ReadOnlySpan<Point<T>> c)
        where T : struct, IReal<T>
    {
        T x1 = Dot(c[0], c[0]);
        T x2 = Dot(c[1], c[1]);
        T x3 = Dot(c[2], c[2]);
        T d12 = Dot(c[0], c[1]);
        T d23 = Dot(c[1], c[2]);
        T d31 = Dot(c[2], c[0]);
        T x1x2 = x1 * x2;
        T x2x3 = x2 * x3;
        T x3x1 = x3 * x1;
        T s12 = x1x2 - d12 * d12;
        T s23 = x2x3 - d23 * d23;
        T s31 = x3x1 - d31 * d31;
        T e1 = x1 + x2 + x3;
        T e2 = x1x2 + x2x3 + x3x1;
        T e3 = x1x2 * x3;

        // P = u1 + u11 e₁ + u111 e₁² and its derivative, by Horner's rule.
        T u111E1 = u111 * e1;
        T chordOfP = u111E1 + u11; // (P - u1)/e₁
        T p = Linear<T>(u1, chordOfP, e1);
        T slopeOfP = chordOfP + u111E1;

        // U = e₁ P + e₂ ∂U/∂e₂ + e₃ ∂U/∂e₃.
        T dUdE1 = Linear<T>(p, u12, e2, slopeOfP, e1);
        T dUdE2 = Linear<T>(u2, u12, e1);
        T dUdE3 = u3;

        // U_i, by the chain rule.
        T dUdX1 = Linear<T>(dUdE1, dUdE2, x2 + x3, dUdE3, x2x3);
        T dUdX2 = Linear<T>(dUdE1, dUdE2, x3 + x1, dUdE3, x3x1);
        T dUdX3 = Linear<T>(dUdE1, dUdE2, x1 + x2, dUdE3, x1x2);

        // det² = Σ x_k S_ij + 2 (d₁₂ d₂₃ d₃₁ - e₃).
        T triangleLessE3 = d12 * d23 * d31 - e3;
        T detSquared = SumOfProducts(x1, s23, x2, s31, x3, s12) + (triangleLessE3 + triangleLessE3);

        T u = SumOfProducts(e1, p, e2, dUdE2, e3, dUdE3);
        T pairs = Linear<T>(m, ofE1TimesPairs, e1) * (s12 + s23 + s31);

        // G = Σ x_i U_i² + 2m Σ S_ij (U_i + U_j) + 3m² det².
        T slopesSquared = SumOfProducts(x1 * dUdX1, dUdX1, x2 * dUdX2, dUdX2, x3 * dUdX3, dUdX3);
        T pairsTimesSlopes = SumOfProducts(s23, dUdX2 + dUdX3, s31, dUdX3 + dUdX1, s12, dUdX1 + dUdX2);
        T g = Linear<T>(slopesSquared, twoM, pairsTimesSlopes, threeMSquared, detSquared);
        return Linear<T>(u + pairs, w, g);
    }

    // a + b x. Here and below, the order of the roundings is part of every stored run.
    [MethodImpl(AggressiveInlining)]
    private static T Linear<T>(T a, T b, T x)
        where T : struct, IReal<T> => T.MultiplyAdd(b, x, a);

    // a + b x + c y.
    [MethodImpl(AggressiveInlining)]
    private static T Linear<T>(T a, T b, T x, T c, T y)
        where T : struct, IReal<T> => T.MultiplyAdd(c, y, T.MultiplyAdd(b, x, a));

    // a x + b y + c z.
    [MethodImpl(AggressiveInlining)]
    private static T SumOfProducts<T>(T a, T x, T b, T y, T c, T z)
        where T : struct, IReal<T> => T.MultiplyAdd(a, x, T.MultiplyAdd(b, y, c * z));

    [MethodImpl(AggressiveInlining)]
    private static T Dot<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T> => T.MultiplyAdd(a.X, b.X, T.MultiplyAdd(a.Y, b.Y, a.Z * b.Z));
}
