using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// The weight exp(-aV) of a slice, with V taken less its least value, and the panels that integrate it. They are held
/// to a mesh that resolves every well, since two rules that both miss one would agree.
/// </summary>
internal sealed class SliceWeight
{
    // Panels are halved, the worst first, until together they miss less than this share of the weight.
    private const double Goal = 1e-11;
    private const int MostHalvings = 48;

    // That of a sum over the mesh, relative to the sum.
    private const double Rounding = 1e-14;

    private readonly CentralPotential potential;
    private readonly double step;
    private readonly RadialMesh mesh;

    public SliceWeight(CentralPotential potential, double step)
    {
        this.potential = potential;
        this.step = step;

        // The weight can be a spike where V is smooth, but only at the bottom of a well.
        double[] edges = RadialMesh.Resolving(potential.At, potential.Lowest, potential.Landmarks).Edges;
        double atTheWall = Bisection.Bottom(potential.At, edges[^2], Ball.Radius);
        double[] places = [.. edges, .. Bisection.Turns(potential.At, edges), atTheWall];
        Least = places.Min(potential.At);
        mesh = RadialMesh.Resolving(At, least: 0, places);
    }

    /// <summary>The least value of V.</summary>
    public double Least { get; }

    public double At(double r) => Math.Exp(-step * (potential.At(r) - Least));

    /// <summary>The given edges, and those that the weight needs between them.</summary>
    public IReadOnlyList<double> Refine(IReadOnlyList<double> given)
    {
        List<double> edges = [.. given];
        List<double> misses = [.. edges.Zip(edges.Skip(1), Missed)];
        double allowed = Goal * new Quadrature(mesh.Edges).Integrate(At);
        for (int i = 0; i < MostHalvings && misses.Sum() > allowed; i++)
        {
            int worst = misses.IndexOf(misses.Max());
            edges.Insert(worst + 1, (edges[worst] + edges[worst + 1]) / 2);
            misses[worst] = Missed(edges[worst], edges[worst + 1]);
            misses.Insert(worst + 1, Missed(edges[worst + 1], edges[worst + 2]));
        }

        return edges;
    }

    /// <summary>How much of the weight's integral a rule gets wrong, panel by panel, beyond rounding.</summary>
    public double MissedBy(Quadrature rule) => mesh.Unresolved + rule.Edges.Zip(rule.Edges.Skip(1), Missed).Sum();

    private double Missed(double left, double right)
    {
        Quadrature panel = new([left, right]);
        Quadrature resolved = new([left, .. mesh.Edges.Where(r => r > left && r < right), right]);

        // A step at the middle of a panel has the right integral by symmetry, but not the right first moment.
        double Tilted(double r) => At(r) * (r - left) / (right - left);
        double whole = resolved.Integrate(At);
        double missed = Math.Abs(panel.Integrate(At) - whole);
        double missedMoment = Math.Abs(panel.Integrate(Tilted) - resolved.Integrate(Tilted));
        return Math.Max(0, missed + missedMoment - Rounding * whole);
    }
}
