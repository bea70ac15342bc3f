using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>A place where states can gather, and the smallest basis that sees them.</summary>
/// <param name="Floor">About the least energy of a state there.</param>
/// <param name="Edge">The radial functions that it needs.</param>
/// <param name="Momentum">The √(l₁² + l₂² + l₃²) that it needs.</param>
internal readonly record struct Well(double Floor, int Edge, double Momentum);

/// <summary>
/// The energy along the valleys of the potential, as a function of the three radii: V at the best angles, plus the
/// zero-point energy across. It uses no basis. See docs/derivations/su2-hamiltonian.md.
/// </summary>
/// <param name="step">The step a; 0 for the Hamiltonian.</param>
/// <param name="b">The wall of the vectors without flux.</param>
internal sealed class Valleys(Su2Model model, double step, double b, QuantumNumbers sector)
{
    // Each radius is tried at so many intervals. V has the degree 6 in it, or 10 with the gradient term.
    private const int Intervals = 16;
    private const int Side = Intervals + 1;
    private const double Spacing = Ball.Radius / Intervals;

    // A dip holds a state of its own if its depth, times M, exceeds this: the kinetic energy of a width near 1.
    private const double LeastDepth = 1;

    // A basis sees a Gaussian if it reaches so many times its mean angular momentum, and its inverse radial width.
    // What it cuts off then raises the level by some hundredths of a quantum.
    private const double MomentumReach = 2;
    private const double RadialReach = 2.5;

    /// <summary>The wells, with the centre last. Empty if there is no other.</summary>
    public IReadOnlyList<Well> Wells()
    {
        Triple[] grid = [.. Enumerable.Range(0, Side * Side * Side).Select(point => Triple.FromFlat(point, Side))];
        double[] energies = Array.ConvertAll(grid, point => At(Radii(point)).Energy);
        Triple[] around = [.. Enumerable.Range(0, 27).Select(neighbour => Triple.FromFlat(neighbour, 3))];
        static int Moved(int from, int by) => Math.Clamp(from + by - 1, 0, Intervals);
        double Beside(Triple p, Triple n) =>
            energies[new Triple(Moved(p.A, n.A), Moved(p.B, n.B), Moved(p.C, n.C)).Flat(Side)];
        bool IsLowest(Triple point) => around.All(neighbour => Beside(point, neighbour) >= energies[point.Flat(Side)]);

        double[][] bottoms = [.. grid.Where(IsLowest).Select(Radii).Where(r => model.Mass * Depth(r) > LeastDepth)];
        return bottoms.Length == 0 ? [] : [.. bottoms.Select(WellAt), WellAt([0, 0, 0])];
    }

    private static double[] Radii(Triple point) => [point.A * Spacing, point.B * Spacing, point.C * Spacing];

    // How far a place lies below the highest point on the straight way to it from the centre.
    private double Depth(double[] r)
    {
        double OnTheWay(int i) => At(Array.ConvertAll(r, radius => radius * i / Intervals)).Energy;
        return Enumerable.Range(0, Intervals).Max(OnTheWay) - At(r).Energy;
    }

    private Well WellAt(double[] r)
    {
        // The determinant has two quanta across a valley, which double the mean square of the momentum.
        var (energy, momentumSquared) = At(r);
        momentumSquared *= sector.Parity == new Triple(1, 1, 1) ? 2 : 1;
        double edge = Enumerable.Range(0, 3).Max(vector => RadialFunctions(r, vector));
        return new(energy, (int)Math.Ceiling(edge), MomentumReach * Math.Sqrt(momentumSquared));
    }

    // A state reaches to the distance d at which the energy has risen by 1/2Md². At the radius r, n polynomials in r²
    // resolve wave numbers up to 2n/√(π² - r²).
    private double RadialFunctions(double[] r, int vector)
    {
        const double Stride = Spacing / 8;
        double Rise(double shift)
        {
            double[] moved = [.. r];
            moved[vector] = Math.Min(Math.Abs(r[vector] + shift), Ball.Radius);
            return At(moved).Energy - At(r).Energy;
        }

        double d = Stride;
        while (d < Ball.Radius && Math.Max(Rise(d), Rise(-d)) < 1 / (2 * model.Mass * d * d))
        {
            d += Stride;
        }

        double innermost = Math.Max(r[vector] - d, 0);
        return RadialReach / d * Math.Sqrt(Ball.Radius * Ball.Radius - innermost * innermost) / 2;
    }

    // The energy at three radii, and the mean of Σ l² in the lowest state of the angles.
    private (double Energy, double MomentumSquared) At(double[] r)
    {
        var (x1, x2, x3) = (r[0] * r[0], r[1] * r[1], r[2] * r[2]);
        Su2Form<Real> form = model.PotentialAt<Real>(x1, x2, x3);
        double k23 = (form.EveryPair + form.Pair23).Value;
        double k31 = (form.EveryPair + form.Pair31).Value;
        double k12 = (form.EveryPair + form.Pair12).Value;
        double radial = form.Radial.Value - Binding(r);

        // Negative coefficients can favour one vector at right angles to the others, or all three so.
        var (s23, s31, s12) = (k23 * x2 * x3, k31 * x3 * x1, k12 * x1 * x2);
        double allSplayed = s23 + s31 + s12 + form.Determinant.Value * x1 * x2 * x3;
        double splayed = Math.Min(Math.Min(s31 + s12, s12 + s23), Math.Min(s23 + s31, allSplayed));
        if (splayed < 0)
        {
            // Each of three angles then swings in a well of about that depth, and turns two vectors.
            return (radial + splayed, 3 * Math.Sqrt(-splayed * model.Mass * Math.Max(x1, Math.Max(x2, x3))));
        }

        // Across a valley V is Σ k_ij |r_i y_j - r_j y_i|². Besides the rotation, it has two eigenvalues.
        double x = x1 + x2 + x3;
        double mean = (k23 * (x2 + x3) + k31 * (x3 + x1) + k12 * (x1 + x2)) / 2;
        double product = x * (k31 * k12 * x1 + k12 * k23 * x2 + k23 * k31 * x3);
        double split = Math.Sqrt(Math.Max(mean * mean - product, 0));
        double Frequency(double eigenvalue) => Math.Sqrt(2 * Math.Max(eigenvalue, 0) / model.Mass);
        double fast = Frequency(mean + split);
        double zeroPoint = Quantum(fast) + Quantum(Frequency(mean - split));
        double leverSquared = x == 0 ? 0 : 2 * (x1 * x2 + x2 * x3 + x3 * x1) / x;
        return (radial + zeroPoint, model.Mass * fast * leverSquared);
    }

    // The spacing of an oscillator's levels, which a long slice narrows. Its two directions each hold half of one.
    private double Quantum(double frequency)
    {
        double slice = step * model.Mass;
        return step == 0 ? frequency : 2 * Math.Asinh(slice * frequency / 2) / slice;
    }

    // An attractive wall binds each vector that touches it, and has no node there, by b²/2M.
    private double Binding(double[] r)
    {
        int bound = 0;
        for (int vector = 0; vector < 3; vector++)
        {
            bound += b > 0 && r[vector] == Ball.Radius && sector.SectorOf(vector) == Sector.Symmetric ? 1 : 0;
        }

        return bound * b * b / (2 * model.Mass);
    }
}
