using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The operators of the nine SU(2) states. Each is the simplest one with the state's quantum numbers, times one of the
/// <see cref="Su2Polynomials{T}"/> with the state's permutation symmetry.
/// </summary>
internal static class Su2Operators
{
    private const int Size = 18;

    // The operators without which a channel misses a low level. The fully symmetric ones need det² as well.
    private const int Core = 12;
    private const int SymmetricCore = 13;

    public static IReadOnlyList<Channel> Channels { get; } =
    [
        new(["e1"], Size, Core, [0b001, 0b010, 0b100]),
        new(["e2"], Size, Core, [0b110, 0b101, 0b011]),
        new(["e3"], Size, SymmetricCore, [0b111]),
        new(["A1+"], Size, SymmetricCore, [0], HasVacuum: true),
        new(["E+"], Size, Core, [0, 0]),
        new(["T2+"], Size, Core, [0b110, 0b101, 0b011]),
        new(["B2+"], Size, Core, [0, 0, 0]),
        new(["A1-"], Size, SymmetricCore, [0]),
        new(["A1-e3"], Size, SymmetricCore, [0b111]),
    ];

    public static void Evaluate<T>(ReadOnlySpan<Point<T>> slice, Span<T> values)
        where T : struct, IReal<T>
    {
        // In the order of Channels.
        Span<T> e1 = Take(ref values, copies: 3);
        Span<T> e2 = Take(ref values, copies: 3);
        Span<T> e3 = Take(ref values, copies: 1);
        Span<T> a1Plus = Take(ref values, copies: 1);
        Span<T> ePlus = Take(ref values, copies: 2);
        Span<T> t2Plus = Take(ref values, copies: 3);
        Span<T> b2Plus = Take(ref values, copies: 3);
        Span<T> a1Minus = Take(ref values, copies: 1);
        Span<T> a1MinusE3 = Take(ref values, copies: 1);

        var a = WallShapes<T>.Of(slice[0]);
        var b = WallShapes<T>.Of(slice[1]);
        var c = WallShapes<T>.Of(slice[2]);
        ReadOnlySpan<T> node = [a.Node, b.Node, c.Node];
        var invariants = Su2Invariants<T>.Of(a, b, c);

        T allNodes = node[0] * node[1] * node[2];
        Su2Polynomials<T>.FullySymmetric(invariants, a1Plus);
        Scale(allNodes, a1Plus, e3);
        Scale(invariants.Determinant, a1Plus, a1Minus);
        Scale(allNodes * invariants.Determinant, a1Plus, a1MinusE3);

        // Entry k belongs to the two vectors other than k.
        ReadOnlySpan<T> dot = [b.Vector.Dot(c.Vector), c.Vector.Dot(a.Vector), a.Vector.Dot(b.Vector)];
        ePlus.Clear();
        for (int k = 0; k < 3; k++)
        {
            int i = (k + 1) % 3;
            int j = (k + 2) % 3;

            // The copy of B2+ is filled last, and serves as work space until then.
            Span<T> polynomials = Copy(b2Plus, k);
            Su2Polynomials<T>.OfOneVector(invariants, polynomials);
            AddToDoublet(k, polynomials, ePlus);

            Su2Polynomials<T>.PairSymmetric(invariants, polynomials);
            Scale(node[k], polynomials, Copy(e1, k));
            Scale(node[i] * node[j], polynomials, Copy(e2, k));

            Su2Polynomials<T>.PairOdd(invariants, dot[k], dot[i] * dot[j], Copy(b2Plus, k));
            Scale(node[i] * node[j], Copy(b2Plus, k), Copy(t2Plus, k));
            invariants = invariants.Next();
        }
    }

    private static Span<T> Take<T>(scoped ref Span<T> values, int copies)
    {
        Span<T> channel = values[..(copies * Size)];
        values = values[channel.Length..];
        return channel;
    }

    private static Span<T> Copy<T>(Span<T> channel, int copy) => channel.Slice(copy * Size, Size);

    // A quantity f_k that belongs to vector k gives the doublet f₁ - f₂ and (f₁ + f₂ - 2f₃)/√3.
    private static void AddToDoublet<T>(int k, ReadOnlySpan<T> f, Span<T> doublet)
        where T : struct, IReal<T>
    {
        ReadOnlySpan<double> first = [1, -1, 0];
        ReadOnlySpan<double> second = [1, 1, -2];
        T inFirst = first[k];
        T inSecond = second[k] / Math.Sqrt(3);
        for (int n = 0; n < Size; n++)
        {
            doublet[n] += inFirst * f[n];
            doublet[Size + n] += inSecond * f[n];
        }
    }

    private static void Scale<T>(T factor, ReadOnlySpan<T> from, Span<T> to)
        where T : struct, IReal<T>
    {
        for (int n = 0; n < Size; n++)
        {
            to[n] = factor * from[n];
        }
    }
}
