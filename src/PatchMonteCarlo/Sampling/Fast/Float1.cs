using System.Numerics;
using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>One lane in scalar code: the plain twin of <see cref="Float8"/>.</summary>
internal readonly record struct Float1(float Value) : ILanes<Float1>
{
    /// <summary>The bits of √½.</summary>
    public const int SqrtHalfBits = 0x3F3504F3;

    /// <summary>
    /// The spacing of the uniform numbers. They are odd multiples of it, symmetric about ½ and never 0.
    /// </summary>
    public const float UniformUnit = 1f / (1 << 24);

    public static int Lanes => 1;

    public double this[int lane] => Value;

    public static implicit operator Float1(double value) => new((float)value);

    public static Float1 operator +(Float1 a, Float1 b) => new(a.Value + b.Value);

    public static Float1 operator -(Float1 a, Float1 b) => new(a.Value - b.Value);

    public static Float1 operator *(Float1 a, Float1 b) => new(a.Value * b.Value);

    public static Float1 operator /(Float1 a, Float1 b) => new(a.Value / b.Value);

    public static Float1 MultiplyAdd(Float1 a, Float1 b, Float1 c) =>
        new(MathF.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    public static Float1 Sqrt(Float1 a) => new(MathF.Sqrt(a.Value));

    public static Float1 FromLanes(ReadOnlySpan<double> values) => values[0];

    public static double Sum(Float1 a) => a.Value;

    public static Float1 Max(Float1 a, Float1 b) => new(float.MaxNative(a.Value, b.Value));

    public static Float1 IfLess(Float1 a, Float1 b, Float1 then, Float1 otherwise) =>
        a.Value < b.Value ? then : otherwise;

    public static uint LanesWithLess(Float1 a, Float1 b) => a.Value < b.Value ? 1u : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float1 Mantissa(Float1 x, out Float1 exponent)
    {
        int bits = BitConverter.SingleToInt32Bits(x.Value);
        int power = (bits - SqrtHalfBits) >> 23;
        exponent = new(power);
        return new(BitConverter.Int32BitsToSingle(bits - (power << 23)));
    }

    public static void FillUniform(Span<uint> state, Span<Float1> values)
    {
        uint s0 = state[0];
        uint s1 = state[1];
        uint s2 = state[2];
        uint s3 = state[3];
        foreach (ref Float1 value in values)
        {
            uint bits = BitOperations.RotateLeft(s0 + s3, 7) + s0;
            uint shifted = s1 << 9;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = BitOperations.RotateLeft(s3, 11);
            value = new((int)(bits >> 8 | 1) * UniformUnit);
        }

        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        state[3] = s3;
    }

    public static IOuterProducts<Float1> ProductsFor(int columns) => new OuterProducts<Float1>();

    public static void Interpolate(
        UniformSpline spline,
        ReadOnlySpan<Point<Float1>> points,
        Span<Float1> work,
        Span<Float1> values,
        uint lanes
    )
    {
        for (int n = 0; n < points.Length; n++)
        {
            values[n] = new(spline.Value(points[n].X.Value, points[n].Y.Value, points[n].Z.Value));
        }
    }
}
