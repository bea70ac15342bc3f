using System.Runtime.CompilerServices;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// The building blocks of operators. The best operator for a state is its wave function over the vacuum's. That ratio
/// is flat at the wall, or vanishes there if the state has flux, and so do these shapes.
/// </summary>
/// <param name="Node">Close to cos(r/2): zero at the wall.</param>
/// <param name="Flat">Close to cos²(r/2): flat at the wall.</param>
/// <param name="Vector">Close to sin(r/2) times the unit vector: flat at the wall.</param>
internal readonly record struct WallShapes<T>(T Node, T Flat, Point<T> Vector)
    where T : struct, IReal<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WallShapes<T> Of(in Point<T> c)
    {
        T x = c.Dot(c) * (1 / (Ball.Radius * Ball.Radius));
        T node = (1.0 - x) * (1.0 - x * (1 - Math.PI / 4));
        return new(node, node * node, (3.0 - x) * (1 / (2 * Ball.Radius)) * c);
    }
}
