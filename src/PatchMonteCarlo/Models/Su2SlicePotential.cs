using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// <see cref="Su2Potential"/> at three vectors, in few operations. It is the sum of two parts: the main one, which
/// needs dot products only and has a form for each action; and the terms with α₄ and α₅, which need cross products.
/// </summary>
internal sealed class Su2SlicePotential(Su2Potential potential)
{
    private readonly Su2CorrectedPotential corrected = new(potential);
    private readonly bool hasGradientTerm = potential.GradientWeight != 0;
    private readonly bool hasCrossTerms = potential.Coefficients.Alpha4 != 0 || potential.Coefficients.Alpha5 != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(ReadOnlySpan<Point<T>> c)
        where T : struct, IReal<T>
    {
        T main = hasGradientTerm ? corrected.At(c) : Primitive(c);
        return hasCrossTerms ? main + CrossTerms(c) : main;
    }

    private T Primitive<T>(ReadOnlySpan<Point<T>> c)
        where T : struct, IReal<T>
    {
        T x1 = c[0].Dot(c[0]);
        T x2 = c[1].Dot(c[1]);
        T x3 = c[2].Dot(c[2]);
        T d12 = c[0].Dot(c[1]);
        T d23 = c[1].Dot(c[2]);
        T d31 = c[2].Dot(c[0]);

        // S_ij = x_i x_j - d_ij².
        T allPairs = x1 * x2 + x2 * x3 + x3 * x1 - (d12 * d12 + d23 * d23 + d31 * d31);
        return potential.EveryPair(x1, x2, x3) * allPairs + potential.Radial(x1, x2, x3);
    }

    // All of the Hamiltonian that the main part does not hold.
    private T CrossTerms<T>(ReadOnlySpan<Point<T>> c)
        where T : struct, IReal<T>
    {
        Su2Form<T> form = potential.OfHamiltonian(c[0].Dot(c[0]), c[1].Dot(c[1]), c[2].Dot(c[2]));
        return (form with { Radial = 0, EveryPair = 0 }).At(c);
    }
}
