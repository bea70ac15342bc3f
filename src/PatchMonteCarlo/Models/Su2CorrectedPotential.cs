using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The potential of the corrected action, but for the terms with α₄ and α₅, in fewer operations than its plain twin
/// <see cref="Su2Model.PotentialAt"/> takes. The radial part U is written in the elementary symmetric functions
/// e₁ = Σ x_i, e₂ = Σ x_i x_j and e₃ = x₁ x₂ x₃ of the squared radii.
/// </summary>
/// <param name="c">The coefficients.</param>
/// <param name="magnetic">m, the factor of Σ S_ij.</param>
/// <param name="gradientWeight">The factor of Σ |∇V|².</param>
internal sealed class Su2CorrectedPotential(Su2Coefficients c, double magnetic, double gradientWeight)
{
    // U = u1 e₁ + u11 e₁² + u111 e₁³ + u2 e₂ + u12 e₁ e₂ + u3 e₃, by Newton's identities.
    private readonly double u1 = c.Gamma1;
    private readonly double u11 = c.Gamma2;
    private readonly double u111 = c.Gamma4;
    private readonly double u2 = c.Gamma3 - 2 * c.Gamma2;
    private readonly double u12 = c.Gamma5 - 3 * c.Gamma4;
    private readonly double u3 = c.Gamma6 + 3 * c.Gamma4 - 3 * c.Gamma5;

    private readonly double weight = 4 * gradientWeight;
    private readonly double pairsPerE1 = 2 * c.Alpha3 + 4 * gradientWeight * magnetic * magnetic;
    private readonly double twiceMagnetic = 2 * magnetic;
    private readonly double ofDeterminant = 3 * magnetic * magnetic;

    public T At<T>(ReadOnlySpan<Point<T>> slice)
        where T : struct, IReal<T>
    {
        T x1 = Dot(slice[0], slice[0]);
        T x2 = Dot(slice[1], slice[1]);
        T x3 = Dot(slice[2], slice[2]);
        T d12 = Dot(slice[0], slice[1]);
        T d23 = Dot(slice[1], slice[2]);
        T d31 = Dot(slice[2], slice[0]);
        T x12 = x1 * x2;
        T x23 = x2 * x3;
        T x31 = x3 * x1;
        T s12 = x12 - d12 * d12;
        T s23 = x23 - d23 * d23;
        T s31 = x31 - d31 * d31;
        T e1 = x1 + x2 + x3;
        T e2 = x12 + x23 + x31;
        T e3 = x12 * x3;

        // With U = e₁ rest + e₂ byE2 + e₃ byE3, the slope U_i is byE1 + byE2 (x_j + x_k) + byE3 x_j x_k.
        T cubic = u111 * e1;
        T quadratic = cubic + u11;
        T rest = T.MultiplyAdd(quadratic, e1, u1);
        T byE1 = T.MultiplyAdd(quadratic + cubic, e1, T.MultiplyAdd(u12, e2, rest));
        T byE2 = T.MultiplyAdd(u12, e1, u2);
        T byE3 = u3;
        T slope1 = T.MultiplyAdd(byE3, x23, T.MultiplyAdd(byE2, x2 + x3, byE1));
        T slope2 = T.MultiplyAdd(byE3, x31, T.MultiplyAdd(byE2, x3 + x1, byE1));
        T slope3 = T.MultiplyAdd(byE3, x12, T.MultiplyAdd(byE2, x1 + x2, byE1));

        // det² is the determinant of the dot products: Σ x_k S_ij + 2 (d₁₂ d₂₃ d₃₁ - e₃).
        T halfOfRest = d12 * d23 * d31 - e3;
        T determinantSquared = Dot<T>(new(x1, x2, x3), new(s23, s31, s12)) + (halfOfRest + halfOfRest);

        T radial = Dot<T>(new(e1, e2, e3), new(rest, byE2, byE3));
        T pairs = T.MultiplyAdd(pairsPerE1, e1, magnetic) * (s12 + s23 + s31);
        T ofSlopes = Dot<T>(new(x1 * slope1, x2 * slope2, x3 * slope3), new(slope1, slope2, slope3));
        T mixed = Dot<T>(new(s23, s31, s12), new(slope2 + slope3, slope3 + slope1, slope1 + slope2));
        T gradient = T.MultiplyAdd(ofDeterminant, determinantSquared, T.MultiplyAdd(twiceMagnetic, mixed, ofSlopes));
        return T.MultiplyAdd(weight, gradient, radial + pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T> => T.MultiplyAdd(a.X, b.X, T.MultiplyAdd(a.Y, b.Y, a.Z * b.Z));
}
