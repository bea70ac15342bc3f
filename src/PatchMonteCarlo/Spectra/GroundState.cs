using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>The ground state u = rψ of the toy model's transfer matrix, positive and with ∫ u² dr = 1.</summary>
internal sealed class GroundState
{
    private readonly Func<double, double, double> kernel;
    private readonly double[] nodes;
    private readonly double[] weighted;
    private readonly double reach;

    public GroundState(KineticTerm term, int refinement = 2)
    {
        Quadrature rule = Nystrom.Rule(term, 0, refinement);
        (Eigenvalue, double[] vector) = TransferLevels.Eigenpairs(
            Nystrom.Matrix(term, 0, Sector.Symmetric, refinement),
            term.Step,
            1
        )[0];
        int sign = Math.Sign(vector.Sum());
        kernel = Nystrom.Kernel(term, 0, Sector.Symmetric, refinement);
        nodes = rule.Nodes;
        reach = term.Reach;
        weighted = [.. vector.Zip(rule.Weights, (v, w) => sign * v * Math.Sqrt(w))];
    }

    public double Eigenvalue { get; }

    /// <summary>u(r), from one more application of the kernel.</summary>
    public double Value(double r) => r == 0 ? 0 : Overlap(s => Math.Abs(r - s) < reach ? kernel(r, s) : 0) / Eigenvalue;

    /// <summary>∫ f u dr.</summary>
    public double Overlap(Func<double, double> f) => Blas.Dot(Array.ConvertAll(nodes, r => f(r)), weighted);
}
