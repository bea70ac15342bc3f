namespace PatchMonteCarlo.Numerics;

/// <summary>
/// A number, or several side by side. A formula written over this interface serves the plain sampler, in doubles, and
/// the fast one, in vector registers.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    /// <summary>How many numbers there are.</summary>
    static abstract int Lanes { get; }

    double this[int lane] { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>a b + c, rounded once.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Sqrt(T a);

    /// <summary>One number for each lane.</summary>
    static abstract T FromLanes(ReadOnlySpan<double> values);

    /// <summary>The sum over the lanes.</summary>
    static abstract double Sum(T a);
}
