using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra;

/// <summary>The ground state u = rψ of the toy model's transfer matrix, positive and with ∫ u² dr = 1.</summary>
/// <param name="kernel">The radial kernel.</param>
/// <param name="reach">The distance beyond which it vanishes.</param>
/// <param name="nodes">Those of the quadrature.</param>
/// <param name="weighted">u at each node, times the node's weight.</param>
/// <param name="eigenvalue">The state's eigenvalue.</param>
internal sealed class GroundState(
    Func<double, double, double> kernel,
    double reach,
    double[] nodes,
    double[] weighted,
    double eigenvalue
)
{
    public double Eigenvalue => eigenvalue;

    public static GroundState Of(KineticTerm term, int refinement = 2)
    {
        Quadrature rule = Nystrom.Rule(term, 0, refinement);
        SkylineMatrix transfer = Nystrom.Matrix(term, 0, Sector.Symmetric, refinement);
        var (eigenvalue, vector) = TransferLevels.Eigenpairs(transfer, term.Step, 1)[0];

        // The vector holds u times the root of each weight, with either sign.
        int sign = Math.Sign(vector.Sum());
        double[] weighted = [.. vector.Zip(rule.Weights, (v, w) => sign * v * Math.Sqrt(w))];
        return new(Nystrom.Kernel(term, 0, Sector.Symmetric, refinement), term.Reach, rule.Nodes, weighted, eigenvalue);
    }

    /// <summary>u(r), from one more application of the kernel.</summary>
    public double Value(double r) => r == 0 ? 0 : Overlap(s => Math.Abs(r - s) < reach ? kernel(r, s) : 0) / Eigenvalue;

    /// <summary>∫ f u dr.</summary>
    public double Overlap(Func<double, double> f) => Blas.Dot(Array.ConvertAll(nodes, r => f(r)), weighted);
}
