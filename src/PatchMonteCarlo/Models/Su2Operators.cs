using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The operators of the nine SU(2) states. Each is the simplest one with the state's quantum numbers, times a
/// polynomial in the radii and the cross products that has the state's permutation symmetry.
/// </summary>
internal static class Su2Operators
{
    private const int Size = 12;

    public static IReadOnlyList<Channel> Channels { get; } =
    [
        new(["e1"], Size, [0b001, 0b010, 0b100]),
        new(["e2"], Size, [0b110, 0b101, 0b011]),
        new(["e3"], Size, [0b111]),
        new(["A1+"], Size, [0], HasVacuum: true),
        new(["E+"], Size, [0, 0]),
        new(["T2+"], Size, [0b110, 0b101, 0b011]),
        new(["B2+"], Size, [0, 0, 0]),
        new(["A1-"], Size, [0]),
        new(["A1-e3"], Size, [0b111]),
    ];

    public static void Evaluate<T>(ReadOnlySpan<Point<T>> slice, Span<T> values)
        where T : struct, IReal<T>
    {
        WallShapes<T> a = WallShapes<T>.Of(slice[0]),
            b = WallShapes<T>.Of(slice[1]),
            c = WallShapes<T>.Of(slice[2]);

        // Entry k of a pair's quantity belongs to the two vectors other than k.
        ReadOnlySpan<T> node = [a.Node, b.Node, c.Node],
            z = [a.Flat, b.Flat, c.Flat];
        ReadOnlySpan<T> dot = [b.Vector.Dot(c.Vector), c.Vector.Dot(a.Vector), a.Vector.Dot(b.Vector)];
        ReadOnlySpan<T> s =
        [
            CrossSquared(b.Vector, c.Vector),
            CrossSquared(c.Vector, a.Vector),
            CrossSquared(a.Vector, b.Vector),
        ];

        // The copies stand in the order of Channels.
        Span<T> e1 = values,
            e2 = values[(3 * Size)..],
            e3 = values[(6 * Size)..],
            a1 = values[(7 * Size)..];
        Span<T> e = values[(8 * Size)..],
            t2 = values[(10 * Size)..],
            b2 = values[(13 * Size)..];
        Span<T> odd = values[(16 * Size)..],
            oddFlux = values[(17 * Size)..];
        for (int k = 0; k < 3; k++)
        {
            int i = (k + 1) % 3,
                j = (k + 2) % 3;
            Span<T> pair = b2.Slice(k * Size, Size);
            PairSymmetric(z[k], z[i], z[j], s[k], s[i], s[j], pair);
            Scale(node[k], pair, e1[(k * Size)..]);
            Scale(node[i] * node[j], pair, e2[(k * Size)..]);
            Scale(dot[k], pair, pair);

            // The other way to be odd in c_i and c_j alone takes the place of the last polynomial.
            pair[^1] = dot[i] * dot[j];
            Scale(node[i] * node[j], pair, t2[(k * Size)..]);
        }

        Doublet(z, s, e);
        FullySymmetric(z, s, a1);
        T nodes = node[0] * node[1] * node[2],
            determinant = a.Vector.Dot(b.Vector.Cross(c.Vector));
        Scale(nodes, a1, e3);
        Scale(determinant, a1, odd);
        Scale(nodes * determinant, a1, oddFlux);
    }

    private static T CrossSquared<T>(in Point<T> a, in Point<T> b)
        where T : struct, IReal<T>
    {
        Point<T> cross = a.Cross(b);
        return cross.Dot(cross);
    }

    // Even under the exchange of vectors i and j.
    private static void PairSymmetric<T>(T zk, T zi, T zj, T sk, T si, T sj, Span<T> p)
        where T : struct, IReal<T>
    {
        p[0] = 1;
        p[1] = zk;
        p[2] = zi + zj;
        p[3] = sk;
        p[4] = si + sj;
        p[5] = zk * zk;
        p[6] = zi * zi + zj * zj;
        p[7] = zi * zj;
        p[8] = zk * (zi + zj);
        p[9] = sk * (zi + zj);
        p[10] = zk * (si + sj);
        p[11] = zi * sj + zj * si;
    }

    private static void FullySymmetric<T>(ReadOnlySpan<T> z, ReadOnlySpan<T> s, Span<T> p)
        where T : struct, IReal<T>
    {
        T zSum = z[0] + z[1] + z[2],
            zPairs = z[0] * z[1] + z[1] * z[2] + z[2] * z[0],
            sSum = s[0] + s[1] + s[2];
        p[0] = 1;
        p[1] = zSum;
        p[2] = sSum;
        p[3] = zSum * zSum;
        p[4] = zPairs;
        p[5] = zSum * sSum;
        p[6] = z[0] * s[0] + z[1] * s[1] + z[2] * s[2];
        p[7] = sSum * sSum;
        p[8] = s[0] * s[1] + s[1] * s[2] + s[2] * s[0];
        p[9] = zSum * zSum * zSum;
        p[10] = zSum * zPairs;
        p[11] = z[0] * z[1] * z[2];
    }

    // A quantity f_k that belongs to vector k gives the doublet f₁ - f₂ and (f₁ + f₂ - 2f₃)/√3.
    private static void Doublet<T>(ReadOnlySpan<T> z, ReadOnlySpan<T> s, Span<T> p)
        where T : struct, IReal<T>
    {
        T zSum = z[0] + z[1] + z[2],
            sSum = s[0] + s[1] + s[2];
        p[..(2 * Size)].Clear();
        for (int k = 0; k < 3; k++)
        {
            T zk = z[k],
                sk = s[k];
            ReadOnlySpan<T> f =
            [
                zk,
                sk,
                zk * zk,
                zk * zSum,
                zk * sk,
                zk * sSum,
                sk * zSum,
                sk * sk,
                sk * sSum,
                zk * zk * zk,
                zk * zk * zSum,
                zk * zSum * zSum,
            ];
            T first = k == 0 ? 1
                : k == 1 ? -1
                : 0,
                second = (k == 2 ? -2 : 1) / Math.Sqrt(3);
            for (int n = 0; n < Size; n++)
            {
                p[n] += first * f[n];
                p[Size + n] += second * f[n];
            }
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
