using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PatchMonteCarlo.Numerics;

/// <summary>Sixteen doubles side by side: enough that a sum of products need not wait for its last step.</summary>
internal readonly struct Sixteen(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
{
    public const int Lanes = 16;

    private readonly Vector256<double> a = a;
    private readonly Vector256<double> b = b;
    private readonly Vector256<double> c = c;
    private readonly Vector256<double> d = d;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Sixteen(double value)
    {
        var all = Vector256.Create(value);
        return new(all, all, all, all);
    }

    [MethodImpl(AggressiveInlining)]
    public static Sixteen operator *(Sixteen x, Sixteen y) => new(x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);

    public static Sixteen FromLanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Sixteen>(values)[0];

    /// <summary>This, plus x y.</summary>
    [MethodImpl(AggressiveInlining)]
    public Sixteen Plus(Sixteen x, in Sixteen y) =>
        new(
            Vector256.MultiplyAddEstimate(x.a, y.a, a),
            Vector256.MultiplyAddEstimate(x.b, y.b, b),
            Vector256.MultiplyAddEstimate(x.c, y.c, c),
            Vector256.MultiplyAddEstimate(x.d, y.d, d)
        );
}
