using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using PatchMonteCarlo.Geometry;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// Eight lanes in a vector register. Where the processor has narrower registers, or none, .NET splits the work, and the
/// results are the same.
/// </summary>
internal readonly record struct Float8(Vector256<float> Value) : ILanes<Float8>
{
    public static int Lanes => 8;

    /// <summary>Whether the processor has these operations. If not, .NET emulates them, exactly but slowly.</summary>
    public static bool IsAccelerated => Vector128.IsHardwareAccelerated && (Fma.IsSupported || AdvSimd.IsSupported);

    public double this[int lane] => Value[lane];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Float8(double value) => new(Vector256.Create((float)value));

    [MethodImpl(AggressiveInlining)]
    public static Float8 operator +(Float8 a, Float8 b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Float8 operator -(Float8 a, Float8 b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Float8 operator *(Float8 a, Float8 b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Float8 operator /(Float8 a, Float8 b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Float8 MultiplyAdd(Float8 a, Float8 b, Float8 c) =>
        new(Vector256.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Float8 Sqrt(Float8 a) => new(Vector256.Sqrt(a.Value));

    public static Float8 FromLanes(ReadOnlySpan<double> values) =>
        new(Vector256.Narrow(Vector256.Create(values), Vector256.Create(values[4..])));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Float8 a)
    {
        var half = Vector256.WidenLower(a.Value) + Vector256.WidenUpper(a.Value);
        var quarter = half.GetLower() + half.GetUpper();
        return quarter[0] + quarter[1];
    }

    [MethodImpl(AggressiveInlining)]
    public static Float8 Max(Float8 a, Float8 b) => new(Vector256.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Float8 IfLess(Float8 a, Float8 b, Float8 then, Float8 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.Value, b.Value), then.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static uint LanesWithLess(Float8 a, Float8 b) =>
        Vector256.LessThan(a.Value, b.Value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Float8 Mantissa(Float8 x, out Float8 exponent)
    {
        var power = (x.Value.AsInt32() - Vector256.Create(Float1.SqrtHalfBits)) >> 23;
        exponent = new(Vector256.ConvertToSingle(power));
        return new((x.Value.AsInt32() - (power << 23)).AsSingle());
    }

    public static void FillUniform(Span<uint> state, Span<Float8> values)
    {
        var words = MemoryMarshal.Cast<uint, Vector256<uint>>(state);
        Vector256<uint> s0 = words[0];
        Vector256<uint> s1 = words[1];
        Vector256<uint> s2 = words[2];
        Vector256<uint> s3 = words[3];
        foreach (ref Float8 value in values)
        {
            Vector256<uint> sum = s0 + s3;
            Vector256<uint> bits = (sum << 7 | sum >> 25) + s0;
            Vector256<uint> shifted = s1 << 9;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = s3 << 11 | s3 >> 21;
            value = new(Vector256.ConvertToSingle((bits >> 8 | Vector256<uint>.One).AsInt32()) * Float1.UniformUnit);
        }

        words[0] = s0;
        words[1] = s1;
        words[2] = s2;
        words[3] = s3;
    }

    public static IOuterProducts<Float8> ProductsFor(int columns) =>
        Vector512.IsHardwareAccelerated && columns % WideProducts.Columns == 0
            ? new WideProducts()
            : new OuterProducts<Float8>();

    public static void Interpolate(
        UniformSpline spline,
        ReadOnlySpan<Point<Float8>> points,
        Span<Float8> work,
        Span<Float8> values,
        uint lanes
    ) => SplineLanes.Values(spline, points, work, values, lanes);
}
