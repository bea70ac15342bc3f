using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>A closed path to start a chain from.</summary>
internal static class StartingPath
{
    // The share of π² that r² stays below, so that a point rounded to single precision is still inside.
    private const double Margin = 0.999;

    /// <summary>
    /// For each vector a random walk inside the ball, out and back the same way, stored slice by slice. It has the
    /// right roughness and has visited the whole ball, which local moves would take long to bring about.
    /// </summary>
    public static Point<Real>[] Walk(int slices, int vectors, double step, RandomSequence random)
    {
        // Uniform in ±√(3ε) has the variance ε of a free link.
        double Move() => Math.Sqrt(3 * step) * (2 * random.Uniform() - 1);
        var path = new Point<Real>[slices * vectors];
        for (int i = 0; i < vectors; i++)
        {
            Point<Real> at = default;
            for (int t = -slices; t <= slices / 2; t++)
            {
                Point<Real> next = at + new Point<Real>(Move(), Move(), Move());
                at = next.Dot(next).Value < Margin * Ball.Radius * Ball.Radius ? next : at;

                // The steps before t = 0 only take the walk away from the centre.
                if (t >= 0)
                {
                    int mirrored = (slices - t) % slices;
                    path[t * vectors + i] = at;
                    path[mirrored * vectors + i] = at;
                }
            }
        }

        return path;
    }
}
