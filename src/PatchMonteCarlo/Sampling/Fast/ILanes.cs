using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// Single-precision numbers, one for each path that the fast sampler runs side by side. Every operation is a correctly
/// rounded IEEE one, so all implementations agree to the last bit on any processor.
/// </summary>
internal interface ILanes<T> : IReal<T>
    where T : struct, ILanes<T>
{
    static abstract T operator /(T a, T b);

    /// <summary>The larger of two numbers, neither of them NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>In each lane, <paramref name="then"/> if a &lt; b and <paramref name="otherwise"/> if not.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>A bit for each lane in which a &lt; b.</summary>
    static abstract uint LanesWithLess(T a, T b);

    /// <summary>Writes a positive x as m 2^exponent with √½ ≤ m &lt; √2, and returns m.</summary>
    static abstract T Mantissa(T x, out T exponent);

    /// <summary>Draws from (0, 1) with one xoshiro128++ generator a lane. The state holds four words a lane.</summary>
    static abstract void FillUniform(Span<uint> state, Span<T> values);

    /// <summary>The quickest inner loops of a measurement that this processor has for so many operators.</summary>
    static abstract IOuterProducts<T> ProductsFor(int columns);

    /// <summary>The spline at several points.</summary>
    /// <param name="points">Their coordinates, each from 0 to its number of cells.</param>
    /// <param name="work">Space for <see cref="SplineLanes.WorkPerPoint"/> numbers a point.</param>
    /// <param name="lanes">A bit for each lane that is wanted. The values in the others have no meaning.</param>
    static abstract void Interpolate(
        UniformSpline spline,
        ReadOnlySpan<Point<T>> points,
        Span<T> work,
        Span<T> values,
        uint lanes
    );
}
